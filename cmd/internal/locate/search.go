// Package locate runs a query over records. It picks the alphabet and the
// strands that suit each record, and shares the records among the cores.
package locate

import (
	"errors"
	"fmt"
	"iter"
	"sync"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// A Query is patterns and the way to compare them.
type Query struct {
	Patterns   []input.Pattern
	Syntax     Syntax
	Degenerate bool // read IUPAC codes as sets of bases
	IgnoreCase bool // in text; sequences always do
	Wildcard   *byte
	PlusOnly   bool
	Goroutines int
	Hint       func(message string) // is told of a likely mistake; may be nil

	// For [Searcher.Locate]:
	K        int  // the greatest distance of a hit
	Edits    bool // K counts insertions and deletions too
	EveryEnd bool // with Edits, a hit for every end, not one for each locus
	Circular bool
	Disjoint bool // leave out a hit that overlaps the last of its pattern and strand
	Align    bool // fill in Hit.CIGAR, unless the patterns are expressions
	Best     bool // keep only the hits of least distance in each record

	Region   match.Range // of each record; the zero Range is all of it
	Exact    match.Range // the positions of each pattern that must match
	Overhang int         // if above 0, a pattern may run off a record on which so many symbols stay
}

// Records are what [input.Records] returns.
type Records = iter.Seq2[*input.Record, error]

// A Searcher is a checked query. It compiles a plan for each kind of record that it meets.
type Searcher struct {
	query                      Query
	text, protein, nucleotides func() (*plan, error)
	hinted                     input.Doubt       // those that have had their hint
	met                        [input.Empty]bool // the kinds of record that have needed a plan
}

// New checks q.
func New(q Query) (*Searcher, error) {
	const maxGoroutines = 128 // which bounds the batches in memory
	q.Goroutines = min(max(q.Goroutines, 1), maxGoroutines)
	q.Edits = q.Edits && q.K > 0 // no edits are no mismatches
	q.Align = q.Align && q.Syntax == Literal
	if err := q.check(); err != nil {
		return nil, err
	}
	s := &Searcher{query: q}
	lazyPlan := func(kind input.Kind) func() (*plan, error) {
		return sync.OnceValues(func() (*plan, error) { return newPlan(&s.query, kind) })
	}
	s.text, s.protein, s.nucleotides = lazyPlan(input.Text), lazyPlan(input.Protein), lazyPlan(input.DNA)
	if q.Degenerate { // there is only one plan, so its errors need not wait for a record
		if _, err := s.nucleotides(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (q *Query) check() error {
	switch {
	case len(q.Patterns) == 0:
		return errors.New("no pattern: give one with -p, or a file of them with -f")
	case len(q.Patterns) > input.MaxPatterns:
		return fmt.Errorf("there are %d patterns, and the limit is %d", len(q.Patterns), input.MaxPatterns)
	case q.Circular && q.hasRegion():
		return errors.New("--region cannot go with --circular: a region has two ends")
	case q.Circular && q.Overhang > 0:
		return errors.New("--overhang cannot go with --circular: a circle has no end to run off")
	case q.Edits && q.Overhang > 0 && q.hasRegion() && q.Region.First != 1 && q.Region.Last != -1:
		// Overlaps at both cuts could replace a whole hit between them, which fitInRegion cannot restore.
		return errors.New("--overhang with --edits needs a region that reaches an end of the record: start it at 1, or end it at -1")
	case q.Syntax != Literal && (q.Exact != match.Range{} || q.Overhang > 0):
		return errors.New("--exact and --overhang need literal patterns: an expression has no fixed positions")
	}
	for _, p := range q.Patterns {
		if err := q.checkLength(p); err != nil {
			return err
		}
	}
	return nil
}

func (q *Query) checkLength(p input.Pattern) error {
	switch {
	case len(p.Symbols) == 0:
		return errors.New("the pattern is empty")
	case q.Edits && q.K >= len(p.Symbols) && q.Syntax == Literal:
		return fmt.Errorf("%d edits can delete all of the pattern %.40q, so it would match everywhere", q.K, p.Symbols)
	}
	return nil
}

// ordersByEnd reports whether the hits of a record come in order of end, not of start.
func (q *Query) ordersByEnd() bool { return q.Edits || q.Syntax != Literal }

// needsWholeRecords reports whether a long record must be searched as one stream, not in pieces.
func (q *Query) needsWholeRecords() bool { return q.ordersByEnd() || q.hasRegion() || q.Overhang > 0 }

// Locality bounds the length of a hit, if a record can be searched in overlapping parts:
// that is, unless a hit depends on the ends of its record or on other hits, or is of an expression.
func (q *Query) Locality() (longest int, ok bool) {
	if q.Syntax != Literal || q.hasRegion() || q.Overhang > 0 || q.Circular || q.Disjoint || q.Best {
		return 0, false
	}
	for _, p := range q.Patterns {
		longest = max(longest, len(p.Symbols), len(p.Line))
	}
	if q.Edits {
		longest += q.K
	}
	return longest, true
}

// planFor needs a record that is not empty.
func (s *Searcher) planFor(r *input.Record) (*plan, error) {
	s.met[r.Kind] = true
	s.hintAt(r)
	switch {
	case r.Kind.IsNucleotide():
		return s.nucleotides()
	case s.query.Degenerate:
		return nil, fmt.Errorf("%s: degenerate codes need DNA or RNA, but %q is %v (see --seq-type and --wildcard)", r.File, r.ID, r.Kind)
	case r.Kind == input.Protein:
		return s.protein()
	}
	return s.text()
}
