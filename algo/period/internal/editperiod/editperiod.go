// Package editperiod finds the k-edit periods of a stream in two passes, after
// Theorem 2.3 of "Streaming Periodicity with Mismatches, Wildcards, and Edits".
//
// Package grammar cuts the text into blocks. Unless a cut falls next to an edit or
// to an end of the overlap, a period takes each block to a block, and all but k+2
// of the pairs are equal. So the first pass finds the mismatch periods of the
// blocks' fingerprints, and the second fetches the grammars of the blocks that
// differ. Their edit distances add up to the cost of a real alignment, which is
// never below the period's distance. Several repetitions cut the text in their own
// ways, and the least cost counts. Of the blocks that differ, only the parts near
// an edit are kept: see chunks.go.
package editperiod

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/kangaroo/kangaroo/algo/internal/grammar"
	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/kernels"
)

// MaxK is the most edits. The first pass holds some k sketches of 24k bytes for each repetition.
const MaxK = 64

// A Plan has the sizes of a search. Tests shrink them.
type Plan struct {
	grammar.Shape
	Spacing     uint64 // of the cuts between blocks
	Repetitions int
	ReadLen     int   // how many bytes are parsed at a time
	BandLen     int64 // how many shifts are computed together
	HeadLen     int64 // how many bytes the prefilter looks for
	PageBits    uint  // of how many bytes a table expands at a time
	MaxPairs    int64 // of breaks in a nearly periodic text

	ChunkSpacing         uint64
	MaxChunks, MaxShifts int // beyond which nothing is omitted
	SeedLen              int // of an anchor
}

// missRate bounds how often one repetition misses a period or overstates its
// distance, at the spacing below. BenchmarkMovedCuts measures it.
const missRate = 1.0 / 8

// NewPlan returns the plan under which a text of n bytes has all its periods and
// their distances found, except with a given probability.
func NewPlan(n int64, k int, failure float64) Plan {
	shifts := float64(max(n/2, 1))
	// Each edit, and each end of the overlap, disturbs a few symbols on each of log n levels.
	spacing := 24 * uint64(k+2) * uint64(max(bits.Len64(uint64(n)), 16))
	// The list of chunks then takes about as much memory as the few that are kept for each edit.
	chunks := min(math.Sqrt(2*shifts*float64(k+2))/2, 1<<18)
	const bytesPerSymbol = 25 // of aperiodic text, for each symbol before which it may be cut
	return Plan{
		Shape:       grammar.Shape{Shared: 3, LeafLen: 512, SegmentSize: 32 << 10},
		Spacing:     spacing,
		Repetitions: int(math.Ceil((math.Log(failure) - math.Log(shifts)) / math.Log(missRate))),
		ReadLen:     64 << 10,
		BandLen:     32 << 10,
		HeadLen:     HeadLen,
		PageBits:    8,
		MaxPairs:    1 << 17,

		ChunkSpacing: uint64(max(float64(n)/chunks/bytesPerSymbol, 64)),
		MaxChunks:    8 * int(chunks),
		MaxShifts:    1 << 12,
		SeedLen:      32,
	}
}

// A Search is a text and what to find in it.
type Search struct {
	Open    func() (io.ReadCloser, error) // is called once for each pass
	N       int64
	K       int
	Plan    Plan
	Kernels kernels.Set
}

// A Visitor takes a period, and reports whether to go on.
type Visitor func(shift int64, distance int) bool

// Run reads the text twice, and then visits its periods up to N/2, in order.
func (s Search) Run(ctx context.Context, r *rand.Rand, visit Visitor) error {
	switch {
	case s.K < 0 || s.K > MaxK:
		return fmt.Errorf("the number of edits, %d, is not between 0 and %d, the limit for a stream", s.K, MaxK)
	case s.N < 0 || s.N > syndrome.MaxLen:
		return fmt.Errorf("the length, %d, is not between 0 and %d", s.N, syndrome.MaxLen)
	}
	p := newPasses(s, r)
	if err := p.findBlockPeriods(ctx); err != nil {
		return err
	}
	t := &table{k: int64(s.K), plan: s.Plan, kernels: s.Kernels}
	if p.isOneGrammar() {
		text, err := p.fetchText(ctx)
		if err != nil {
			return err
		}
		return t.selfPeriods(ctx, text, visit)
	}
	blocks, err := p.fetchBlocks(ctx)
	if err != nil {
		return err
	}
	return aligner{t, blocks, s.N / 2}.report(ctx, p.repetitions, visit)
}
