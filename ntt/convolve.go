package ntt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// MaxLen is the length of the longest product.
const MaxLen = 1 << 28

// Convolve returns the product of the polynomials a and b modulo m, which is any
// number from 2: element i is the sum of a[j]*b[i-j]. Its length is
// len(a)+len(b)-1, or 0 if either is empty.
//
// The result is in the memory of dst if that has the capacity and overlaps neither
// a nor b; otherwise it is in new memory. Inputs that are not below m are taken as
// their residues, at the cost of a copy. Other scratch memory is at most 8 times
// the result, or 256 KiB; each further goroutine may take as much again.
func Convolve[T Element](dst, a, b []T, m T, opts ...Options) ([]T, error) {
	return ConvolveContext(context.Background(), dst, a, b, m, opts...)
}

// ConvolveContext is [Convolve], except that it returns the error of ctx soon
// after ctx is cancelled.
func ConvolveContext[T Element](ctx context.Context, dst, a, b []T, m T, opts ...Options) ([]T, error) {
	r, err := newRing(m, len(a), len(b), opts)
	if err != nil {
		return nil, err
	}
	dst = numeric.Result(dst, productLen(len(a), len(b)), a, b)
	if !r.convolveSmall(dst, a, b) {
		r.convolve(ctx, dst, r.reduced(a), r.reduced(b))
	}
	return unlessCancelled(ctx, dst)
}

// Correlate returns, for each of the len(text)-len(pattern)+1 shifts i, the sum
// of text[i+j]*pattern[j] modulo m. There are none if the pattern is empty or
// longer than the text. In all else it is like [Convolve], whose bound on memory
// it has for the whole product, beside a copy of the pattern. It is often cheaper.
func Correlate[T Element](dst, text, pattern []T, m T, opts ...Options) ([]T, error) {
	return CorrelateContext(context.Background(), dst, text, pattern, m, opts...)
}

// CorrelateContext is [Correlate] in the manner of [ConvolveContext].
func CorrelateContext[T Element](ctx context.Context, dst, text, pattern []T, m T, opts ...Options) ([]T, error) {
	r, err := newRing(m, len(text), len(pattern), opts)
	if err != nil {
		return nil, err
	}
	dst = numeric.Result(dst, shifts(len(text), len(pattern)), text, pattern)
	if len(dst) > 0 {
		r.partial(ctx, dst, r.reduced(text), reversed(r.reduced(pattern)), len(pattern)-1)
	}
	return unlessCancelled(ctx, dst)
}

// unlessCancelled withholds a result that ctx may have cut short.
func unlessCancelled[T Element](ctx context.Context, result []T) ([]T, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return result, nil
}

func productLen(a, b int) int {
	if a == 0 || b == 0 {
		return 0
	}
	return a + b - 1
}

func shifts(text, pattern int) int {
	if pattern == 0 {
		return 0
	}
	return max(text-pattern+1, 0)
}

func reversed[T Element](a []T) []T {
	a = slices.Clone(a)
	slices.Reverse(a)
	return a
}

// A ring multiplies polynomials modulo m.
type ring[T Element] struct {
	set        kernels.Set
	m          T // 0 stands for 2^32 or 2^64, which is what they are in a T
	goroutines int
}

func newRing[T Element](m T, a, b int, opts []Options) (ring[T], error) {
	if m < 2 {
		return ring[T]{}, fmt.Errorf("the modulus is %d: any from 2 would work", m)
	}
	if err := checkLengths(a, b); err != nil {
		return ring[T]{}, err
	}
	o := last(opts)
	if o.Negacyclic || o.Root != 0 {
		return ring[T]{}, errors.New("the options Negacyclic and Root are for NewPlan, not for a product: ConvolveNegacyclic, without them, multiplies modulo x^n + 1")
	}
	set, err := o.kernels()
	return ring[T]{set, m, min(o.Goroutines, maxGoroutines)}, err
}

