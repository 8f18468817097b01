package kernels

import (
	"fmt"
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A Wrap says how a product of length n wraps around.
type Wrap uint8

// The wraps. Their values are the nodes at which their transforms start.
const (
	Cyclic     Wrap = iota // modulo x^n - 1
	Negacyclic             // modulo x^n + 1
)

// A Transform has the number-theoretic transforms modulo one prime, for all the
// powers of two that its root allows. Package ntt is the convenient way to use it.
//
// Inputs may hold any words; outputs are below the prime. A Transform is
// immutable, and its tables take up to two words for each unit of its order. A long
// one in vectors takes a fraction of that.
type Transform[T Element] struct {
	modulus      Modulus[T]
	order        int
	long, short  tree[T] // short is for what is less than four vectors
	shortestLong int
	goroutines   int
}

// NewTransform returns the transforms modulo p for a root of the given order, a
// power of two from 2. The prime p must be below 2^31 in a uint32, and below
// 2^62 in a uint64 unless it is 2^64 - 2^32 + 1. It panics if p is too large or the
// root has another order.
func NewTransform[T Element](s Set, p, root T, order int) *Transform[T] {
	fits := uint64(p) <= min(uint64(^T(0)/2), 1<<62) || uint64(p) == numeric.Goldilocks
	if p < 3 || p%2 == 0 || !fits || bits.OnesCount(uint(order)) != 1 ||
		numeric.PowMod(uint64(root), uint64(order/2), uint64(p)) != uint64(p-1) {
		panic(fmt.Sprintf("kernels: no transform modulo %d with a root %d of order %d", p, root, order))
	}
	t := &Transform[T]{modulus: NewModulus(s, p), order: order, shortestLong: 4 * s.vectorBytes() / wordSize[T]()}
	shortOrder := min(order, t.shortestLong)
	shortRoot := numeric.PowMod(uint64(root), uint64(order/shortOrder), uint64(p))
	t.short = newTree(newField(s, pureGo, p), &t.modulus, shortRoot, shortOrder)
	if order >= t.shortestLong {
		t.long = newTree(newField(s, fastestForm(s, p), p), &t.modulus, uint64(root), order)
	}
	return t
}

func (t *Transform[T]) treeFor(n int, wrap Wrap) *tree[T] {
	if wrap > Negacyclic || bits.OnesCount(uint(n)) != 1 || n > t.order>>wrap {
		panic(fmt.Sprintf("kernels: no transform of length %d and wrap %d with a root of order %d", n, wrap, t.order))
	}
	if n < t.shortestLong {
		return &t.short
	}
	return &t.long
}

// Forward transforms a in place. Its length n is a power of two, up to the order
// if the transform is cyclic and up to half of it otherwise.
//
// Let r be i with its log2(n) bits reversed, and w the power root^(order/2n).
// Then a[i] becomes the value of the polynomial a at w^2r if the transform is
// cyclic, and otherwise at w^(2r+1).
func (t *Transform[T]) Forward(a []T, wrap Wrap) {
	tree := t.treeFor(len(a), wrap)
	if goroutines := t.goroutinesFor(transformShareBytes, a); goroutines > 1 {
		tree.descendInParallel(onHeap(a), int(wrap), goroutines)
		return
	}
	tree.descend(a, int(wrap), true)
}

// Inverse undoes [Transform.Forward].
func (t *Transform[T]) Inverse(a []T, wrap Wrap) {
	tree := t.treeFor(len(a), wrap)
	scale := tree.p - (tree.p-1)>>bits.TrailingZeros(uint(len(a))) // that is 1/n
	if goroutines := t.goroutinesFor(transformShareBytes, a); goroutines > 1 {
		tree.ascendInParallel(onHeap(a), int(wrap), scale, goroutines)
		return
	}
	tree.ascend(a, int(wrap), scale)
}

// Multiply sets each dst[i] to a[i]*b[i]. It works in place.
func (t *Transform[T]) Multiply(dst, a, b []T) { t.multiply(dst, a, b, false) }

// MultiplyAdd adds a[i]*b[i] to each dst[i]. It works in place.
func (t *Transform[T]) MultiplyAdd(dst, a, b []T) { t.multiply(dst, a, b, true) }

func (t *Transform[T]) multiply(dst, a, b []T, add bool) {
	needLen("a", len(a), len(dst))
	needLen("b", len(b), len(dst))
	needSameOrSeparate("dst overlaps a", dst, a[:len(dst)])
	needSameOrSeparate("dst overlaps b", dst, b[:len(dst)])
	if goroutines := t.goroutinesFor(productShareBytes, dst, a, b); goroutines > 1 {
		t.multiplyInParallel(onHeap(dst), onHeap(a), onHeap(b), add, goroutines)
		return
	}
	t.multiplyTiles(dst, a, b, add)
}

func (t *Transform[T]) multiplyTiles(dst, a, b []T, add bool) {
	m, f := &t.modulus, &t.long.field
	for i, tile := 0, tileBytes/wordSize[T](); i < len(dst); i += tile {
		end := min(i+tile, len(dst))
		dst, a, b := dst[i:end], a[i:end], b[i:end]
		if add {
			t.short.reduce(dst)
		}
		whole := f.whole(len(dst))
		if (f.form == asm.Float50 || f.form == asm.IFMA50) && (!m.Reduced(a) || !m.Reduced(b)) {
			whole = 0 // these see only part of a word
		}
		if whole > 0 {
			asm.Multiply(f.tier, f.form, bytesOf(dst[:whole]), bytesOf(a), bytesOf(b), &f.constants, add)
		}
		t.short.multiplyGeneric(dst[whole:], a[whole:], b[whole:], add)
	}
}
