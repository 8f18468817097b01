package schonhage

import (
	"context"
	"unsafe"

	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/kernels"
)

// A machine runs the kernels for one product.
type machine struct {
	arithmetic
	set     kernels.Set
	scratch []uint64

	// For the steps that multiply:
	halvings  int // of lanes
	laneScale uint32
	constants *productConstants // aligned, like scratch
}

const constantWords = len(productConstants{}) * rowWords

// scratchWords returns what a machine needs for outer pieces of this shape.
func (s shape) scratchWords() int {
	_, r := factors(s.n)
	rotations := 4 * s.format.slotBytes(max(s.n*s.format.laneBits()/8, r*rowBytes)) / 8 // of the pure-Go forms
	return constantWords + max(rotations, s.format.tableWords(r*rowBytes), chunks*chunkWords(s.format))
}

// tableWords returns the scratch of a product of pieces whose planes have size bytes.
func (f format) tableWords(size int) int {
	if f.planes() == 3 {
		return 12 * size / 8
	}
	return 6 * size / 8
}

func newMachine(set kernels.Set, f format, p uint32, scratch []uint64) machine {
	constants := (*productConstants)(unsafe.Pointer((*[constantWords]uint64)(scratch)))
	return machine{arithmetic: arithmetic{set.Tier(), f, p}, set: set, scratch: scratch[constantWords:], constants: constants}
}

// setScale makes the products, of so many terms, come out halved as often as their group asks, and so many times more.
func (m *machine) setScale(halvings []uint8, more, terms int) {
	count := int(halvings[0]) + more
	switch {
	case m.format.sliced():
		m.setLaneScales(m.constants, halvings, more)
	case m.laneScale == 0 || count != m.halvings:
		m.halvings, m.laneScale = count, m.inverseOfTwoTo(count)
		m.setConstants(m.constants, m.laneScale, terms)
	}
}

// scale returns one bit of the scales of a word of a bit plane.
func (m *machine) scale(bit int) uint64 { return m.constants[scaleRow+bit][0] }

// run stops early if ctx is cancelled.
func (m *machine) run(ctx context.Context, memory []uint64, p *program) {
	const batchesPerCheck = 64
	tier, form, modulus := m.tier, m.format.form(), int(m.modulus)
	butterflies := form
	if m.lazy() {
		butterflies = asm.LazyLanes8
	}
	memory = memory[:p.words:len(memory)]
	for i, b := range p.batches {
		switch {
		case i%batchesPerCheck == batchesPerCheck-1 && ctx.Err() != nil:
			return
		case !m.vector():
			m.runGeneric(memory, b, p.size/8)
		case b.operation == multiply && m.wide():
			asm.WideProducts(tier, form, memory, b.steps, m.scratch[:m.format.tableWords(p.size)], p.size, m.constants)
		case b.operation == multiply:
			asm.NarrowProducts(tier, form, memory, b.steps, m.scratch[:m.format.tableWords(p.size)], p.size, m.constants)
		case b.operation == radix2:
			asm.RingButterflies2(tier, butterflies, memory, b.steps, m.scratch[:p.size/8+2*rowWords], p.size, modulus)
		default:
			asm.RingButterflies4(tier, butterflies, memory, b.steps, m.scratch[:p.size/8+2*rowWords], p.size, modulus)
		}
	}
}
