package ntt

import (
	"fmt"
	"math/bits"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// MaxPlanLen is the length of the longest transform.
const MaxPlanLen = 1 << 27

// A Plan is a transform of one length modulo one prime. It is immutable and safe
// for concurrent use, and its methods allocate only to start the goroutines that
// [Options] allows.
//
// The methods take any words as the residues that they stand for, at some cost
// in speed, and always write values below the prime. They panic on a slice whose
// length is not the plan's. The package comment says what their time reveals.
type Plan[T Element] struct {
	transform *kernels.Transform[T]
	n         int
	wrap      kernels.Wrap
	root      T
}

// NewPlan returns the transform of length n, a power of two, modulo the prime p.
// That must be below 2^31 in a uint32. In a uint64 it must be below 2^62, or be the
// Goldilocks prime 2^64 - 2^32 + 1. n must divide p-1, or 2n must if the plan is
// negacyclic; [Prime] finds such primes. Those below 2^30 and 2^50 are faster. The
// tables take at most 2n words, or 4n if negacyclic.
func NewPlan[T Element](p T, n int, opts ...Options) (*Plan[T], error) {
	o := last(opts)
	plan := &Plan[T]{n: n, wrap: kernels.Cyclic}
	if o.Negacyclic {
		plan.wrap = kernels.Negacyclic
	}
	if n < 1 || n > MaxPlanLen || bits.OnesCount(uint(n)) != 1 {
		return nil, lengthError(p, n, 1<<plan.wrap)
	}
	order := n << plan.wrap
	if err := checkModulus(p, order, "a length", 1<<plan.wrap); err != nil {
		return nil, err
	}
	root := T(o.Root % uint64(p))
	if o.Root == 0 {
		root = T(rootOf(uint64(p), order))
	} else if !hasOrder(o.Root, order, uint64(p)) {
		return nil, rootError(uint64(p), order, o)
	}
	set, err := o.kernels()
	if err != nil {
		return nil, err
	}
	plan.root = root
	if order == 1 {
		root, order = p-1, 2
	}
	plan.transform = kernels.NewTransform(set, p, root, order).Parallel(o.Goroutines)
	return plan, nil
}

// Len returns the length of the transform.
func (p *Plan[T]) Len() int { return p.n }

// Root returns the root of unity w of [Plan.Forward].
func (p *Plan[T]) Root() T { return p.root }

func (p *Plan[T]) sized(a []T) []T {
	if len(a) != p.n {
		panic(fmt.Sprintf("ntt: a slice of length %d for a plan of length %d", len(a), p.n))
	}
	return a
}

// Forward replaces the coefficients of a polynomial, lowest first, by its values
// in bit-reversed order. With r for i with its log2(n) bits reversed, a[i] becomes
// the value at w^r, or at w^(2r+1) if the plan is negacyclic. [BitReverse] then
// gives natural order, which products do not need.
func (p *Plan[T]) Forward(a []T) { p.transform.Forward(p.sized(a), p.wrap) }

// Inverse undoes [Plan.Forward], including the division by n.
func (p *Plan[T]) Inverse(a []T) { p.transform.Inverse(p.sized(a), p.wrap) }

// Multiply sets each dst[i] to a[i]*b[i]. dst may be the very slice a or b; it
// panics if dst overlaps either in any other way.
func (p *Plan[T]) Multiply(dst, a, b []T) {
	p.checkPointwise(dst, a, b)
	p.transform.Multiply(dst, a, b)
}

// MultiplyAdd adds a[i]*b[i] to each dst[i], which may overlap as in [Plan.Multiply].
func (p *Plan[T]) MultiplyAdd(dst, a, b []T) {
	p.checkPointwise(dst, a, b)
	p.transform.MultiplyAdd(dst, a, b)
}

func (p *Plan[T]) checkPointwise(dst, a, b []T) {
	dst = p.sized(dst)
	for _, operand := range [...][]T{p.sized(a), p.sized(b)} {
		if &dst[0] != &operand[0] && numeric.Overlap(dst, operand) {
			panic("ntt: dst overlaps an operand at an offset: the very same slice, or separate memory, would work")
		}
	}
}

// BitReverse turns bit-reversed order into natural order, and back. It panics
// unless the length of a is a power of two.
func BitReverse[T Element](a []T) {
	if bits.OnesCount(uint(len(a))) != 1 {
		panic(fmt.Sprintf("ntt: cannot bit-reverse a slice of length %d", len(a)))
	}
	set, _ := kernels.For(dispatch.Auto) // pure Go if that fails
	kernels.BitReverse(set, a)
}
