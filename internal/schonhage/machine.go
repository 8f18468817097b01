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
	halvings  int
	scale     uint32
	constants *productConstants // aligned, like scratch
}

const constantWords = len(productConstants{}) * rowWords

// scratchWords returns what a machine needs for outer pieces of this shape.
func (s shape) scratchWords() int {
	_, r := factors(s.n)
	rotations := 4 * s.format.planes() * max(s.n*s.format.laneBits()/64, r*rowWords) // of the pure-Go forms
	return constantWords + max(rotations, 6*r*rowWords, 3*chunkWords(s.format))
}

func newMachine(set kernels.Set, f format, p uint32, scratch []uint64) machine {
	constants := (*productConstants)(unsafe.Pointer((*[constantWords]uint64)(scratch)))
	return machine{arithmetic: arithmetic{set.Tier(), f, p}, set: set, scratch: scratch[constantWords:], constants: constants}
}

// setScale makes the products, of so many terms, come out halved so many times.
func (m *machine) setScale(halvings, terms int) {
	if m.scale == 0 || halvings != m.halvings {
		m.halvings, m.scale = halvings, m.inverseOfTwoTo(halvings)
		m.setConstants(m.constants, m.scale, terms)
	}
}

// run stops early if ctx is cancelled.
func (m *machine) run(ctx context.Context, memory []uint64, p *program) {
	const batchesPerCheck = 64
	tier, form, modulus := m.tier, m.format.form(), int(m.modulus)
	memory = memory[:p.words:len(memory)]
	for i, b := range p.batches {
		switch {
		case i%batchesPerCheck == batchesPerCheck-1 && ctx.Err() != nil:
			return
		case !m.vector():
			m.runGeneric(memory, b, p.size/8)
		case b.operation == multiply && m.wide():
			asm.WideProducts(tier, form, memory, b.steps, m.scratch[:6*p.size/8], p.size, m.constants)
		case b.operation == multiply:
			asm.NarrowProducts(tier, form, memory, b.steps, m.scratch[:6*p.size/8], p.size, m.constants)
		case b.operation == radix2:
			asm.RingButterflies2(tier, form, memory, b.steps, m.scratch[:p.size/8+2*rowWords], p.size, modulus)
		default:
			asm.RingButterflies4(tier, form, memory, b.steps, m.scratch[:p.size/8+2*rowWords], p.size, modulus)
		}
	}
}
