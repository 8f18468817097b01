package search

import (
	"bytes"
	"errors"
	"io"

	"github.com/kangaroo/kangaroo/internal/readahead"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// maxGoroutinesPerRecord bounds memory, since each has its share of a block.
const maxGoroutinesPerRecord = 16

// streamLong searches a record of any length, of which head has been read.
func (l *locator) streamLong(t target, head []byte, rest io.Reader) (err error) {
	if t.matcher, err = t.plan.allCores(); err != nil {
		return err
	}
	if goroutines := l.query.Goroutines; goroutines > 1 {
		ahead := readahead.New(rest, stream.Room(goroutines))
		defer ahead.Close()
		rest = ahead
	}
	symbols := io.MultiReader(
		bytes.NewReader(head),
		&measuringReader{rest, int64(len(head)), &t.length},
		bytes.NewReader(l.query.appendWrap(nil, head, t.plan.reach)),
	)
	for found, err := range t.matcher.Scan(stream.Filling(symbols), l.query.K) {
		if err == nil {
			err = l.emitter.add(&t, found)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// A measuringReader sets the length of a record on reaching its end.
type measuringReader struct {
	r      io.Reader
	soFar  int64
	length *int64
}

func (m *measuringReader) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	if m.soFar += int64(n); errors.Is(err, io.EOF) {
		*m.length = m.soFar
	}
	return n, err
}
