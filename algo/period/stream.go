package period

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/kmismatch"
	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/sketch"
)

// Stream reads a text of exactly n bytes, and then yields, in order, every period
// with at most k mismatches, and those. k may be up to [sketch.MaxK]. Memory is some
// tens of kilobytes for each mismatch, and more where the text has a long period and
// errors in many of its copies.
//
// Bad arguments, a text of another length, a read error or a cancelled ctx end it with an error.
func Stream(ctx context.Context, r io.Reader, n int64, k int, opts Options) iter.Seq2[Period, error] {
	return func(yield func(Period, error) bool) {
		err := checkStreamAlphabet(opts.Alphabet)
		if err == nil {
			err = readOnce(ctx, r, n, k, opts, func(p int64, mismatches []match.Mismatch) bool {
				return yield(Period{p, len(mismatches), mismatches}, nil)
			})
		}
		if err != nil {
			yield(Period{}, err)
		}
	}
}

// StreamWildcards is [Stream] under the exact alphabet with a wildcard, which it
// leaves out of the mismatches. It is an error if the text has more than limit
// wildcards. The cost is that of k+2*limit mismatches.
func StreamWildcards(ctx context.Context, r io.Reader, n int64, k, limit int, opts Options) iter.Seq2[Period, error] {
	return search(func(found func(Period) bool) error {
		wildcard, _ := opts.Alphabet.Wildcard()
		if opts.Alphabet != match.Exact.WithWildcard(wildcard) {
			return fmt.Errorf("the alphabet is %v, and StreamWildcards takes only the exact one with a wildcard", opts.Alphabet)
		}
		if k < 0 || limit < 0 || k > sketch.MaxK || limit > (sketch.MaxK-k)/2 {
			return fmt.Errorf("%d mismatches and %d wildcards: neither may be negative, nor the first and twice the second add up to more than %d", k, limit, sketch.MaxK)
		}
		hasWildcard := func(m match.Mismatch) bool { return m.A == wildcard || m.B == wildcard }
		limited := &wildcardLimiter{r: r, wildcard: wildcard, limit: limit}
		return readOnce(ctx, limited, n, k+2*limit, opts, func(p int64, mismatches []match.Mismatch) bool {
			mismatches = slices.DeleteFunc(mismatches, hasWildcard)
			return len(mismatches) > k || found(Period{p, len(mismatches), mismatches})
		})
	}).all
}

func readOnce(ctx context.Context, r io.Reader, n int64, k int, opts Options, visit kmismatch.Visitor) error {
	scheme, err := syndrome.NewScheme(k, param.Rand(opts.Seed).Uint64(), opts.Tier)
	if err != nil {
		return err
	}
	return kmismatch.Periods(ctx, scheme, r, n, kmismatch.HeadLen(k), visit)
}

// A wildcardLimiter is a reader that fails after too many wildcards.
type wildcardLimiter struct {
	r           io.Reader
	wildcard    byte
	seen, limit int
}

func (c *wildcardLimiter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.seen += bytes.Count(p[:n], []byte{c.wildcard})
	if c.seen > c.limit {
		return 0, fmt.Errorf("the stream has more than the stated %d wildcards", c.limit)
	}
	return n, err
}
