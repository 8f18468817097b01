package ntt

import (
	"context"
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/fourier"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// An engine is an algorithm for products. Each but the first has a [multiplier].
type engine uint8

const (
	engineSplit    engine = iota // halves the shorter operand, when nothing else fits in memory
	engineDot                    // direct convolution by dot products
	engineScaleAdd               // direct convolution by sums of multiples
	engineNTT                    // overlap-save, modulo one or more primes
	engineFFT                    // overlap-save, in floating point
	enginePacked                 // Schönhage's and Nussbaumer's transforms, modulo a small odd number
)

// A method is an engine with its parameters for one product, and its cost.
type method struct {
	engine engine
	wide   bool    // it works in uint64s
	cost   float64 // in nanoseconds

	// For engineNTT and engineFFT:
	primes     []uint64
	limbs      int     // of the longer operand, for engineFFT
	size       int     // of a transform
	step       int     // the results that one block gives
	partitions int     // of the shorter operand
	oneBlock   bool    // so the shorter operand's transforms need not be kept
	wrapped    int     // the results past size, which alias onto the first; the caller separates them
	folding    folding // if the product is modulo x^size - 1 or x^size + 1
}

func (m method) isDirect() bool { return m.engine == engineDot || m.engine == engineScaleAdd }

func (m method) keptWindows() int {
	if m.partitions == 1 {
		return 0
	}
	return m.partitions
}

func (m method) scratchBytes() int64 {
	if m.engine == engineFFT {
		return 2 * 8 * int64(m.size)
	}
	transforms := len(m.primes) * (1 + m.keptWindows() + m.partitions)
	if m.oneBlock {
		transforms = len(m.primes) + 1
	}
	return int64(transforms) * int64(m.size) * wordBytes(m.wide)
}

func wordBytes(wide bool) int64 {
	if wide {
		return 8
	}
	return 4
}

// A planner finds the cheapest method for one modulus.
type planner struct {
	*costs
	tier          dispatch.Tier
	goroutines    int
	m             uint64 // 0 stands for 2^64
	wordBytes     int64  // of the caller's words
	maxNativeSize int    // the longest transform modulo m itself, if it is prime
	prepared      bool   // the shorter operand's transforms are free, and kept
}

// minSize is the shortest transform that is worth its overhead.
const minSize = 64

func newPlanner(tier dispatch.Tier, m uint64, wide bool) planner {
	p := planner{costs: costsOf(tier), tier: tier, m: m, wordBytes: wordBytes(wide)}
	if order := (m - 1) & -(m - 1); order >= minSize && fits[uint64](m) && isPrime(m) {
		p.maxNativeSize = int(min(order, maxSize))
	}
	return p
}

// wraps reports whether arithmetic modulo m is that of the caller's words.
func (p planner) wraps() bool { return p.m == 1<<(8*p.wordBytes) }

// multiplication returns the cost of a butterfly modulo a number, which is about that
// of any multiplication.
func (p planner) multiplication(modulus uint64, anyValue bool) float64 {
	switch {
	case modulus == p.m && p.wraps():
		return p.wrapping
	case modulus < 1<<30:
		return p.butterfly30
	case modulus < 1<<31:
		return p.butterfly31
	case modulus < 1<<50 && !anyValue:
		return p.butterfly50
	case modulus < 1<<62:
		return p.butterfly62
	case modulus == numeric.Goldilocks:
		return 1.4 * p.butterfly62
	}
	return p.scalar
}

// product plans a whole product of lengths long >= short.
func (p planner) product(long, short int) method {
	n := long + short - 1
	best := p.inBlocks(long, short, n)
	size := numeric.CeilPowerOfTwo(n)
	p.consider(&best, long, short, n, method{size: size, step: size, partitions: 1})
	size /= 2
	if long <= size && n-size < size/2 {
		wrapped := n - size
		separate := 6*p.butterfly30*float64(wrapped) + p.product(wrapped, wrapped).cost
		p.consider(&best, long, short, size, method{size: size, step: size, partitions: 1, wrapped: wrapped, cost: separate})
	}
	return p.orPacked(best, long, short)
}

// folded plans a product modulo x^n - 1 or x^n + 1, of lengths n >= short. If that
// is no cheaper, it plans the whole product.
func (p planner) folded(n, short int, f folding) method {
	best := p.product(n, short)
	best.cost += float64(n+short) * p.butterfly30
	if direct := p.direct(short, n); direct.cost < best.cost {
		best = direct
	}
	if bits.OnesCount(uint(n)) == 1 {
		if p.maxNativeSize == maxSize { // it has no partitions to resort to
			p.maxNativeSize = int(min((p.m-1)&-(p.m-1), 2*MaxPlanLen))
		}
		p.consider(&best, n, short, n, method{size: n, step: n, partitions: 1, folding: f})
	}
	return best
}

// direct plans so many results without transforms, if the shorter operand allows that.
func (p planner) direct(short, results int) method {
	best := method{engine: engineSplit, cost: math.Inf(1)}
	if short <= kernels.MaxScanned {
		n, terms := float64(results+16), float64(short)
		best = method{engine: engineScaleAdd, wide: p.m-1 >= 1<<31-1}
		best.cost = terms * (n*p.multiplication(p.m, true) + p.call*float64(numeric.CeilDiv(results, tile)))
		if p.m == 1<<32 || p.m-1 < 1<<16 && uint64(short)*(p.m-1)*(p.m-1) < 1<<32 {
			best = method{engine: engineDot, cost: n * (terms*p.dot + p.butterfly30)}
		}
	}
	return best
}

// partial plans any range of results of a product.
func (p planner) partial(long, short, results int) method {
	return p.orPacked(p.inBlocks(long, short, results), min(long, results+short-1), short)
}

// inBlocks is partial for the engines that compute only the results that are wanted.
func (p planner) inBlocks(long, short, results int) method {
	best := p.direct(short, results)
	for size := max(numeric.CeilPowerOfTwo(short), minSize); size <= min(64*short, maxSize) && size < 2*(results+short); size *= 2 {
		p.consider(&best, long, short, results, method{size: size, step: size - short + 1, partitions: 1})
	}
	// Partitions pay only where the transforms cannot be longer.
	for _, size := range [...]int{p.maxNativeSize, maxSize, maxSize / 4} {
		if size > 0 && short > size/2 {
			p.consider(&best, long, short, results, method{size: size, step: size / 2, partitions: numeric.CeilDiv(short, size/2)})
		}
	}
	return best
}

// consider tries a shape of transforms with each choice of primes, and as an FFT.
func (p planner) consider(best *method, long, short, results int, m method) {
	if m.size < minSize || m.size > max(maxSize, p.maxNativeSize) {
		return
	}
	m.engine, m.oneBlock = engineNTT, results <= m.step && m.partitions == 1 && !p.prepared
	butterflies, calls := p.work(m, long, results)
	budget := max(8*p.wordBytes*int64(long+short-1), 256<<10)

	offer := func(candidate method) {
		if candidate.cost < best.cost && (p.prepared || candidate.scratchBytes() <= budget) {
			*best = candidate
		}
	}
	try := func(primes []uint64, combining float64) {
		candidate := m
		candidate.primes, candidate.wide = primes, primes[0] >= 1<<31
		each := butterflies*p.multiplication(primes[0], false) + calls*p.call
		candidate.cost += float64(len(primes))*each + float64(results)*combining
		offer(candidate)
	}
	tryFamily := func(family *[maxPrimes]uint64) {
		primes := enoughPrimes(family, m.folding.biasedTerms(short), p.m)
		n := float64(len(primes))
		try(primes, n*(n-1)/2*p.multiplication(primes[0], true)+n*p.multiplication(p.target(primes[0]), true))
	}
	order := m.size << m.folding.wrap()
	switch {
	case m.cost+butterflies*p.butterfly30 >= best.cost: // no choice of primes can win
	case order <= p.maxNativeSize:
		try([]uint64{p.m}, 0)
	case order <= maxSize:
		if p.m-1 < 1<<31-1 || p.m == 1<<32 {
			tryFamily(&primes30)
		}
		tryFamily(&primes50)
	}
	if m.partitions == 1 && fourier.MinLen <= m.size && m.size <= maxSize && m.folding != cyclic && !p.wraps() {
		offer(p.asFFT(m, long, short, results))
	}
}

// target returns a modulus that costs as much as m does in the words of a prime.
func (p planner) target(prime uint64) uint64 {
	if p.wraps() {
		return p.m
	}
	return max(p.m, prime)
}

// work returns that of a shape of transforms modulo one prime, counting all else as butterflies.
func (p planner) work(m method, long, results int) (butterflies, calls float64) {
	blocks := numeric.CeilDiv(results, m.step)
	windows := min(blocks+m.partitions-1, numeric.CeilDiv(long, m.step)+1)
	transforms := float64(windows + blocks)
	if !p.prepared {
		transforms += float64(m.partitions)
	}
	size, products := float64(m.size), float64(min(windows, blocks))*float64(m.partitions)
	return size * (transforms*float64(bits.Len(uint(m.size))+1)/2 + 2.5*products), 2 * (transforms + products)
}

// asFFT returns a shape of transforms as a method of engineFFT, whose cost is
// infinite unless it is exact.
func (p planner) asFFT(m method, long, short, results int) method {
	window, transforms := min(long, m.size), 1
	if p.prepared { // for operands of any length
		window, transforms = m.size, 0
	}
	m.engine, m.limbs = engineFFT, exactLimbs(p.m, m.size, window, short)
	if m.limbs == 0 {
		m.cost = math.Inf(1)
	}
	transforms += 2 * m.limbs * numeric.CeilDiv(results, m.step)
	m.cost += float64(transforms)*(p.fft*fourier.Work(m.size)+8*p.call) + 2*p.butterfly30*float64(m.limbs*results)
	return m
}

func (r ring[T]) newMultiplier(ctx context.Context, m method, b []T) multiplier[T] {
	separately, r := r.divide(m)
	switch {
	case separately.goroutines > 1:
		return blockSharer[T]{r.newMultiplier(ctx, m, b), separately, m.blockLen()}
	case m.engine == engineDot:
		return newDotMultiplier(r, b)
	case m.engine == engineScaleAdd && m.wide:
		return scaleAddMultiplier[T, uint64]{r, b}
	case m.engine == engineScaleAdd:
		return scaleAddMultiplier[T, uint32]{r, b}
	case m.engine == enginePacked:
		return newPackedMultiplier(r, b)
	case m.engine == engineFFT:
		return newFFTMultiplier(r, m, b)
	case m.wide:
		return newNTTMultiplier[T, uint64](ctx, r, m, b)
	}
	return newNTTMultiplier[T, uint32](ctx, r, m, b)
}

// schoolbookCost is for so many results of up to so many terms.
func schoolbookCost(results, terms int) float64 {
	return float64(results) * (float64(terms)*schoolbookTermCost + schoolbookResultCost)
}

// isSmall reports whether the schoolbook method would be done before a plan was made.
func isSmall(results, terms int) bool { return schoolbookCost(results, terms) <= planningCost }

// smallCosts returns those of the two methods that need no plan, for lengths long >= short.
func (r ring[T]) smallCosts(long, short int) (byRows, bySums float64) {
	elementCost := rowElementCost64
	if r.m == 0 || !isWide[T]() && r.m < 1<<31 {
		elementCost = rowElementCost31
	}
	tail := long % 16
	rowCost := rowCallCost + float64(long-tail)*elementCost + float64(tail)*rowTailCost
	return float64(short) * rowCost, schoolbookCost(productLen(long, short), short)
}

// convolveSmall sets dst to the whole product if that is too small to plan, and
// reports whether it has. The operands need not be reduced.
func (r ring[T]) convolveSmall(dst, a, b []T) bool {
	if len(a) < len(b) {
		a, b = b, a
	}
	byRows, bySums := r.smallCosts(len(a), len(b))
	switch {
	case byRows > planningCost && bySums > planningCost:
		return false
	case byRows < bySums:
		r.addRows(dst, a, b)
	default:
		schoolbook(dst, a, b, 0, uint64(r.m))
	}
	return true
}
