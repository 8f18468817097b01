package period

import (
	"context"
	"iter"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
)

// Mismatches yields, in order, every period with at most k mismatches. Bad
// arguments or a cancelled ctx end it with an error.
func Mismatches(ctx context.Context, text []byte, k int, opts Options) iter.Seq2[Period, error] {
	return search(func(found func(Period) bool) error {
		e, err := newExtender(ctx, text, k, opts)
		if err != nil || len(text) < 2 {
			return err
		}
		if isShort(len(text), opts.Alphabet) {
			return e.periodsOfShortText(k, found)
		}
		return e.mismatchPeriods(min(k, len(text)), newConvolutionModel(text), found)
	}).all
}

func (e *extender) periodsOfShortText(k int, found func(Period) bool) error {
	if err := e.ctx.Err(); err != nil {
		return err
	}
	for p := 1; p <= len(e.text)/2; p++ {
		if distance := e.compareInFull(p, k); distance <= k && !found(Period{Shift: int64(p), Distance: distance}) {
			break
		}
	}
	return nil
}

// mismatchPeriods verifies the shifts that pass a prefilter one by one, until the
// model prefers to have the distances of all the rest.
func (e *extender) mismatchPeriods(k int, model convolutionModel, found func(Period) bool) error {
	length := prefilterLen(len(e.text), k)
	if length == 0 {
		return e.periodsFrom(1, k, found)
	}
	for p, err := range e.candidateShifts(length, k) {
		if err != nil {
			return err
		}
		if model.paysFrom(p, e.spent) {
			return e.periodsFrom(p, k, found)
		}
		distance := e.mismatches(p, k)
		if e.err != nil || distance <= k && !found(Period{Shift: int64(p), Distance: distance}) {
			return e.err
		}
	}
	return nil
}

// candidateShifts yields, in order, at least those at which so much of the text's start is within k.
func (e *extender) candidateShifts(length, k int) iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		if compared := comparedLen(len(e.text), k, e.opts.Alphabet); compared > 0 {
			if err := e.ctx.Err(); err != nil {
				yield(0, err)
				return
			}
			for p := 1; p <= len(e.text)/2; p++ {
				if e.kernels.Mismatches(e.text[:compared], e.text[p:]) <= k && !yield(p, nil) {
					return
				}
			}
			return
		}
		prefilter, err := hamming.Compile(e.text[:length], hamming.Options{Alphabet: e.opts.Alphabet, Tier: e.opts.Tier})
		if err != nil {
			yield(0, err)
			return
		}
		for hit, err := range prefilter.MatchesContext(e.ctx, e.text[1:len(e.text)/2+length], k) {
			if !yield(int(hit.Start)+1, err) {
				return
			}
		}
	}
}

// periodsFrom finds the periods from first on among the distances of all those shifts.
func (e *extender) periodsFrom(first, k int, found func(Period) bool) error {
	distances, err := distancesFrom(e.ctx, e.text, first, e.opts)
	for i, distance := range distances {
		if int(distance) <= k && !found(Period{Shift: int64(first + i), Distance: int(distance)}) {
			break
		}
	}
	return err
}

// mismatches returns the distance of the shift p, or some number above k if it is more.
// After each kangaroo jump it counts a whole window, which costs about as much as the
// jump, and saves many where mismatches are dense.
func (e *extender) mismatches(p, k int) (distance int) {
	const window = 1024
	overlap := len(e.text) - p
	for i := e.lce(0, p); i < overlap && distance <= k && e.err == nil; i += e.lce(i, i+p) {
		count, end := 1, i+1
		if e.opts.Alphabet == match.Exact && distance < k {
			end = min(i+window, overlap)
			count = e.kernels.Mismatches(e.text[i:end], e.text[i+p:end+p])
		}
		e.poll(int64(end-i) + startWork)
		distance, i = distance+count, end
	}
	return distance
}
