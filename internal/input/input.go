// Package input turns files into records that stream. It tells formats,
// compression and encodings apart by content, so that its callers see only
// names and symbols.
package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
)

// Options says how to read files.
type Options struct {
	Stdin io.Reader // read for the path "-", and when there is no path
	Raw   bool      // take each file as one record of exact bytes
}

// Records yields the records of the files in order. A record is valid until the
// next one, and need not be read to its end. An error names its file and comes last.
func Records(paths []string, opts Options) iter.Seq2[*Record, error] {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	return func(yield func(*Record, error) bool) {
		for _, path := range paths {
			if !yieldFile(path, opts, yield) {
				return
			}
		}
	}
}

// yieldFile reports whether to go on to the next file.
func yieldFile(path string, opts Options, yield func(*Record, error) bool) bool {
	name, r := "stdin", opts.Stdin
	fail := func(err error) bool {
		yield(nil, inFile(name, err))
		return false
	}
	if path != "-" {
		name = path
		file, err := os.Open(path)
		if err != nil {
			return fail(err)
		}
		defer file.Close()
		r = file
	}

	records, err := newParser(r, opts.Raw)
	if err != nil {
		return fail(err)
	}
	record := &Record{File: name}
	for {
		switch err := records.next(record); {
		case errors.Is(err, io.EOF):
			return true
		case err != nil:
			return fail(err)
		case !yield(record, nil):
			return false
		}
	}
}

// inFile puts the file's name before err, once.
func inFile(name string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
