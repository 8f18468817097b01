package fourier

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
)

// The passes go depth first, and a tile or a block is loaded, multiplied or stored
// while it is in the cache for one of them. Sizes are in floats.

// blockLen is the size of block that is finished level by level, in the L1 cache.
const blockLen = 2048

// descend transforms the block a, which is at a node and starts at a place in the
// whole. It calls load, which only the top has, and leaves the levels within the
// vectors of each part to finish.
func (p *Plan) descend(a []float64, node, start int, load func(Tile), finish func(from, to int)) {
	if len(a) <= blockLen {
		p.eachTile(a, 0, len(a), load)
		p.descendBlock(a, node)
		finish(start, start+len(a))
		return
	}
	radix := min(len(a)/blockLen, 4)
	stride := len(a) / radix
	p.splitColumns(radix, a, node, 0, stride, load)
	for i := range radix {
		p.descend(a[i*stride:][:stride], radix*node+i, start+i*stride, nil, finish)
	}
}

// splitColumns takes a as radix rows, and loads and transforms a range of their columns.
func (p *Plan) splitColumns(radix int, a []float64, node, from, to int, load func(Tile)) {
	stride := len(a) / radix
	for column := from; column < to; column += 2 * MaxTileLen {
		for at := column; at < len(a); at += stride {
			p.eachTile(a, at, at+2*MaxTileLen, load)
		}
		p.forwardPass(radix, a[column:], node, stride, 2*MaxTileLen)
	}
}

// ascend is the inverse of descend, up to a factor.
func (p *Plan) ascend(a []float64, node, start int, store func(Tile)) {
	if len(a) <= blockLen {
		p.ascendBlock(a, node, start)
		p.eachTile(a, 0, len(a), store)
		return
	}
	radix := min(len(a)/blockLen, 4)
	stride := len(a) / radix
	for i := range radix {
		p.ascend(a[i*stride:][:stride], radix*node+i, start+i*stride, nil)
	}
	p.joinColumns(radix, a, node, 0, stride, store)
}

// joinColumns is the inverse of splitColumns.
func (p *Plan) joinColumns(radix int, a []float64, node, from, to int, store func(Tile)) {
	stride := len(a) / radix
	for column := from; column < to; column += 2 * MaxTileLen {
		p.inversePass(radix, a[column:], node, stride, 2*MaxTileLen)
		for at := column; at < len(a); at += stride {
			p.eachTile(a, at, at+2*MaxTileLen, store)
		}
	}
}

func (p *Plan) descendBlock(a []float64, node int) {
	size, leaf := len(a), 2*p.lanes
	if bits.TrailingZeros(uint(size/leaf))%2 == 1 {
		p.forwardPass(2, a, node, size/2, size/2)
		size, node = size/2, 2*node
	}
	for ; size > leaf; size, node = size/4, 4*node {
		p.forwardPass(4, a, node, size/4, size/4)
	}
}

func (p *Plan) ascendBlock(a []float64, node, start int) {
	if p.lanes > 1 {
		asm.ComplexInverseLeaves(p.tier, a, p.leaves[start/2:][:len(a)/2])
	}
	size := 2 * p.lanes
	for node *= len(a) / size; 4*size <= len(a); size *= 4 {
		node /= 4
		p.inversePass(4, a, node, size, size)
	}
	if size < len(a) {
		p.inversePass(2, a, node/2, size, size)
	}
}

// forwardPass takes a as blocks of radix rows, stride floats apart, and does the
// butterflies of the first width floats of the rows.
func (p *Plan) forwardPass(radix int, a []float64, node, stride, width int) {
	switch {
	case p.lanes == 1:
		p.forwardGeneric(radix, a, node, stride, width)
	case radix == 2:
		asm.ComplexForwardRadix2(p.tier, a, p.roots, node, stride, width)
	default:
		asm.ComplexForwardRadix4(p.tier, a, p.roots, node, stride, width)
	}
}

func (p *Plan) inversePass(radix int, a []float64, node, stride, width int) {
	switch {
	case p.lanes == 1:
		p.inverseGeneric(radix, a, node, stride, width)
	case radix == 2:
		asm.ComplexInverseRadix2(p.tier, a, p.roots, node, stride, width)
	default:
		asm.ComplexInverseRadix4(p.tier, a, p.roots, node, stride, width)
	}
}
