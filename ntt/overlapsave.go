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
		s.transforms[i] = cachedTransform(r.set, W(p), m.size<<m.folding.wrap()).Parallel(r.goroutines)
	}
	if m.folding == negacyclic && !s.crt.isNative {
		s.crt.addBias(m.primes, len(b), r.wideModulus())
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
	w := window[T, W]{set: s.set, modulus: &s.crt.moduli[prime], dst: dst, a: a, start: start, factor: factor}
	if half := s.size / 2; len(a)-start <= half && s.folding != negacyclic { // the first level would only copy
		w.dst, w.twin = dst[:half], dst[half:]
	}
	if s.shares(len(w.dst)) {
		s.inSpans(len(w.dst), tile, w.load)
	} else {
		w.load(0, len(w.dst))
	}
	if w.twin != nil {
		s.transforms[prime].Forward(w.twin, kernels.Negacyclic)
	}
	s.transforms[prime].Forward(w.dst, s.folding.wrap())
}

// A window is a multiple of a[start:], on its way to dst and to the twin, if there is one.
type window[T Element, W Word] struct {
	set       kernels.Set
	modulus   *kernels.Modulus[W]
	dst, twin []W
	a         []T
	start     int
	factor    W
}

func (w window[T, W]) load(from, to int) {
	for ; from < to; from += 4 * tile {
		part := w.dst[from:min(from+4*tile, to)]
		loadWindow(w.set, part, w.a, w.start+from)
		if w.factor != 1 {
			w.modulus.Scale(part, part, w.factor)
		}
		if w.twin != nil {
			copy(w.twin[from:], part)
		}
	}
}

func (s *nttMultiplier[T, W]) multiply(ctx context.Context, dst, a []T, from int) {
	s.eachBlock(ctx, len(dst), a, from, func(at int, block residues[W]) {
		results := dst[at:][:len(block[0])]
		if s.shares(len(results)) {
			s.combineInSpans(results, block)
		} else {
			combine(&s.crt, results, block)
		}
	})
}

func (s *nttMultiplier[T, W]) combineInSpans(dst []T, block residues[W]) {
	s.inSpans(len(dst), tile, func(from, to int) { combine(&s.crt, dst[from:to], block.slice(from, to)) })
}

// eachBlock computes so many elements of the product with a, from the given one on. It
// hands their residues to use, with the place of the block among them.
func (s *nttMultiplier[T, W]) eachBlock(ctx context.Context, results int, a []T, from int, use func(at int, block residues[W])) {
	primes := len(s.primes)
	buffer, loan := numeric.Borrow[W](primes * (1 + s.keptWindows()) * s.size)
	defer loan.Return()
	skip := s.size - s.step
	for at := 0; at < results; at += s.step {
		var block residues[W]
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
			s.transforms[prime].Inverse(product, s.folding.wrap())
			block[prime] = product[skip:][:min(s.step, results-at)]
		}
		use(at, block)
	}
}

func (s *nttMultiplier[T, W]) multiplyWindow(product []W, prime int, a []T, start int) {
	transformedB := s.transformedB
	switch {
	case !s.oneBlock:
		transformedB = s.nth(transformedB, prime)
	case start == 0 && len(a) == len(s.b) && &a[0] == &s.b[0]:
		s.square(product, prime)
		return
	default:
		s.transformPartition(transformedB, prime, 0)
	}
	s.transform(product, prime, a, start, 1)
	s.transforms[prime].Multiply(product, product, transformedB)
}

// square spares the second transform of b.
func (s *nttMultiplier[T, W]) square(product []W, prime int) {
	s.transform(product, prime, s.b, 0, 1)
	s.transforms[prime].Multiply(product, product, product)
	if factor := s.crt.prescale[prime]; factor != 1 {
		s.inSpans(len(product), tile, func(from, to int) { s.crt.moduli[prime].Scale(product[from:to], product[from:], factor) })
	}
}

// sumPartitions computes the transform of a block. Window i starts i steps after
// origin, and the last ones are kept in recent, a ring buffer.
func (s *nttMultiplier[T, W]) sumPartitions(sum, recent []W, prime int, a []T, origin, block int) {
	t, isEmpty := s.transforms[prime], true
	for partition := range s.partitions {
		start := origin + (block-partition)*s.step
		if start >= len(a) || start+s.size <= 0 {
			continue
		}
		transformedA := s.nth(recent, (block-partition+s.partitions)%s.partitions)
		if partition == 0 || block == 0 {
			s.transform(transformedA, prime, a, start, 1)
		}
		transformedB := s.nth(s.transformedB, prime*s.partitions+partition)
		if isEmpty {
			t.Multiply(sum, transformedA, transformedB)
		} else {
			t.MultiplyAdd(sum, transformedA, transformedB)
		}
		isEmpty = false
	}
	if isEmpty {
		clear(sum)
	}
}
