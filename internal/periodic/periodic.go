// Package periodic runs a search for periods over the records of files.
package periodic

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/period"
	"github.com/kangaroo/kangaroo/internal/input"
)

// A Query says which periods are wanted, and how to find them.
type Query struct {
	K        int
	Edits    bool
	Wildcard *byte

	Stream       bool
	Length       *int64 // of every record of a stream, if it is known
	MaxWildcards int    // in a record of a stream
}

// A Sink takes the ID of a record, and returns what takes its periods.
type Sink func(id []byte) (add func(shift int64, distance int) error)

// Run gives the periods of every record to sink, in order.
func (q *Query) Run(ctx context.Context, paths []string, files input.Options, sink Sink) error {
	for _, path := range paths {
		if err := q.runFile(ctx, path, files, sink); err != nil {
			return err
		}
	}
	return nil
}

func (q *Query) runFile(ctx context.Context, path string, files input.Options, sink Sink) error {
	nextLength, stop := iter.Pull2(q.lengths(path, files))
	defer stop()
	for record, err := range input.Records([]string{path}, files) {
		if err != nil {
			return err
		}
		periods, err := q.periodsOf(ctx, record, nextLength)
		if err != nil {
			return err
		}
		add := sink(record.ID)
		for p, err := range periods {
			if err != nil {
				return fmt.Errorf("%s: %w", record.ID, err)
			}
			if err := add(p.Shift, p.Distance); err != nil {
				return err
			}
		}
	}
	return nil
}

func (q *Query) periodsOf(ctx context.Context, record *input.Record, nextLength func() (int64, error, bool)) (iter.Seq2[period.Period, error], error) {
	symbols := fold(record)
	if q.Stream {
		n, err, ok := nextLength()
		switch {
		case !ok:
			return nil, errors.New(record.File + ": the file changed while it was read")
		case q.Wildcard != nil:
			return period.StreamWildcards(ctx, symbols, n, q.K, symbols.table[*q.Wildcard], q.MaxWildcards, period.Options{}), err
		}
		return period.Stream(ctx, symbols, n, q.K, period.Options{}), err
	}
	text, err := io.ReadAll(io.LimitReader(symbols, period.MaxLen+1))
	if len(text) > period.MaxLen {
		return nil, fmt.Errorf("%s: it has more than %d symbols, which needs --stream", record.ID, period.MaxLen)
	}
	var opts period.Options
	if q.Wildcard != nil {
		opts.Alphabet = match.Exact.WithWildcard(symbols.table[*q.Wildcard])
	}
	if q.Edits {
		return period.Edits(ctx, text, q.K, opts), err
	}
	return period.Mismatches(ctx, text, q.K, opts), err
}

// lengths yields the length of each record of a file. Unless that is given or is
// the file's size, it counts the symbols through a second reader.
func (q *Query) lengths(path string, files input.Options) iter.Seq2[int64, error] {
	return func(yield func(int64, error) bool) {
		if q.Length != nil {
			for yield(*q.Length, nil) { // for every record
			}
			return
		}
		info, err := input.Stat(path, files.Stdin)
		switch {
		case path == input.StdinPath || err == nil && !info.Mode().IsRegular():
			yield(0, errors.New("--stream needs --length for standard input, a pipe or a device"))
			return
		case err == nil && files.Raw:
			yield(info.Size(), nil)
			return
		}
		for record, err := range input.Records([]string{path}, files) {
			var n int64
			if err == nil {
				n, err = io.Copy(io.Discard, record)
			}
			if !yield(n, err) {
				return
			}
		}
	}
}
