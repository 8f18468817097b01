package ntt

import (
	"context"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/parallel"
	"github.com/kangaroo/kangaroo/kernels"
)

// A product modulo x^2h - 1 is one modulo x^h - 1 and one modulo x^h + 1, whose transforms
// are the two halves of its own. So two goroutines can each take a half through every step,
// in their own caches, and meet once for each block. Sharing each step in turn would have
// them meet ten times as often, and read what the other has just written.

// A part is how much of each transform a goroutine works on.
type part uint8

const (
	wholeTransform part = iota
	cyclicHalf
	negacyclicHalf
)

func eachHalf(work func(half part)) {
	parallel.Each(2, 2, func(i int) { work(cyclicHalf + part(i)) })
}

// ofPart returns the ring with the goroutines that share the steps of one part.
func (s *nttMultiplier[T, W]) ofPart() ring[T] {
	r := s.ring
	if s.inHalves {
		r.goroutines /= 2
	}
	return r
}

func (s *nttMultiplier[T, W]) wrapOf(p part) kernels.Wrap {
	if p == negacyclicHalf {
		return kernels.Negacyclic
	}
	return s.folding.wrap()
}

// prescale returns the factor that a part of the product must have. That of the
// negacyclic half includes -1/2, for [block.joinHalves].
func (s *nttMultiplier[T, W]) prescale(of part, prime int) W {
	if of == negacyclicHalf {
		return W(numeric.MulMod(uint64(s.crt.prescale[prime]), s.primes[prime]/2, s.primes[prime]))
	}
	return s.crt.prescale[prime]
}

// addUpper adds to dst its multiple of the window of a at start.
func (w window[T, W]) addUpper(dst []W, start int) {
	if !w.modulus.Reduced(dst) {
		w.modulus.Scale(dst, dst, 1)
	}
	from, to := max(start, 0), min(start+len(dst), len(w.a))
	if from >= to {
		return
	}
	dst = dst[from-start : to-start]
	if isWide[T]() == isWide[W]() {
		w.modulus.ScaleAdd(dst, asWords[W](w.a[from:to]), w.upperFactor)
		return
	}
	upper, loan := numeric.Borrow[W](len(dst))
	defer loan.Return()
	convert(w.set, upper, w.a[from:to])
	w.modulus.ScaleAdd(dst, upper, w.upperFactor)
}

func (b block[T, W]) computeInHalves(ctx context.Context) {
	eachHalf(func(half part) { b.compute(ctx, half) })
}

// joinHalves does the last level of the inverse transforms for a range of each half, and
// delivers both. The halves hold lower+upper and (upper-lower)/2.
func (b block[T, W]) joinHalves(from, to int) {
	s, half := b.s, b.s.size/2
	for ; from < to; from += 4 * tile {
		end := min(from+4*tile, to)
		for prime, p := range s.primes {
			lower, upper := s.nth(b.buffer, prime, cyclicHalf)[from:end], s.nth(b.buffer, prime, negacyclicHalf)[from:end]
			s.crt.moduli[prime].ScaleAdd(upper, lower, W(p/2+1))
			if end > s.size-s.step {
				s.crt.moduli[prime].ScaleAdd(lower, upper, W(p-1))
			}
		}
		b.deliver(from, end)
		b.deliver(half+from, half+end)
	}
}
