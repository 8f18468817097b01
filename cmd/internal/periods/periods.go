// Package periods runs a search for periods over the records of files.
package periods

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/period"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// A Query says which periods are wanted, and how to find them.
type Query struct {
	K        int
	Edits    bool
	Wildcard *byte

	// If Ranked or Plot is set, every shift is counted, and these select among those within K:
	Ranked     bool
	Divergence float64 // the greatest share of mismatches
	Top        int     // if not 0, so many with the least share, best first

	// Plot, if set, takes the mismatches of every shift of each record, from 0 on.
	Plot func(id []byte, distances []uint32, length int)
	Hint func(message string)

	Stream       bool
	Length       *int64 // of every record of a stream, if it is known
	MaxWildcards int    // in a record of a stream
}

// A Sink takes the ID of a record, and returns what takes its periods. Their divergence
// is known only if the query is ranked or plotted.
type Sink func(id []byte) (add func(shift int64, distance int, divergence float64) error)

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
	if q.Stream && !canBeReread(path, files) {
		switch {
		case q.Edits:
			return errors.New("--stream --edits reads its input twice, so it cannot take standard input, a pipe or a device")
		case q.Length == nil:
			return errors.New("--stream needs --length for standard input, a pipe or a device")
		}
	}
	f := fileSearch{Query: q, path: path, options: files, lengthPass: newRereader(path, files), secondPass: newRereader(path, files)}
	defer f.lengthPass.stop()
	defer f.secondPass.stop()
	search := f.listPeriods
	if q.Ranked || q.Plot != nil {
		search = q.countEveryShift
	}
	for record, err := range input.Records([]string{path}, files) {
		if err != nil {
			return err
		}
		if err := search(ctx, record, sink); err != nil {
			return err
		}
	}
	return nil
}

// A fileSearch is a query at work on one file.
type fileSearch struct {
	*Query
	path                   string
	options                input.Options
	lengthPass, secondPass rereader
}

func (f fileSearch) listPeriods(ctx context.Context, record *input.Record, sink Sink) error {
	periods, err := f.periodsOf(ctx, record)
	if err != nil {
		return err
	}
	add := sink(record.ID)
	for p, err := range periods {
		if err != nil {
			return fmt.Errorf("%s: %w", record.ID, err)
		}
		if err := add(p.Shift, p.Distance, 0); err != nil {
			return err
		}
	}
	return nil
}

// symbolsOf returns the folded symbols of a record, and the options for them.
func (q *Query) symbolsOf(record *input.Record) (symbols io.Reader, opts period.Options) {
	folded := fold(record)
	if q.Wildcard != nil {
		opts.Alphabet = match.Exact.WithWildcard(folded.table[*q.Wildcard])
	}
	return folded, opts
}

func readWhole(id []byte, symbols io.Reader) ([]byte, error) {
	text, err := io.ReadAll(io.LimitReader(symbols, period.MaxLen+1))
	if len(text) > period.MaxLen {
		return nil, fmt.Errorf("%s: it has more than %d symbols, which needs --stream", id, period.MaxLen)
	}
	return text, err
}

func (f fileSearch) periodsOf(ctx context.Context, record *input.Record) (iter.Seq2[period.Period, error], error) {
	symbols, opts := f.symbolsOf(record)
	if f.Stream {
		n, err := f.nextLength()
		switch {
		case f.Edits:
			return period.StreamEdits(ctx, f.twoPasses(symbols), n, f.K, opts), err
		case f.Wildcard != nil:
			return period.StreamWildcards(ctx, symbols, n, f.K, f.MaxWildcards, opts), err
		}
		return period.Stream(ctx, symbols, n, f.K, opts), err
	}
	text, err := readWhole(record.ID, symbols)
	if f.Edits {
		return period.Edits(ctx, text, f.K, opts), err
	}
	return period.Mismatches(ctx, text, f.K, opts), err
}

// nextLength returns the length of the next record. Unless that is given or is
// the file's size, it counts the symbols.
func (f fileSearch) nextLength() (int64, error) {
	if f.Length != nil {
		return *f.Length, nil
	}
	if f.options.Raw {
		info, err := input.Stat(f.path, f.options.Stdin)
		if err != nil {
			return 0, err
		}
		return info.Size(), nil
	}
	record, err := f.lengthPass.nextRecord()
	if err != nil {
		return 0, err
	}
	return io.Copy(io.Discard, record)
}

// twoPasses returns a function that gives a record's symbols, and then the same from the second pass.
func (f fileSearch) twoPasses(symbols io.Reader) func() (io.ReadCloser, error) {
	opened := false
	return func() (io.ReadCloser, error) {
		if !opened {
			opened = true
			return io.NopCloser(symbols), nil
		}
		record, err := f.secondPass.nextRecord()
		if err != nil {
			return nil, err
		}
		return io.NopCloser(fold(record)), nil
	}
}
