package input

import (
	"errors"
	"fmt"
	"io"
)

// maxIDLength bounds memory. The rest of a header may have any length.
const maxIDLength = 64 << 10

// A fasta parses FASTA, and serves as the body of its current record.
type fasta struct {
	in       source
	id       []byte
	sequence sequence
}

// newFASTA needs in to stand at the first header.
func newFASTA(in source) *fasta {
	return &fasta{in: in, sequence: sequence{in: in, ended: true}}
}

func (f *fasta) next(r *Record) error {
	if !f.sequence.ended {
		if _, err := io.Copy(io.Discard, f); err != nil {
			return err
		}
	}
	if _, err := f.in.ReadByte(); err != nil { // the '>' that ended the sequence
		return err
	}
	if err := f.readID(); err != nil {
		return err
	}
	f.in.skipLine()
	f.sequence = sequence{in: f.in}
	r.ID = f.id
	r.startSequence(f)
	return nil
}

// readID reads the first word of a header.
func (f *fasta) readID() error {
	f.id = f.id[:0]
	for {
		data, err := f.in.window()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if len(f.id) > maxIDLength {
			return fmt.Errorf("the ID that starts with %q is longer than %d bytes", f.id[:20], maxIDLength)
		}
		n := 0
		for n < len(data) && classes[data[n]] == symbol {
			n++
		}
		if n > 0 {
			f.id = append(f.id, data[:n]...)
			f.in.skip(n)
			continue
		}

		switch r, encoded := f.in.peekRune(); {
		case !isBlank(r):
			f.id = append(f.id, encoded...)
			f.in.skip(len(encoded))
		case len(f.id) > 0 || isLineEnd(encoded[0]):
			return nil
		default:
			f.in.skip(len(encoded))
		}
	}
}

func (f *fasta) Read(p []byte) (int, error) {
	n, err := f.sequence.Read(p)
	if err != nil && !f.sequence.ended {
		err = fmt.Errorf("record %q: %w", f.id, err)
	}
	return n, err
}
