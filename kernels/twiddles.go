package kernels

import (
	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// factors are multipliers, in the form that the kernels take.
type factors[T Element] struct{ roots, quotients []T }

// twiddles has a factor for each node, as far as a transform needs one.
//
// Most nodes lie within the leaves, and a long transform would wait for theirs to
// come from memory. But the points of any block are those of the first block times
// some α. So a far block multiplies element i of each leaf by α^i, which is its
// twist, and then uses the first block's twiddles.
type twiddles[T Element] struct {
	factors[T]
	twists    factors[T] // a leaf of them for every half a block of points
	untwisted int        // how many points need none
}

// untwistedBytes of points have twiddles of their own, which stay in the cache.
const untwistedBytes = 256 << 10

func (w *twiddles[T]) covers(points int) bool { return points <= w.untwisted }

// twist takes the leaves a, whose first point has the given number.
func (t *tree[T]) twist(a []T, w *twiddles[T], point int) {
	at := point / halfBlock[T]() * t.leafSize()
	asm.Twist(t.tier, t.form, bytesOf(a), bytesOf(w.twists.roots[at:]), bytesOf(w.twists.quotients[at:]), &t.constants)
}

// halfBlock is the length of the shortest block of a long transform.
func halfBlock[T Element]() int { return blockBytes / 2 / wordSize[T]() }

func (t *tree[T]) newTwiddles(root uint64, order int) twiddles[T] {
	w, leaf, p := twiddles[T]{untwisted: order}, t.leafSize(), uint64(t.p)
	if t.form != pureGo && order > untwistedBytes/wordSize[T]() {
		w.untwisted = untwistedBytes / wordSize[T]()
		// The point with the number 2i is the twiddle of node i.
		alphas := t.reversedPowers(root, order/halfBlock[T]())
		twists := make([]T, 0, len(alphas)*leaf)
		for _, alpha := range alphas {
			for i, power := 0, uint64(1); i < leaf; i, power = i+1, numeric.MulMod(power, uint64(alpha), p) {
				twists = append(twists, T(power))
			}
		}
		w.twists = t.factorsOf(twists)
	}
	nodes := max(w.untwisted/2, order/leaf/2)
	w.factors = t.factorsOf(t.reversedPowers(numeric.PowMod(root, uint64(order/2/nodes), p), nodes))
	return w
}

// reversedPowers lists the first n powers of root by their exponents with the bits reversed.
func (t *tree[T]) reversedPowers(root uint64, n int) []T {
	powers := make([]T, n)
	powers[0] = 1
	for done := 1; done < n; done *= 2 {
		t.modulus.Scale(powers[done:2*done], powers, T(numeric.PowMod(root, uint64(n/2/done), uint64(t.p))))
	}
	return powers
}

// factorsOf takes over the memory of some residues.
func (t *tree[T]) factorsOf(roots []T) factors[T] {
	if t.form == asm.Float50 {
		for i, w := range roots {
			roots[i], _ = t.factor(w)
		}
		return factors[T]{roots, roots} // it has no quotients
	}
	if t.isGoldilocks() {
		value, quotient := t.factor(1)
		quotients := make([]T, len(roots))
		t.modulus.Scale(quotients, roots, quotient)
		t.modulus.Scale(roots, roots, value)
		return factors[T]{roots, quotients}
	}
	// wR = quotient*p + (wR mod p), which gives the quotient modulo R without a division.
	quotients, minusInverse, mask := make([]T, len(roots)), T(-t.constants[1]), ^T(0)>>(8*wordSize[T]()-t.radixBits())
	t.modulus.Scale(quotients, roots, T(t.constants[2]))
	for i, rest := range quotients {
		quotients[i] = rest * minusInverse & mask
	}
	return factors[T]{roots, quotients}
}
