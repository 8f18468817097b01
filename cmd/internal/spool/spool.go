// Package spool holds bytes of any length in bounded memory.
package spool

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// maxInMemory is more than nearly any read, and far less than a chromosome.
const maxInMemory = 1 << 20

// A Spool keeps what is written to it, in a temporary file once that is much. The
// zero Spool is empty.
type Spool struct {
	file   *os.File
	inFile int64  // the bytes that come first
	tail   []byte // and the rest
	err    error
}

// Write keeps its first error, which [Spool.WriteTo] returns too.
func (s *Spool) Write(p []byte) (int, error) {
	if s.err != nil {
		return 0, s.err
	}
	s.tail = append(s.tail, p...)
	if len(s.tail) > maxInMemory {
		if err := s.spill(); err != nil {
			s.err = fmt.Errorf("keeping a long record in a temporary file: %w", err)
		}
	}
	return len(p), s.err
}

func (s *Spool) spill() (err error) {
	if s.file == nil {
		s.file, err = os.CreateTemp("", "roo-record-")
		if err != nil {
			return err
		}
		os.Remove(s.file.Name()) // so that no signal can leave it behind; Windows refuses
	}
	_, err = s.file.WriteAt(s.tail, s.inFile)
	s.inFile, s.tail = s.inFile+int64(len(s.tail)), s.tail[:0]
	return err
}

// InMemory returns all the bytes, if they are few.
func (s *Spool) InMemory() (data []byte, ok bool) { return s.tail, s.inFile == 0 && s.err == nil }

// WriteTo writes all the bytes, and keeps them.
func (s *Spool) WriteTo(w io.Writer) (n int64, err error) {
	err = s.err
	if err == nil && s.inFile > 0 {
		n, err = io.Copy(w, io.NewSectionReader(s.file, 0, s.inFile))
	}
	if err != nil {
		return n, err
	}
	more, err := w.Write(s.tail)
	return n + int64(more), err
}

// Reader returns a reader of all the bytes that were written without an error.
func (s *Spool) Reader() io.Reader {
	if s.inFile == 0 {
		return bytes.NewReader(s.tail)
	}
	return io.MultiReader(io.NewSectionReader(s.file, 0, s.inFile), bytes.NewReader(s.tail))
}

// Reset empties s.
func (s *Spool) Reset() { s.inFile, s.tail = 0, s.tail[:0] }

// Close empties s, and removes its file.
func (s *Spool) Close() error {
	file := s.file
	*s = Spool{}
	if file == nil {
		return nil
	}
	defer os.Remove(file.Name())
	return file.Close()
}
