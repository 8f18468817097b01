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
	inHalves     bool // goroutines work on the two halves of each transform: see halves.go
	transforms   [maxPrimes]*kernels.Transform[W]
	transformedB []W // by prime and partition; only for one prime at a time if there is one block
	loan         *numeric.Loan
}

func newNTTMultiplier[T Element, W Word](ctx context.Context, r ring[T], m method, b []T) *nttMultiplier[T, W] {
	s := &nttMultiplier[T, W]{ring: r, method: m, b: b, crt: newCRT[W](r.set, m.primes, uint64(r.m))}
	s.inHalves = r.goroutines > 1 && m.folding != negacyclic
	for i, p := range m.primes {
		s.transforms[i] = cachedTransform(r.set, W(p), m.size<<m.folding.wrap()).Parallel(s.ofPart().goroutines)
	}
	if m.folding == negacyclic && !s.crt.isNative {
		s.crt.addBias(m.primes, len(b), r.wideModulus())
	}
	if m.oneBlock {
		s.transformedB, s.loan = numeric.Borrow[W](m.size)
		return s
	}
	s.transformedB, s.loan = numeric.Borrow[W](len(m.primes) * m.partitions * m.size)
	if s.inHalves {
		eachHalf(func(half part) { s.transformPartitions(ctx, half) })
	} else {
		s.transformPartitions(ctx, wholeTransform)
	}
	return s
}

func (s *nttMultiplier[T, W]) release() { s.loan.Return() }

// nth returns a part of the i-th transform in a buffer.
func (s *nttMultiplier[T, W]) nth(buffer []W, i int, of part) []W {
	whole := buffer[i*s.size:][:s.size]
	switch of {
	case cyclicHalf:
		return whole[:s.size/2]
	case negacyclicHalf:
		return whole[s.size/2:]
	}
	return whole
}

func (s *nttMultiplier[T, W]) transformPartitions(ctx context.Context, of part) {
	for i := 0; i < len(s.primes)*s.partitions && ctx.Err() == nil; i++ {
		s.transformPartition(s.nth(s.transformedB, i, of), of, i/s.partitions, i%s.partitions)
	}
}

func (s *nttMultiplier[T, W]) transformPartition(dst []W, of part, prime, partition int) {
	b := s.b
	if s.partitions > 1 {
		b = b[partition*s.step : min((partition+1)*s.step, len(b))]
	}
	s.transform(dst, of, prime, b, 0, s.prescale(of, prime))
}

// transform sets dst to a part of the transform of a multiple of the window of a at start.
func (s *nttMultiplier[T, W]) transform(dst []W, of part, prime int, a []T, start int, factor W) {
	w := window[T, W]{set: s.set, modulus: &s.crt.moduli[prime], dst: dst, a: a, start: start, factor: factor}
	isShort := len(a)-start <= s.size/2
	switch {
	case isShort && of == wholeTransform && s.folding != negacyclic: // the first level would only copy
		w.dst, w.twin = dst[:s.size/2], dst[s.size/2:]
	case !isShort && of == cyclicHalf:
		w.upperFactor = factor
	case !isShort && of == negacyclicHalf:
		w.upperFactor = W(s.primes[prime]) - factor
	}
	if r := s.ofPart(); r.shares(len(w.dst)) {
		r.inSpans(len(w.dst), tile, w.load)
	} else {
		w.load(0, len(w.dst))
	}
	if w.twin != nil {
		s.transforms[prime].Forward(w.twin, kernels.Negacyclic)
	}
	s.transforms[prime].Forward(w.dst, s.wrapOf(of))
}

// A window is a multiple of a[start:], on its way to dst and to the twin, if there is one.
type window[T Element, W Word] struct {
	set         kernels.Set
	modulus     *kernels.Modulus[W]
	dst, twin   []W
	a           []T
	start       int
	factor      W
	upperFactor W // of the next len(dst) elements, which are added to those unless it is 0
}

func (w window[T, W]) load(from, to int) {
	for ; from < to; from += 4 * tile {
		dst := w.dst[from:min(from+4*tile, to)]
		loadWindow(w.set, dst, w.a, w.start+from)
		if w.factor != 1 {
			w.modulus.Scale(dst, dst, w.factor)
		}
		if w.upperFactor != 0 {
			w.addUpper(dst, w.start+len(w.dst)+from)
		}
		if w.twin != nil {
			copy(w.twin[from:], dst)
		}
	}
}

