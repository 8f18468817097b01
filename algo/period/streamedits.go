package period

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/period/internal/editperiod"
	"github.com/kangaroo/kangaroo/kernels"
)

// MaxStreamEdits is 64, the largest k of [StreamEdits], whose first pass holds some k² words
// for each repetition.
const MaxStreamEdits = editperiod.MaxK

// StreamEdits is [Edits] for a text of exactly n bytes that is not in memory. It
// calls open twice, reads each reader to its end and closes it, and then yields
// the periods in order.
//
// It is randomised, and errs on one side: unless fingerprints collide, a shift that
// it yields is a period, within the distance given. Options.FailureProbability
// bounds the chance that any period is missing or has too high a distance. That
// bound rests on a measured constant. k may be up to [MaxStreamEdits], at which a
// gigabyte of text takes some tens of megabytes.
//
// Bad arguments, a text of another length or one that changes between the passes,
// a read error or a cancelled ctx end it with an error.
func StreamEdits(ctx context.Context, open func() (io.ReadCloser, error), n int64, k int, opts Options) iter.Seq2[Period, error] {
	return search(func(found func(Period) bool) error {
		kernelSet, tierErr := kernels.For(opts.Tier)
		failure, failureErr := param.FailureProbability(opts.FailureProbability)
		if err := errors.Join(tierErr, failureErr, checkStreamAlphabet(opts.Alphabet)); err != nil {
			return err
		}
		s := editperiod.Search{Open: open, N: n, K: k, Plan: editperiod.NewPlan(n, k, failure), Kernels: kernelSet}
		return s.Run(ctx, param.Rand(opts.Seed), func(shift int64, distance int) bool {
			return found(Period{Shift: shift, Distance: distance})
		})
	}).all
}

func checkStreamAlphabet(a match.Alphabet) error {
	if a != match.Exact {
		return fmt.Errorf("the alphabet is %v: a stream takes only the exact alphabet, and a wildcard needs StreamWildcards", a)
	}
	return nil
}
