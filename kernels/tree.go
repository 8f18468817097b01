package kernels

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A tree schedules the passes of a transform; gen/ntt.go explains its nodes. It
// goes depth first, so that each size of cache sees a block only once.
type tree[T Element] struct {
	field[T]
	modulus          *Modulus[T]
	forward, inverse twiddles[T]
}

const (
	// blockBytes is the size of block that is finished level by level, in the
	// L1 cache.
	blockBytes = 16 << 10
	// tileBytes is how much of a row goes through several kernels at a time.
	tileBytes = 4 << 10
)

func newTree[T Element](f field[T], m *Modulus[T], root uint64, order int) tree[T] {
	t := tree[T]{field: f, modulus: m}
	t.forward = t.newTwiddles(root, order)
	t.inverse = t.newTwiddles(numeric.PowMod(root, uint64(order-1), uint64(f.p)), order)
	return t
}

// reduce makes residues of any words that are not, unless the kernels take any.
func (t *tree[T]) reduce(a []T) {
	if t.form != asm.Goldilocks && !t.modulus.Reduced(a) {
		t.modulus.Scale(a, a, 1)
	}
}

func (t *tree[T]) enter(a []T) {
	t.reduce(a)
	if t.form == asm.Float50 {
		asm.EnterField(t.tier, t.form, bytesOf(a), &t.constants)
	}
}

// descend transforms the block a at a node. If it is the top one, a holds any
// words, and otherwise the field's lazy form.
func (t *tree[T]) descend(a []T, node int, top bool) {
	if len(a)*wordSize[T]() <= blockBytes {
		if top {
			t.enter(a)
		}
		t.descendBlock(a, node)
		return
	}
	quarter := len(a) / 4
	t.splitColumns(a, node, 0, quarter, top)
	for i := range 4 {
		t.descend(a[i*quarter:][:quarter], 4*node+i, false)
	}
}

// splitColumns does the first two levels of descend, for a range of whole tiles in each quarter.
func (t *tree[T]) splitColumns(a []T, node, from, to int, top bool) {
	quarter, tile := len(a)/4, tileBytes/wordSize[T]()
	for column := from; column < to; column += tile {
		for at := column; top && at < len(a); at += quarter {
			t.enter(a[at:][:tile])
		}
		t.forwardPass(4, a[column:], node, quarter, tile)
	}
}

// ascend is the inverse of descend, and takes any words. At the top, scale is
// the factor with which it leaves the lazy form; below, it is 0.
func (t *tree[T]) ascend(a []T, node int, scale T) {
	if len(a)*wordSize[T]() <= blockBytes {
		t.reduce(a)
		t.ascendBlock(a, node)
		if scale != 0 {
			t.scale(a, a, scale, false)
		}
		return
	}
	quarter := len(a) / 4
	for i := range 4 {
		t.ascend(a[i*quarter:][:quarter], 4*node+i, 0)
	}
	t.joinColumns(a, node, 0, quarter, scale)
}

// joinColumns is the inverse of splitColumns.
func (t *tree[T]) joinColumns(a []T, node, from, to int, scale T) {
	quarter, tile := len(a)/4, tileBytes/wordSize[T]()
	for column := from; column < to; column += tile {
		t.inversePass(4, a[column:], node, quarter, tile)
		for at := column; scale != 0 && at < len(a); at += quarter {
			t.scale(a[at:][:tile], a[at:], scale, false)
		}
	}
}

// leafSize is the size of block that is left when the passes are done.
func (t *tree[T]) leafSize() int {
	if t.form == pureGo {
		return 1
	}
	return 2 * Set{t.tier}.vectorBytes() / wordSize[T]()
}

// oddLevels reports whether so many leaves need a pass of radix 2.
func oddLevels(leaves int) bool { return bits.TrailingZeros(uint(leaves))%2 == 1 }

func (t *tree[T]) descendBlock(a []T, node int) {
	size, leaf := len(a), t.leafSize()
	if oddLevels(size / leaf) {
		t.forwardPass(2, a, node, size/2, size/2)
		size, node = size/2, 2*node
	}
	for ; size > leaf; size, node = size/4, 4*node {
		t.forwardPass(4, a, node, size/4, size/4)
	}
	if t.form == pureGo {
		return
	}
	if !t.forward.covers(node*leaf + len(a)) {
		t.twist(a, &t.forward, node*leaf)
		node = 0
	}
	asm.ForwardLeaves(t.tier, t.form, bytesOf(a), bytesOf(t.forward.roots), bytesOf(t.forward.quotients), &t.constants, node)
}

func (t *tree[T]) ascendBlock(a []T, node int) {
	size := t.leafSize()
	node *= len(a) / size
	roots, quotients := bytesOf(t.inverse.roots), bytesOf(t.inverse.quotients)
	switch {
	case t.form == pureGo:
	case t.inverse.covers(node*size + len(a)):
		asm.InverseLeaves(t.tier, t.form, bytesOf(a), roots, quotients, &t.constants, node)
	default:
		asm.InverseLeaves(t.tier, t.form, bytesOf(a), roots, quotients, &t.constants, 0)
		t.twist(a, &t.inverse, node*size)
	}
	for ; 4*size <= len(a); size *= 4 {
		node /= 4
		t.inversePass(4, a, node, size, size)
	}
	if size < len(a) {
		t.inversePass(2, a, node/2, size, size)
	}
}

// forwardPass takes a as blocks of radix rows, stride words apart, and does the
// butterflies of the first width words of the rows.
func (t *tree[T]) forwardPass(radix int, a []T, node, stride, width int) {
	roots, quotients, size := bytesOf(t.forward.roots), bytesOf(t.forward.quotients), wordSize[T]()
	switch {
	case t.form == pureGo && t.isGoldilocks():
		forwardGoldilocks(radix, wordsOf(a), wordsOf(t.forward.quotients), node, stride, width)
	case t.form == pureGo:
		t.forwardGeneric(radix, a, node, stride, width)
	case radix == 2:
		asm.ForwardRadix2(t.tier, t.form, bytesOf(a), roots, quotients, &t.constants, node, stride*size, width*size)
	default:
		asm.ForwardRadix4(t.tier, t.form, bytesOf(a), roots, quotients, &t.constants, node, stride*size, width*size)
	}
}

func (t *tree[T]) inversePass(radix int, a []T, node, stride, width int) {
	roots, quotients, size := bytesOf(t.inverse.roots), bytesOf(t.inverse.quotients), wordSize[T]()
	switch {
	case t.form == pureGo && t.isGoldilocks():
		inverseGoldilocks(radix, wordsOf(a), wordsOf(t.inverse.quotients), node, stride, width)
	case t.form == pureGo:
		t.inverseGeneric(radix, a, node, stride, width)
	case radix == 2:
		asm.InverseRadix2(t.tier, t.form, bytesOf(a), roots, quotients, &t.constants, node, stride*size, width*size)
	default:
		asm.InverseRadix4(t.tier, t.form, bytesOf(a), roots, quotients, &t.constants, node, stride*size, width*size)
	}
}
