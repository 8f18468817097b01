package split

import (
	"bytes"
	"encoding/binary"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
)

// Hits are hits of one file as bytes, to be held back or sent to another process of
// the same program. They lack RecordLen.
type Hits []byte

// Append adds a copy of h.
func (hits Hits) Append(h *locate.Hit) Hits {
	for _, n := range [...]int64{h.Record, h.Start, h.End, int64(h.Distance), int64(h.Strand), int64(len(h.Pattern.Name))} {
		hits = binary.AppendUvarint(hits, uint64(n))
	}
	hits = append(hits, h.Pattern.Name...)
	for _, field := range [...][]byte{h.Pattern.Symbols, h.ID, h.Matched, h.CIGAR} {
		hits = append(binary.AppendUvarint(hits, uint64(len(field))), field...)
	}
	return hits
}

// Each hands emit the hits in order. A hit is valid only during its call.
func (hits Hits) Each(file string, emit func(*locate.Hit) error) error {
	number := func() int64 {
		n, size := binary.Uvarint(hits)
		hits = hits[size:]
		return int64(n)
	}
	field := func() (data []byte) {
		n := number()
		data, hits = hits[:n:n], hits[n:]
		return data
	}
	h := &locate.Hit{File: file}
	for len(hits) > 0 {
		h.Record, h.Start, h.End, h.Distance, h.Strand = number(), number(), number(), int(number()), locate.Strand(number())
		name, symbols := field(), field()
		// A table knows a pattern by its address, so another needs a new one.
		if h.Pattern == nil || h.Pattern.Name != string(name) || !bytes.Equal(h.Pattern.Symbols, symbols) {
			h.Pattern = &input.Pattern{Name: string(name), Symbols: symbols}
		}
		h.ID, h.Matched, h.CIGAR = field(), field(), field()
		if err := emit(h); err != nil {
			return err
		}
	}
	return nil
}
