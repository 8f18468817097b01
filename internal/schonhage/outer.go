package schonhage

import (
	"sync"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A shape is all that the steps of Schönhage's transforms depend on.
type shape struct {
	format      format
	n           int // the length of a piece
	leaves      int // of a transform: up to 2n, and a multiple of the lanes, or for bit planes of 8
	long, short int // the pieces that are loaded, which may end in zeros
	// blocks means overlap-save: the long operand goes through in windows of all
	// the leaves, a power of two, and the transform of the short one is kept.
	blocks bool
}

// overlap returns the number of pieces at the start of a block that give no results.
func (s shape) overlap() int {
	if s.blocks {
		return s.short
	}
	return 0
}

// resultsPerBlock counts in halves of a piece.
func (s shape) resultsPerBlock() int {
	if s.blocks {
		return s.leaves - s.short
	}
	return s.leaves + 1
}

// blockCount returns the number of blocks for so many results.
func (s shape) blockCount(results int) int {
	if s.blocks {
		return numeric.CeilDiv(numeric.CeilDiv(results, s.n/2), s.resultsPerBlock())
	}
	return 1
}

// A group is up to as many products of leaves as there are lanes, by their offsets.
type group struct {
	long, short, product []uint32
	halvings             []uint8 // for each eight leaves; only those of bit planes differ
	forward, inverse     program // the levels nearest the leaves, while the group is in the cache
}

// outer is the steps of a shape, in the order of their use.
type outer struct {
	words                              int      // of the memory for the pieces
	bytes                              int      // about what this takes itself
	short, long, product               []uint32 // the offsets of the pieces
	forwardShort, forwardLong, inverse program
	groups                             []group
}

// outers keeps the shapes that have been compiled, since that takes up to as long as
// a short product. When they outgrow cacheBytes it starts afresh.
var outers struct {
	sync.Mutex
	byShape map[shape]*outer
	bytes   int
}

const cacheBytes = 16 << 20

func outerFor(sh shape) *outer {
	outers.Lock()
	o := outers.byShape[sh]
	outers.Unlock()
	if o != nil {
		return o
	}
	o = newOuter(sh)
	if o.bytes > cacheBytes {
		return o
	}
	outers.Lock()
	defer outers.Unlock()
	if outers.byShape == nil || outers.bytes+o.bytes > cacheBytes {
		outers.byShape, outers.bytes = map[shape]*outer{}, 0
	}
	outers.byShape[sh] = o
	outers.bytes += o.bytes
	return o
}

func newOuter(sh shape) *outer {
	o, s := new(outer), newScheduler(sh.format, sh.n, sh.format.laneBits())
	length, lanes := numeric.CeilPowerOfTwo(sh.leaves), sh.format.lanes()
	// Groups of bit planes need not be full, so they are not nodes, and have no levels of their own.
	nodeLen := lanes
	if sh.format.sliced() {
		nodeLen = 1
	}
	transform := func(count, leafLen int) (inputs []uint32, steps program, leaves []piece) {
		leaves, s.leafLen = s.input(count, length), leafLen
		inputs = s.offsets(leaves[:count])
		s.forward(leaves, 0, sh.leaves)
		return inputs, s.finish(), leaves
	}
	var a, b []piece
	if sh.blocks {
		o.short, o.forwardShort, b = transform(sh.short, 1)
	} else {
		o.short, o.forwardShort, b = transform(sh.short, nodeLen)
	}
	o.long, o.forwardLong, a = transform(sh.long, nodeLen)

	c := make([]piece, length)
	s.leafLen = 1
	for i := 0; i < sh.leaves; i += lanes {
		end, turn := min(i+lanes, sh.leaves), s.turnAt(i, nodeLen, length)
		s.forward(a[i:][:nodeLen], turn, nodeLen)
		if !sh.blocks {
			s.forward(b[i:][:nodeLen], turn, nodeLen)
		}
		g := group{forward: s.finish(), long: s.offsets(a[i:end]), short: s.offsets(b[i:end])}
		for j := i; j < end; j += 8 {
			g.halvings = append(g.halvings, uint8(leafHalvings(j, sh.leaves, length)))
		}
		if !sh.blocks {
			s.release(b[i:end]...)
		}
		s.release(a[i:end]...) // a group is read before any of it is written
		copy(c[i:], s.input(end-i, end-i))
		g.product = s.offsets(c[i:end])
		s.inverse(c[i:][:nodeLen], turn)
		g.inverse = s.finish()
		o.groups = append(o.groups, g)
	}
	s.leafLen = nodeLen
	s.inverseTruncated(c, 0, sh.leaves)
	o.product, o.inverse, o.words = s.offsets(c[:sh.leaves]), s.finish(), s.words()
	o.bytes = 4 * (s.room + 6*sh.leaves)
	return o
}