// newAnyRing is newRing, except that m may be 0.
func newAnyRing[T Element](m T, a, b int, opts []Options) (ring[T], error) {
	r, err := newRing(cmp.Or(m, 2), a, b, opts)
	r.m = m
	return r, err
}

// modulusOf takes m as a [ring] does.
func modulusOf[T Element](set kernels.Set, m T) kernels.Modulus[T] {
	if m == 0 {
		return kernels.NewWrappingModulus[T](set)
	}
	return kernels.NewModulus(set, m)
}

func checkLengths(a, b int) error {
	if a > MaxLen+1-b {
		return fmt.Errorf("lengths of %d and %d are too long: a product of up to %d would work", a, b, MaxLen)
	}
	return nil
}

// reduced returns a, or its residues in new memory.
func (r ring[T]) reduced(a []T) []T {
	if r.goroutines > 1 && len(a) >= minScannedLen {
		return r.reducedInSpans(a)
	}
	modulus := modulusOf(r.set, r.m)
	if modulus.Reduced(a) {
		return a
	}
	residues := make([]T, len(a))
	modulus.Scale(residues, a, 1)
	return residues
}

func (r ring[T]) planner() planner {
	p := newPlanner(r.set.Tier(), r.wideModulus(), isWide[T]())
	p.goroutines = r.goroutines
	return p
}

// wideModulus returns m modulo 2^64.
func (r ring[T]) wideModulus() uint64 { return uint64(r.m-1) + 1 }

// convolve sets dst to the whole product of residues.
func (r ring[T]) convolve(ctx context.Context, dst, a, b []T) {
	if r.convolveSmall(dst, a, b) {
		return
	}
	if len(a) < len(b) {
		a, b = b, a
	}
	r.convolveBy(ctx, r.planner().product(len(a), len(b)), dst, a, b)
}

// convolveBy is convolve by a given method, for len(a) >= len(b).
func (r ring[T]) convolveBy(ctx context.Context, m method, dst, a, b []T) {
	r.run(ctx, m, dst, a, b, 0)
	if m.wrapped == 0 {
		return
	}
	// The top of the product has wrapped onto its bottom, which depends only on
	// the bottoms of a and b.
	bottom, loan := numeric.Borrow[T](2*m.wrapped - 1)
	defer loan.Return()
	r.convolve(ctx, bottom, a[:m.wrapped], b[:m.wrapped])
	for i, c := range bottom[:m.wrapped] {
		top := numeric.SubMod(dst[i], c, r.m)
		if m.engine == engineFFT {
			top = numeric.SubMod(0, top, r.m)
		}
		dst[m.size+i], dst[i] = top, c
	}
}

// partial sets dst to the product's elements from the given one on, for len(a) >= len(b).
func (r ring[T]) partial(ctx context.Context, dst, a, b []T, from int) {
	if isSmall(len(dst), len(b)) {
		schoolbook(dst, a, b, from, uint64(r.m))
		return
	}
	r.run(ctx, r.planner().partial(len(a), len(b), len(dst)), dst, a, b, from)
}

func (r ring[T]) run(ctx context.Context, m method, dst, a, b []T, from int) {
	if m.engine == engineSplit {
		upper, loan := numeric.Borrow[T](len(dst))
		defer loan.Return()
		half := len(b) / 2
		r.partial(ctx, dst, a, b[:half], from)
		r.partial(ctx, upper, a, b[half:], from-half)
		modulus := modulusOf(r.set, r.m)
		modulus.ScaleAdd(dst, upper, 1)
		return
	}
	multiplier := r.newMultiplier(ctx, m, b)
	defer multiplier.release()
	multiplier.multiply(ctx, dst[:len(dst)-m.wrapped], a, from)
}

// A multiplier is one operand, ready for a method.
type multiplier[T Element] interface {
	// multiply sets dst to the elements of its product with a from the given one
	// on, counting those outside the product as 0. It may stop if ctx is cancelled.
	multiply(ctx context.Context, dst, a []T, from int)
	// release ends its life early, so that its memory is used again.
	release()
}
