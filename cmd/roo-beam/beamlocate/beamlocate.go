// Package beamlocate is the search of roo locate as an Apache Beam transform.
//
// Each file is a unit of work, and a large plain or bgzip file of FASTA or FASTQ is split
// further. The hits are those of roo locate, however the work is split or retried.
package beamlocate

import (
	"cmp"
	"errors"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/search"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/wire"
)

// A Pattern is what to search for.
type Pattern struct {
	Name    string // by default, Symbols
	Symbols string
}

// A Syntax is a way to read patterns.
type Syntax uint8

// The syntaxes.
const (
	Literal = Syntax(locate.Literal)
	Regexp  = Syntax(locate.Regexp)  // --use-regexp
	PROSITE = Syntax(locate.PROSITE) // --prosite
)

// Options say what a hit is. Each does what the flag of roo-beam locate beside it does.
type Options struct {
	K          int         // --mismatches, or with Edits, --edits
	Edits      bool        // K counts insertions and deletions too
	Syntax     Syntax      // of the patterns
	Degenerate bool        // --degenerate
	IgnoreCase bool        // --ignore-case
	PlusOnly   bool        // --only-positive-strand
	Circular   bool        // --circular
	Best       bool        // --best
	Exact      match.Range // --exact
	Region     match.Range // --region
	Overhang   int         // --overhang
	CIGAR      bool        // --cigar
	KeepGoing  bool        // --keep-going
	SplitSize  int64       // --split-size, except that 0 is 64 MiB and a negative size keeps files whole
}

// A Hit is a row of roo locate. As elsewhere in the library, and unlike there,
// positions count from 0 and End is exclusive.
type Hit struct {
	File        string
	SeqID       string
	PatternName string
	Pattern     string
	Strand      string // "+" or "-"
	Start, End  int64  // on the plus strand
	Matched     string // as read along Strand
	Distance    int64
	CIGAR       string // if the options ask for it
}

// A Failure is a file that is missing or corrupt. The hits before its fault are still given.
type Failure struct {
	File   string
	Reason string
}

func init() {
	beam.RegisterType(reflect.TypeFor[Hit]())
	beam.RegisterType(reflect.TypeFor[Failure]())
	register.Function3x0(unpack)
	register.Emitter1[Hit]()
	register.Emitter1[Failure]()
}

// Files searches the files whose paths are in a bounded PCollection<string>: local, gs://, s3://,
// or of any other file system that is registered with Beam. It returns a PCollection<Hit>
// and a PCollection<Failure>. Without KeepGoing, a failure fails the pipeline instead.
func Files(s beam.Scope, paths beam.PCollection, patterns []Pattern, opts Options) (hits, failures beam.PCollection, err error) {
	if opts.K < 0 || opts.Overhang < 0 || opts.Syntax > PROSITE {
		return hits, failures, errors.New("beamlocate: K and Overhang cannot be negative, and Syntax must be one of the constants")
	}
	s = s.Scope("beamlocate.Files")
	job := search.Job{
		Query: locate.Query{
			K: opts.K, Edits: opts.Edits, Syntax: locate.Syntax(opts.Syntax), Degenerate: opts.Degenerate, IgnoreCase: opts.IgnoreCase,
			PlusOnly: opts.PlusOnly, Circular: opts.Circular, Best: opts.Best, Exact: opts.Exact, Region: opts.Region,
			Overhang: opts.Overhang, Align: opts.CIGAR, Goroutines: 1,
		},
		KeepGoing: opts.KeepGoing,
		SplitSize: max(cmp.Or(opts.SplitSize, search.DefaultSplitSize), 0),
	}
	for _, p := range patterns {
		job.Query.Patterns = append(job.Query.Patterns, input.Pattern{Name: p.Name, Symbols: []byte(p.Symbols)})
	}
	results, err := search.Files(s, job, paths)
	if err != nil {
		return hits, failures, err
	}
	hits, failures = beam.ParDo2(s, unpack, results)
	return hits, failures, nil
}

func unpack(data []byte, emit func(Hit), fail func(Failure)) {
	result := wire.Decode[search.Result](data)
	if result.Failure != "" {
		fail(Failure{result.File, result.Failure})
	}
	_ = result.Hits.Each(result.File, func(h *locate.Hit) error { // This cannot fail.
		emit(Hit{
			File: h.File, SeqID: string(h.ID), PatternName: h.Pattern.Name, Pattern: string(h.Pattern.Symbols), Strand: string(h.Strand),
			Start: h.Start, End: h.End, Matched: string(h.Matched), Distance: int64(h.Distance), CIGAR: string(h.CIGAR),
		})
		return nil
	})
}
