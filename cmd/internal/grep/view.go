package grep

import (
	"bytes"
	"encoding/binary"
	"slices"
	"sort"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/kangaroo/kangaroo/algo/match"
)

// A view is some lines as they are searched: with LF for CRLF, and with accents composed
// (NFC). It maps what is found there back to the file's own text, which is what is written.
// Most text is its own view, and is not copied.
type view struct {
	dropsCR, composes bool

	text    []byte
	changes []change
	next    int // the first change that does not start before the last offset that was mapped
	copied  []byte
	segment []byte
}

// A change is a part of a view, text[start:end], and where what it replaces ends in the own text.
type change struct{ start, end, ownEnd int }

// load makes v the view of own.
func (v *view) load(own []byte) {
	v.text, v.changes, v.next, v.copied = own, v.changes[:0], 0, v.copied[:0]
	cr, unstable := len(own), len(own)
	if v.dropsCR {
		cr = indexCRLF(own, 0)
	}
	if v.composes {
		unstable = indexUnstable(own, 0)
	}
	if len(own) > smallSize && cr == len(own)-2 && unstable == len(own) && own[cr-1] != '\n' { // A last line needs no end.
		v.text = own[:cr]
		return
	}
	for min(cr, unstable) < len(own) {
		if cr < unstable {
			v.replace(own, cr, cr+2, own[cr+1:cr+2])
			cr = indexCRLF(own, cr+2)
		} else {
			unstable = indexUnstable(own, v.compose(own, unstable))
		}
	}
	if len(v.changes) > 0 {
		v.copied = append(v.copied, own[v.ownDone():]...)
		v.text = v.copied
	}
}

// ownDone returns how much of the own text has been copied.
func (v *view) ownDone() int {
	if len(v.changes) == 0 {
		return 0
	}
	return v.changes[len(v.changes)-1].ownEnd
}

func (v *view) replace(own []byte, start, end int, with []byte) {
	if len(v.changes) == 0 {
		v.copied = slices.Grow(v.copied, len(own))
	}
	v.copied = append(append(v.copied, own[v.ownDone():start]...), with...)
	v.changes = append(v.changes, change{len(v.copied) - len(with), len(v.copied), end})
}

// compose takes the characters from the one before own[at] up to the next control character,
// such as a line end, which nothing composes with. It returns where that is.
func (v *view) compose(own []byte, at int) (end int) {
	end = at
	for end < len(own) && own[end] >= ' ' {
		end++
	}
	if at > 0 && own[at-1] >= ' ' {
		_, size := utf8.DecodeLastRune(own[:at])
		at -= size
	}
	for {
		at += norm.NFC.QuickSpan(own[at:end])
		if at == end {
			return end
		}
		next := at + max(norm.NFC.NextBoundary(own[at:end], true), 1)
		v.segment = norm.NFC.Append(v.segment[:0], own[at:next]...)
		if !bytes.Equal(v.segment, own[at:next]) {
			v.replace(own, at, next, v.segment)
		}
		at = next
	}
}

// own returns h in the offsets of the own text.
func (v *view) own(h match.Hit) match.Hit {
	if len(v.changes) > 0 {
		h.Start, h.End = int64(v.ownOffset(int(h.Start))), int64(v.ownOffset(int(h.End)))
	}
	return h
}

// ownOffset takes an offset within a change as its end, so no accent is parted from its
// letter. It is quickest for offsets that rise.
func (v *view) ownOffset(at int) int {
	if v.next > 0 && v.changes[v.next-1].start >= at {
		v.next = sort.Search(v.next, func(i int) bool { return v.changes[i].start >= at })
	}
	for v.next < len(v.changes) && v.changes[v.next].start < at {
		v.next++
	}
	if v.next == 0 {
		return at
	}
	last := v.changes[v.next-1]
	return last.ownEnd + max(at-last.end, 0)
}

// indexCRLF returns the offset of the first CRLF from at on, or else the length of text.
func indexCRLF(text []byte, at int) int {
	for {
		i := bytes.IndexByte(text[at:], '\r')
		if i < 0 {
			return len(text)
		}
		at += i + 1
		if at < len(text) && text[at] == '\n' {
			return at - 1
		}
	}
}

// unstableLeads marks the first bytes of the characters that NFC may change, or join to the
// one before. It spares Latin, Cyrillic and most of Chinese and Korean a closer look.
var unstableLeads = [256]uint8{
	0xcc: 1, 0xcd: 1, 0xce: 1, 0xd2: 1, 0xd6: 1, 0xd7: 1, 0xd8: 1, 0xd9: 1, 0xdb: 1, 0xdc: 1, 0xdd: 1, 0xdf: 1,
	0xe0: 1, 0xe1: 1, 0xe2: 1, 0xe3: 1, 0xea: 1, 0xef: 1, 0xf0: 1,
}

// indexUnstable returns the offset of the first such byte from at on, or else the length of text.
func indexUnstable(text []byte, at int) int {
	const highBits = 0x8080808080808080
	rest := text[at:]
	for ; len(rest) >= 64; rest = rest[64:] {
		word := func(i int) uint64 { return binary.LittleEndian.Uint64(rest[8*i:]) }
		if (word(0)|word(1)|word(2)|word(3)|word(4)|word(5)|word(6)|word(7))&highBits == 0 {
			continue
		}
		var found uint8
		for i := 0; i < 64; i += 4 {
			found |= unstableLeads[rest[i]] | unstableLeads[rest[i+1]] | unstableLeads[rest[i+2]] | unstableLeads[rest[i+3]]
		}
		if found != 0 {
			break
		}
	}
	for len(rest) > 0 && unstableLeads[rest[0]] == 0 {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}
