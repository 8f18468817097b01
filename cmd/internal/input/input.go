// Package input turns files into streams of bytes, and into records.
// It tells formats, compression and encodings apart by content, so that
// its callers see only names and symbols.
package input

import (
	"errors"
	"io"
	"iter"
	"sync/atomic"

	"github.com/kangaroo/kangaroo/cmd/internal/spool"
)

// StdinPath is the path that stands for standard input.
const StdinPath = "-"

// Options says how to read files.
type Options struct {
	Stdin      io.Reader
	Raw        bool          // take each file as one record of exact bytes
	Kind       Kind          // of every record, unless it is Auto
	Goroutines int           // if over 1, they decompress ahead of the reader
	MaxLen     int           // if over 0, a file with more bytes, once decompressed, gives [ErrTooLong]
	BytesRead  *atomic.Int64 // if set, counts what is read of the files themselves

	KeepOriginals bool // for [Record.Original]
	// TakeHeader, if set, gets the header of each BAM or SAM file before its records.
	TakeHeader func(*FileHeader) error
	// DrainPipes reads far ahead in a pipe, so that one program can feed two that are read in step.
	DrainPipes bool

	stdinName string // if not empty, its name in records and errors
	blockSize int    // if not 0, lets tests reach [Blocks] with small files
}

// Records yields the records of the files in order, or of standard input if there
// are none. A record is valid until the next one, and need not be read to its
// end. An error names its file and comes last.
func Records(paths []string, opts Options) iter.Seq2[*Record, error] {
	return func(yield func(*Record, error) bool) {
		for _, path := range OrStdin(paths) {
			if !yieldFile(path, opts, yield) {
				return
			}
		}
	}
}

// OrStdin returns paths, or the path of standard input if there are none.
func OrStdin(paths []string) []string {
	if len(paths) == 0 {
		return []string{StdinPath}
	}
	return paths
}

// yieldFile reports whether to go on to the next file.
func yieldFile(path string, opts Options, yield func(*Record, error) bool) bool {
	file, err := Open(path, opts)
	if err != nil {
		yield(nil, err)
		return false
	}
	defer file.Close()

	records, err := newParser(file.in, opts)
	if err != nil {
		yield(nil, file.Wrap(err))
		return false
	}
	record := &Record{File: file.Name, options: opts}
	if opts.KeepOriginals {
		record.original = new(spool.Spool)
		defer record.original.Close()
	}
	return yieldRecords(records, record, yield)
}

// Sequences returns the records of f, with their whole headers as IDs, if it is
// FASTA or FASTQ. If it is neither, they are nil, and nothing has been consumed.
func (f *File) Sequences() (iter.Seq2[*Record, error], error) {
	if f.in.startsWith(bamMagic) {
		return nil, f.Wrap(unsupported("BAM", "convert it with samtools fasta"))
	}
	records, err := newSequenceParser(&f.in, Text, header{wholeLine: true})
	if records == nil || err != nil {
		return nil, f.Wrap(err)
	}
	return func(yield func(*Record, error) bool) { yieldRecords(records, &Record{File: f.Name}, yield) }, nil
}

// yieldRecords reports whether it reached the end of the file.
func yieldRecords(records parser, record *Record, yield func(*Record, error) bool) bool {
	var err error
	for err == nil {
		err = records.next(record)
		switch {
		case err != nil:
		case record.Kind == Empty && !errors.Is(record.err, io.EOF): // so that no caller need read an empty one
			err = record.err
		case !yield(record, nil):
			return false
		}
	}
	if !errors.Is(err, io.EOF) {
		yield(nil, inFile(record.File, err))
		return false
	}
	return true
}
