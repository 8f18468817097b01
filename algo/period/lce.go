package period

import (
	"context"
	"errors"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
	"github.com/kangaroo/kangaroo/kernels"
)

// An extender answers longest common extension (LCE) queries on a text, by the
// engine that engine.go chooses.
type extender struct {
	ctx     context.Context
	text    []byte
	opts    Options
	kernels kernels.Set
	index   *wildcard.Index

	budget    int64 // the work that is left before the index
	spent     int64 // all work so far
	unchecked int64 // the work since ctx was polled
	err       error // once set, extensions are arbitrary
}

func newExtender(ctx context.Context, text []byte, k int, opts Options) (*extender, error) {
	kernelSet, err := kernels.For(opts.Tier)
	if err == nil && !isEquality(opts.Alphabet) {
		err = errors.New("periods do not take the IUPAC alphabets")
	}
	e := &extender{ctx: ctx, text: text, opts: opts, kernels: kernelSet, budget: indexingWork(text, opts.Alphabet)}
	return e, errors.Join(err, opts.Alphabet.Check(nil), checkSizes(len(text), k))
}

// isEquality tries three pairs, since a wildcard may make two of them match.
func isEquality(a match.Alphabet) bool {
	return !a.Matches('R', 'A') || !a.Matches('Y', 'C') || !a.Matches('S', 'G')
}

// lce returns how far text[a:] and text[b:] match.
func (e *extender) lce(a, b int) int {
	limit, length := len(e.text)-max(a, b), 0
	for length < limit && e.err == nil {
		if x, y := e.text[a+length], e.text[b+length]; x != y && (e.opts.Alphabet == match.Exact || !e.opts.Alphabet.Matches(x, y)) {
			break
		}
		if e.index != nil {
			e.poll(queryWork * int64(e.index.Tradeoff()))
			return length + e.index.LCE(a+length, b+length)
		}
		equal := e.kernels.FirstMismatch(e.text[a+length+1:], e.text[b+length+1:])
		work := int64(equal)
		if length > 0 { // an index would pay for the first start too
			work += startWork
		}
		length += 1 + equal
		e.poll(work + startWork)
		e.chargeScan(work)
	}
	return length
}

// pollWork is the work between two polls of the context.
const pollWork = 1 << 24

// poll counts work, and checks the context after enough of it.
func (e *extender) poll(work int64) {
	e.spent += work
	e.unchecked += work
	if e.unchecked > pollWork {
		e.unchecked, e.err = 0, e.ctx.Err()
	}
}
