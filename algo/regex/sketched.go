package regex

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math"

	"github.com/kangaroo/kangaroo/algo/internal/kmismatch"
	"github.com/kangaroo/kangaroo/algo/regex/internal/witness"
	"github.com/kangaroo/kangaroo/dispatch"
)

// The limits of a [Sketched] expression.
const (
	MaxSketchedK     = witness.MaxK
	MaxSketchedAtoms = witness.MaxAtoms // literals and classes, with counted repeats written out
)

// SketchedOptions adjusts a [Sketched] expression. The zero value is the right default.
type SketchedOptions struct {
	Tier dispatch.Tier
	Seed uint64 // 0 means a random one
	// Frugal saves memory on periodic text at any cost in time: the matches that
	// cross a periodic region are found by walk queries even where they take hours.
	Frugal bool
}

// A Sketched is an expression whose literals are too long to keep, compiled for
// some number of mismatches. It holds up to 8 KB of each literal for each mismatch, and two
// sketches for each doubling of its length. A scan takes about four times as much. It is
// immutable and safe for concurrent use.
type Sketched struct{ expression *witness.Expression }

// An End is an offset at which a match ends, and the least cost of any that does.
type End struct {
	End      int64
	Distance int
}

// CompileSketched compiles an expression for up to k mismatches. An empty named
// group, such as (?<gene>), stands for the bytes of that name's reader, which is
// read once, to its end. Symbols are bytes, as under [Options.Bytes], and the only
// assertions allowed are ^ and $ for the ends of the text.
func CompileSketched(ctx context.Context, expr string, literals map[string]io.Reader, k int, opts SketchedOptions) (*Sketched, error) {
	if k < 0 || k > MaxSketchedK {
		return nil, fmt.Errorf("the number of mismatches, %d, is not between 0 and %d", k, MaxSketchedK)
	}
	e := &witness.Expression{K: k, HeadLen: kmismatch.HeadLen(k), Limits: witness.DefaultLimits, Tier: opts.Tier, Seed: opts.Seed}
	if opts.Frugal {
		e.Limits.WalkTime = math.Inf(1)
	}
	if err := compileAtoms(ctx, e, expr, literals); err != nil {
		return nil, err
	}
	return &Sketched{e}, nil
}

// Scan yields the ends that [Pattern.Ends] would, under [Options.MismatchesOnly],
// for the text that r holds. It reads in blocks, so an end may wait for the next.
// A read error ends it with that error. It can be wrong only if fingerprints collide
// or a walk query misses, each with a chance under 10^-12.
func (p *Sketched) Scan(r io.Reader) iter.Seq2[End, error] {
	return p.ScanContext(context.Background(), r)
}

// ScanContext is [Sketched.Scan], except that it also ends with an error soon
// after ctx is cancelled. It cannot interrupt a Read.
func (p *Sketched) ScanContext(ctx context.Context, r io.Reader) iter.Seq2[End, error] {
	return func(yield func(End, error) bool) {
		if err := p.expression.Scan(ctx, r, func(end int64, cost int) bool { return yield(End{end, cost}, nil) }); err != nil {
			yield(End{}, err)
		}
	}
}
