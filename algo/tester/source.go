package tester

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
)

// A Source is a text or a pattern. If a read can fail, it should also have a
// method Err() error that returns the first failure.
type Source interface {
	Len() int64
	At(i int64) byte
}

func errOf(s Source) error {
	if fallible, ok := s.(interface{ Err() error }); ok {
		return fallible.Err()
	}
	return nil
}

// bytesOf returns nil unless s is in memory.
func bytesOf(s Source) []byte {
	switch s := s.(type) {
	case Bytes:
		return s
	case *File:
		return bytesOf(s.source)
	}
	return nil
}

// Bytes is a source in memory.
type Bytes []byte

// Len returns the length of b.
func (b Bytes) Len() int64 { return int64(len(b)) }

// At returns b[i].
func (b Bytes) At(i int64) byte { return b[i] }

// A ReaderAt is a source that reads small blocks from an [io.ReaderAt]. It is
// not safe for concurrent use.
type ReaderAt struct {
	r     io.ReaderAt
	size  int64
	err   error
	start int64 // of block
	block [256]byte
}

// NewReaderAt returns the source for the first size bytes of r.
func NewReaderAt(r io.ReaderAt, size int64) *ReaderAt { return &ReaderAt{r: r, size: size, start: -1} }

// Len returns the size.
func (r *ReaderAt) Len() int64 { return r.size }

// At returns byte i, or any byte once a read has failed.
func (r *ReaderAt) At(i int64) byte {
	const size = int64(len(r.block))
	if start := i - i%size; start != r.start {
		r.start = start
		r.fill(r.block[:min(size, r.size-start)], start)
	}
	return r.block[i%size]
}

func (r *ReaderAt) fill(p []byte, at int64) {
	if r.err != nil {
		return
	}
	if n, err := r.r.ReadAt(p, at); n < len(p) {
		if err == nil || errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		r.err = fmt.Errorf("reading byte %d of %d: %w", at+int64(n), r.size, err)
	}
}

// Err returns the first failure to read.
func (r *ReaderAt) Err() error { return r.err }

// A File is a source that is mapped into memory where the system allows, and
// otherwise a [ReaderAt].
type File struct {
	source Source
	file   *os.File
	unmap  func() error // nil unless it is mapped
}

// Open returns the source for a regular file.
func Open(path string) (*File, error) {
	info, err := os.Stat(path) // first, since opening a pipe would block
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if data, unmap := mapFile(f, info.Size()); data != nil {
		return &File{Bytes(data), f, unmap}, nil
	}
	return &File{NewReaderAt(f, info.Size()), f, nil}, nil
}

// Len returns the size that the file had when it was opened.
func (f *File) Len() int64 { return f.source.Len() }

// At returns byte i, or any byte once a read has failed.
func (f *File) At(i int64) byte { return f.source.At(i) }

// Err returns the first failure to read a file that is not mapped.
func (f *File) Err() error { return errOf(f.source) }

// Close releases the file, which is then empty.
func (f *File) Close() (err error) {
	if f.unmap != nil {
		err = f.unmap()
	}
	f.source, f.unmap = Bytes(nil), nil
	return errors.Join(err, f.file.Close())
}

// checkSize fails for a file that has shrunk. What it has lost from its last
// mapped page reads as zeros, without a fault.
func checkSize(s Source) error {
	f, ok := s.(*File)
	if !ok {
		return nil
	}
	info, err := f.file.Stat()
	if err == nil && info.Size() < f.Len() {
		err = fmt.Errorf("%s has shrunk from %d bytes to %d", f.file.Name(), f.Len(), info.Size())
	}
	return err
}

// readInOrder tells the system how a mapped file is about to be read.
func readInOrder(s Source, inOrder bool) {
	if f, ok := s.(*File); ok && f.unmap != nil {
		advise(bytesOf(f), inOrder)
	}
}

// guardMappings turns the fault of a mapped file that has shrunk, or whose disk
// has failed, into an error.
func guardMappings(run func()) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if _, isFault := cause.(interface{ Addr() uintptr }); isFault {
			err = errors.New("a mapped file could not be read: it has shrunk, or its disk has failed")
		} else if cause != nil {
			panic(cause)
		}
	}()
	run()
	return nil
}
