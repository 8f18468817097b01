// Package spectral counts matches at every shift by transforms.
//
// The matches are a sum of terms, each the correlation of some positions of the
// pattern with the indicator of some symbols in the text. A term takes one
// forward transform of the text, and a group of terms one inverse. Where a
// group's counts fit in 15 bits, two stretches of text share each transform.
package spectral

import (
	"context"
	"math/bits"
	"sync"

	"github.com/kangaroo/kangaroo/internal/scratch"
	"github.com/kangaroo/kangaroo/internal/sizes"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

const (
	prime = 998244353
	// MaxSize is the length of the longest transform.
	MaxSize = 1 << 23

	tile = 4096 // symbols of an indicator at a time, which keeps the upper slot in the cache

	slotBits = 15
	// MaxPaired is the most positions that a group may have if stretches are to
	// share its transforms.
	MaxPaired = prime>>slotBits - 1

	// keptBytes bounds the pattern's transforms that a Bank keeps.
	keptBytes = 64 << 20
	// Reuse is how many transforms of the text a transform of the pattern serves,
	// if it is not kept.
	Reuse = 4
)

// A Term is some positions of the pattern. Its ID tells an [Indicator] which
// symbols they match.
type Term struct {
	ID        int
	Positions []int32
}

// An Indicator sets each dst[i] to whether the text's symbol at from+i matches
// the term with that ID, as 1 or 0.
type Indicator func(dst []uint32, id, from int)

// A Bank is some terms, ready for transforms of one size. It is safe for concurrent use.
type Bank struct {
	set         kernels.Set
	plan        *ntt.Plan[uint32]
	start, span int // of the positions
	groups      []group
	kept        bool
}

type group struct {
	terms     []term
	positions int
}

type term struct {
	Term
	spectrum func() []uint32 // if the bank keeps them
}

// New returns a bank for terms whose positions lie in span from start on. The
// size is a power of two, at least span and at most MaxSize. It keeps the terms'
// transforms if they fit in keptBytes and mayKeep is set.
func New(set kernels.Set, terms []Term, start, span, size int, mayKeep bool) *Bank {
	plan, err := ntt.NewPlan(uint32(prime), size, ntt.Options{Tier: set.Tier()})
	if err != nil {
		panic(err)
	}
	b := &Bank{set: set, plan: plan, start: start, span: span, kept: mayKeep && Keeps(size, len(terms))}
	var large group // a term that cannot be paired need not keep its group small
	for _, t := range terms {
		g := &large
		if len(t.Positions) <= MaxPaired {
			if len(b.groups) == 0 || b.groups[len(b.groups)-1].positions+len(t.Positions) > MaxPaired {
				b.groups = append(b.groups, group{})
			}
			g = &b.groups[len(b.groups)-1]
		}
		g.terms = append(g.terms, term{t, sync.OnceValue(func() []uint32 { return b.transform(make([]uint32, size), t) })})
		g.positions += len(t.Positions)
	}
	if large.terms != nil {
		b.groups = append(b.groups, large)
	}
	return b
}

// transform sets dst to the transform of the term, reversed.
func (b *Bank) transform(dst []uint32, t Term) []uint32 {
	clear(dst)
	for _, position := range t.Positions {
		dst[b.start+b.span-1-int(position)]++
	}
	b.plan.Forward(dst)
	return dst
}

// step is the number of shifts that one stretch of text serves.
func (b *Bank) step() int { return b.plan.Len() - b.span + 1 }

// windows is how many transforms of the text one of the pattern serves at a time.
func windows(kept bool) int {
	if kept {
		return 1
	}
	return Reuse
}

// Keeps reports whether the transforms of so many terms fit in keptBytes.
func Keeps(size, terms int) bool { return terms <= keptBytes/4/size }

// Shifts returns the number of shifts of which a bank does multiples best.
func Shifts(size, span int, kept bool) int { return 2 * windows(kept) * (size - span + 1) }

// Subtract takes the matches at each shift from dst. It may stop if ctx is cancelled.
func (b *Bank) Subtract(ctx context.Context, dst []uint32, indicator Indicator) {
	size := b.plan.Len()
	buffer, loan := scratch.Borrow[uint32](tile + (2+windows(b.kept))*size)
	defer loan.Return()
	r := round{Bank: b, indicator: indicator, upper: buffer[:tile], window: buffer[tile:][:size], spare: buffer[tile+size:][:size], sums: buffer[tile+2*size:]}
	shifts := Shifts(size, b.span, b.kept)
	for r.from = 0; r.from < len(dst); r.from += shifts {
		r.dst = dst[r.from:min(r.from+shifts, len(dst))]
		for _, g := range b.groups {
			r.subtractGroup(ctx, g)
		}
	}
}

// A round is the work on up to Shifts shifts.
type round struct {
	*Bank
	indicator                  Indicator
	from                       int
	dst                        []uint32
	window, upper, spare, sums []uint32
}

// stretch returns the shifts that the i-th stretch of text serves.
func (r *round) stretch(i int) []uint32 {
	return r.dst[min(i*r.step(), len(r.dst)):min((i+1)*r.step(), len(r.dst))]
}

func (r *round) subtractGroup(ctx context.Context, g group) {
	slots, width, size := 1, 32, r.plan.Len()
	if g.positions <= MaxPaired {
		slots, width = 2, slotBits
	}
	stretches := sizes.CeilDiv(len(r.dst), r.step())
	for first := 0; first < stretches; first += slots * windows(r.kept) {
		count := min(windows(r.kept), sizes.CeilDiv(stretches-first, slots))
		for i, t := range g.terms {
			if ctx.Err() != nil {
				return
			}
			spectrum := r.spectrumOf(t)
			for w := range count {
				if sum := r.sums[w*size:][:size]; i == 0 {
					r.plan.Multiply(sum, r.transformText(sum, t.ID, first+w*slots, slots), spectrum)
				} else {
					r.plan.MultiplyAdd(sum, r.transformText(r.window, t.ID, first+w*slots, slots), spectrum)
				}
			}
		}
		for w := range count {
			sum := r.sums[w*size:][:size]
			r.plan.Inverse(sum)
			for slot := range slots {
				r.set.SubtractFields(r.stretch(first+w*slots+slot), sum[r.span-1:], slot*slotBits, width)
			}
		}
	}
}

func (r *round) spectrumOf(t term) []uint32 {
	if r.kept {
		return t.spectrum()
	}
	return r.transform(r.spare, t.Term)
}

// transformText sets dst to the transform of the indicators of one or two stretches.
func (r *round) transformText(dst []uint32, id, stretch, slots int) []uint32 {
	reach := func(stretch int) int { return min(len(r.stretch(stretch)), 1) * (len(r.stretch(stretch)) + r.span - 1) }
	from, n, upper := r.from+r.start+stretch*r.step(), reach(stretch), (slots-1)*reach(stretch+1)
	modulus := kernels.NewModulus[uint32](r.set, prime)
	for at := 0; at < n; at += tile {
		r.indicator(dst[at:min(at+tile, n)], id, from+at)
		if count := min(tile, upper-at); count > 0 {
			r.indicator(r.upper[:count], id, from+r.step()+at)
			modulus.ScaleAdd(dst[at:at+count], r.upper, 1<<slotBits)
		}
	}
	clear(dst[n:])
	r.plan.Forward(dst)
	return dst
}

// Butterflies returns about what one transform of a size costs, with the
// elementwise work around it.
func Butterflies(size int) float64 { return float64(size) * (float64(bits.Len(uint(size)))/2 + 3) }