func (s *nttMultiplier[T, W]) multiply(ctx context.Context, dst, a []T, from int) {
	s.eachResult(ctx, len(dst), a, from, func(at int, some residues[W]) { combine(&s.crt, dst[at:][:len(some[0])], some) })
}

// eachResult computes so many elements of the product with a, from the given one on. It
// hands ranges of their residues to use, which goroutines may call at the same time.
func (s *nttMultiplier[T, W]) eachResult(ctx context.Context, results int, a []T, from int, use func(at int, some residues[W])) {
	buffer, loan := numeric.Borrow[W](len(s.primes) * (1 + s.keptWindows()) * s.size)
	defer loan.Return()
	b := block[T, W]{s: s, buffer: buffer, a: a, origin: from - (s.size - s.step), use: use}
	for ; results > 0; results, b.index = results-s.step, b.index+1 {
		b.wanted = min(s.step, results)
		if s.inHalves {
			b.computeInHalves(ctx)
		} else {
			b.compute(ctx, wholeTransform)
		}
		switch {
		case ctx.Err() != nil:
			return
		case s.inHalves:
			s.inSpans(s.size/2, tile, b.joinHalves)
		case s.shares(s.size):
			s.inSpans(s.size, tile, b.deliver)
		default:
			b.deliver(0, s.size)
		}
	}
}

// A block is one cyclic product of an [nttMultiplier], whose last step elements are results.
type block[T Element, W Word] struct {
	s      *nttMultiplier[T, W]
	buffer []W // the product modulo each prime, and then the kept windows of each
	a      []T
	origin int // where in a the window of the first block starts
	index  int
	wanted int // of its results
	use    func(at int, some residues[W])
}

func (b *block[T, W]) compute(ctx context.Context, of part) {
	s := b.s
	for prime := 0; prime < len(s.primes) && ctx.Err() == nil; prime++ {
		product := s.nth(b.buffer, prime, of)
		if s.partitions == 1 {
			b.multiplyWindow(product, of, prime)
		} else {
			b.sumPartitions(product, of, prime)
		}
		s.transforms[prime].Inverse(product, s.wrapOf(of))
	}
}

// deliver hands on the wanted results in a range of the product.
func (b block[T, W]) deliver(from, to int) {
	s, skip := b.s, b.s.size-b.s.step
	from, to = max(from, skip), min(to, skip+b.wanted)
	if from >= to {
		return
	}
	var some residues[W]
	for prime := range s.primes {
		some[prime] = s.nth(b.buffer, prime, wholeTransform)[from:to]
	}
	b.use(b.index*s.step+from-skip, some)
}

func (b *block[T, W]) multiplyWindow(product []W, of part, prime int) {
	s, start := b.s, b.origin+b.index*b.s.step
	var transformedB []W
	switch {
	case !s.oneBlock:
		transformedB = s.nth(s.transformedB, prime, of)
	case start == 0 && len(b.a) == len(s.b) && &b.a[0] == &s.b[0]:
		s.square(product, of, prime)
		return
	default:
		transformedB = s.nth(s.transformedB, 0, of)
		s.transformPartition(transformedB, of, prime, 0)
	}
	s.transform(product, of, prime, b.a, start, 1)
	s.transforms[prime].Multiply(product, product, transformedB)
}

// square spares the second transform of b.
func (s *nttMultiplier[T, W]) square(product []W, of part, prime int) {
	s.transform(product, of, prime, s.b, 0, 1)
	s.transforms[prime].Multiply(product, product, product)
	if factor := s.prescale(of, prime); factor != 1 {
		s.crt.moduli[prime].Scale(product, product, factor)
	}
}

// sumPartitions computes the transform of the product. Window i starts i steps after
// the origin, and the last ones are kept in a ring buffer.
func (b *block[T, W]) sumPartitions(sum []W, of part, prime int) {
	s, isEmpty := b.s, true
	for partition := range s.partitions {
		start := b.origin + (b.index-partition)*s.step
		if start >= len(b.a) || start+s.size <= 0 {
			continue
		}
		transformedA := s.nth(b.buffer, len(s.primes)+prime*s.partitions+(b.index-partition+s.partitions)%s.partitions, of)
		if partition == 0 || b.index == 0 {
			s.transform(transformedA, of, prime, b.a, start, 1)
		}
		transformedB := s.nth(s.transformedB, prime*s.partitions+partition, of)
		if isEmpty {
			s.transforms[prime].Multiply(sum, transformedA, transformedB)
		} else {
			s.transforms[prime].MultiplyAdd(sum, transformedA, transformedB)
		}
		isEmpty = false
	}
	if isEmpty {
		clear(sum)
	}
}
