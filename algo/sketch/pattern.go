package sketch

import (
	"context"
	"io"
	"iter"

	"github.com/kangaroo/kangaroo/algo/internal/kmismatch"
	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/algo/match"
)

// A Hit is an occurrence of a pattern, with its mismatches.
type Hit struct {
	match.Hit
	// Mismatches are in order and counted from Start, with the pattern's byte as A.
	// They are valid until the next hit.
	Mismatches []match.Mismatch
}

// A Pattern is searched for with up to k mismatches, in one pass. Whatever its length m,
// it holds at most 8 KB of its start for each of the first 128 mismatches and 1 KB for each
// further one, any units that repeat there, log m pairs of sketches, and the tables for
// sketching, of up to 7 MB. It keeps nothing of a scan. It is immutable and safe for
// concurrent use.
type Pattern struct{ compiled *kmismatch.Pattern }

// Compile reads a pattern to its end. k may be up to [MaxK], at which a long pattern
// takes over a gigabyte to compile or scan for.
func Compile(ctx context.Context, pattern io.Reader, k int, opts Options) (*Pattern, error) {
	scheme, err := syndrome.NewScheme(k, param.Rand(opts.Seed).Uint64(), opts.Tier)
	if err != nil {
		return nil, err
	}
	compiled, err := kmismatch.Compile(ctx, scheme, pattern, kmismatch.HeadLen(k))
	if err != nil {
		return nil, err
	}
	return &Pattern{compiled}, nil
}

// Len returns the length of the pattern.
func (p *Pattern) Len() int64 { return p.compiled.Len() }

// Scan yields a hit for every window of r with at most k mismatches, in order,
// overlapping ones too. It reads in blocks of 128 KB or what the pattern holds, so a
// hit may wait for the next. A read error ends it with that error.
func (p *Pattern) Scan(r io.Reader) iter.Seq2[Hit, error] {
	return p.ScanContext(context.Background(), r)
}

// ScanContext is [Pattern.Scan], except that it also ends with an error soon
// after ctx is cancelled. It cannot interrupt a Read.
func (p *Pattern) ScanContext(ctx context.Context, r io.Reader) iter.Seq2[Hit, error] {
	return func(yield func(Hit, error) bool) {
		m := p.Len()
		err := p.compiled.Scan(ctx, r, func(start int64, mismatches []match.Mismatch) bool {
			return yield(Hit{match.Hit{Start: start, End: start + m, Distance: len(mismatches)}, mismatches}, nil)
		})
		if err != nil {
			yield(Hit{}, err)
		}
	}
}
