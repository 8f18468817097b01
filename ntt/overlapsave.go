package ntt

import (
	"context"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// An nttMultiplier works by transforms modulo one or more primes.
//
// Results come in blocks, each the unwrapped end of a cyclic product with a
// window of the other operand (overlap-save). An operand too long for one
// transform is cut into partitions of half its size (uniformly partitioned
// convolution). A block is then a sum over the partitions, and each window's
// transform serves one after another.
type nttMultiplier[T Element, W Word] struct {
	ring[T]
	method
	b            []T
	crt          crt[W]
	transforms   [maxPrimes]*kernels.Transform[W]
	transformedB []W // by prime and partition; only for one prime at a time if there is one block
	loan         *numeric.Loan
}

func newNTTMultiplier[T Element, W Word](ctx context.Context, r ring[T], m method, b []T) *nttMultiplier[T, W] {
	s := &nttMultiplier[T, W]{ring: r, method: m, b: b, crt: newCRT[W](r.set, m.primes, uint64(r.m))}
	for i, p := range m.primes {
		s.transforms[i] = cachedTransform(r.set, W(p), m.size)
	}
	if m.oneBlock {
		s.transformedB, s.loan = numeric.Borrow[W](m.size)
		return s
	}
	s.transformedB, s.loan = numeric.Borrow[W](len(m.primes) * m.partitions * m.size)
	for i := 0; i < len(m.primes)*m.partitions && ctx.Err() == nil; i++ {
		s.transformPartition(s.nth(s.transformedB, i), i/m.partitions, i%m.partitions)
	}
	return s
}

func (s *nttMultiplier[T, W]) release() { s.loan.Return() }

func (s *nttMultiplier[T, W]) nth(buffer []W, i int) []W { return buffer[i*s.size:][:s.size] }

func (s *nttMultiplier[T, W]) transformPartition(dst []W, prime, partition int) {
	b := s.b
	if s.partitions > 1 {
		b = b[partition*s.step : min((partition+1)*s.step, len(b))]
	}
	s.transform(dst, prime, b, 0, s.crt.prescale[prime])
}

// transform sets dst to the transform of a multiple of the window of a at start.
func (s *nttMultiplier[T, W]) transform(dst []W, prime int, a []T, start int, factor W) {
	t, window := s.transforms[prime], dst
	if half := s.size / 2; len(a)-start <= half {
		window = dst[:half]
	}
	loadWindow(s.set, window, a, start)
	if factor != 1 {
		s.crt.moduli[prime].Scale(window, window, factor)
	}
	if upper := dst[len(window):]; len(upper) > 0 { // the first level would only copy
		copy(upper, window)
		t.Forward(upper, kernels.Negacyclic)
	}
	t.Forward(window, kernels.Cyclic)
}

func (s *nttMultiplier[T, W]) multiply(ctx context.Context, dst, a []T, from int) {
	primes := len(s.primes)
	buffer, loan := numeric.Borrow[W](primes * (1 + s.keptWindows()) * s.size)
	defer loan.Return()
	skip := s.size - s.step
	for at := 0; at < len(dst); at += s.step {
		var residues [maxPrimes][]W
		for prime := range primes {
			if ctx.Err() != nil {
				return
			}
			product := s.nth(buffer, prime)
			if s.partitions == 1 {
				s.multiplyWindow(product, prime, a, from+at-skip)
			} else {
				s.sumPartitions(product, buffer[(primes+prime*s.partitions)*s.size:], prime, a, from-skip, at/s.step)
			}
			s.transforms[prime].Inverse(product, kernels.Cyclic)
			residues[prime] = product[skip:]
		}
		combine(&s.crt, dst[at:min(at+s.step, len(dst))], &residues)
	}
}

func (s *nttMultiplier[T, W]) multiplyWindow(product []W, prime int, a []T, start int) {
	transformedB := s.transformedB
	if s.oneBlock {
		s.transformPartition(transformedB, prime, 0)
	} else {
		transformedB = s.nth(transformedB, prime)
	}
	s.transform(product, prime, a, start, 1)
	s.transforms[prime].Multiply(product, product, transformedB)
}

// sumPartitions computes the transform of a block. Window i starts i steps after
// origin, and the last ones are kept in recent, a ring buffer.
func (s *nttMultiplier[T, W]) sumPartitions(sum, recent []W, prime int, a []T, origin, block int) {
	clear(sum)
	for partition := range s.partitions {
		start := origin + (block-partition)*s.step
		if start >= len(a) || start+s.size <= 0 {
			continue
		}
		window := s.nth(recent, (block-partition+s.partitions)%s.partitions)
		if partition == 0 || block == 0 {
			s.transform(window, prime, a, start, 1)
		}
		s.transforms[prime].MultiplyAdd(sum, window, s.nth(s.transformedB, prime*s.partitions+partition))
	}
}
