package period

import (
	"context"
	"errors"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
	"github.com/kangaroo/kangaroo/kernels"
)

// Work is counted in bytes that the kernel compares.
const (
	indexWork = 2048 // to index a byte
	stopWork  = 256  // to start comparing, or to go on after a wildcard
	checkWork = 1 << 24
)

// A jumper gives the longest common extensions of a text. It compares bytes until
// long extensions have cost as much as an index would, and then builds one.
type jumper struct {
	ctx     context.Context
	text    []byte
	opts    Options
	kernels kernels.Set
	index   *wildcard.Index

	budget    int64 // the work that is left before the index
	unchecked int64 // the work since ctx was looked at
	err       error // once set, extensions are arbitrary
}

func newJumper(ctx context.Context, text []byte, k int, opts Options) (*jumper, error) {
	set, err := kernels.For(opts.Tier)
	if err == nil && !isEquality(opts.Alphabet) {
		err = errors.New("periods do not take the IUPAC alphabets")
	}
	j := &jumper{ctx: ctx, text: text, opts: opts, kernels: set, budget: indexWork * int64(len(text))}
	return j, errors.Join(err, opts.Alphabet.Check(nil), checkSizes(len(text), k))
}

// isEquality tries three pairs, since a wildcard may make two of them match.
func isEquality(a match.Alphabet) bool {
	return !a.Matches('R', 'A') || !a.Matches('Y', 'C') || !a.Matches('S', 'G')
}

// extension returns how far text[a:] and text[b:] match.
func (j *jumper) extension(a, b int) int {
	limit, length := len(j.text)-max(a, b), 0
	for length < limit && j.err == nil {
		if x, y := j.text[a+length], j.text[b+length]; x != y && (j.opts.Alphabet == match.Exact || !j.opts.Alphabet.Matches(x, y)) {
			break
		}
		if j.index != nil {
			j.spend(stopWork)
			return length + j.index.LCE(a+length, b+length)
		}
		equal := j.kernels.FirstMismatch(j.text[a+length+1:], j.text[b+length+1:])
		work := int64(equal)
		if length > 0 { // the first stop is one that an index would make too
			work += stopWork
		}
		length += 1 + equal
		j.spend(work + stopWork)
		if j.budget -= work; j.budget < 0 && j.err == nil {
			j.index, j.err = wildcard.NewIndex(j.ctx, j.text, wildcard.Options{Alphabet: j.opts.Alphabet, Tier: j.opts.Tier})
		}
	}
	return length
}

func (j *jumper) spend(work int64) {
	if j.unchecked += work; j.unchecked > checkWork {
		j.unchecked, j.err = 0, j.ctx.Err()
	}
}

// mismatches returns the distance of the shift p, or k+1 if it is more.
func (j *jumper) mismatches(p, k int) (distance int) {
	for i := 0; distance <= k; i, distance = i+1, distance+1 {
		if i += j.extension(i, i+p); i+p == len(j.text) {
			break
		}
	}
	return distance
}
