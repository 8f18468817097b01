package schonhage

import (
	"fmt"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/trial"
)

// codes returns the triple that has code(i) in lane i.
func codes(code func(lane int) int) (t triple) {
	for i := range 64 {
		c := uint64(code(i))
		t.low, t.middle, t.high = t.low|c&1<<i, t.middle|c>>1&1<<i, t.high|c>>2&1<<i
	}
	return t
}

// The lanes of these have every pair of codes.
var (
	firstCodes  = codes(func(i int) int { return i % 8 })
	secondCodes = codes(func(i int) int { return i / 8 })
)

func (t triple) number(lane, highWeight int) int {
	return int(t.low>>lane&1) + 2*int(t.middle>>lane&1) + highWeight*int(t.high>>lane&1)
}

// checkResidues compares each lane of got with a function of that lane of firstCodes and secondCodes.
func checkResidues(t *trial.T, name string, p int, got triple, want func(a, b int) int) {
	for i := range 64 {
		a, b := firstCodes.number(i, p-3), secondCodes.number(i, p-3)
		if residue := got.number(i, p-3); (residue-want(a, b))%p != 0 {
			t.Failf("%s of %d and %d modulo %d is %d", name, a, b, p, residue)
		}
	}
}

var threePlanes = map[format]int{planes5: 5, planes7: 7}

func TestCircuitsOnEveryCode(t *testing.T) {
	trial.Check(func(t *trial.T) {
		a, b := firstCodes, secondCodes
		a5, b5, a7, b7 := factor5(a), factor5(b), factor7(a), factor7(b)
		checkResidues(t, "mean", 5, mean5(a, b), func(a, b int) int { return 3 * (a + b) })
		checkResidues(t, "half", 5, halve5(a), func(a, _ int) int { return 3 * a })
		checkResidues(t, "product", 5, times5(&a5, &b5), func(a, b int) int { return a * b })
		checkResidues(t, "negated product", 7, minusTimes7(&a7, &b7), func(a, b int) int { return -a * b })
		for f, p := range threePlanes {
			checkResidues(t, "sum", p, f.add(a, b), func(a, b int) int { return a + b })
			checkResidues(t, "negation", p, a.negated(), func(a, _ int) int { return -a })
			for code := range 8 {
				if f.fromBinary(a).number(code, p-3)%p != code%p || f.toBinary(a).number(code, 4) != a.number(code, p-3)%p {
					t.Failf("modulo %d, code %d is converted wrongly", p, code)
				}
			}
		}
	}).Rounds(t, 1, 1)
}

// eachThreePlanes gives check a machine for each tier and format.
func eachThreePlanes(t *testing.T, check func(t *trial.T, m *machine, p int)) {
	trial.Check(func(t *trial.T) {
		t.EachTier(func(tier dispatch.Tier) {
			for f, p := range threePlanes {
				m := newMachine(kernelsOf(t, tier), f, uint32(p), trial.Dirty[uint64](t, shape{format: f, n: f.minLen()}.scratchWords()))
				check(t, &m, p)
			}
		})
	}).Rounds(t, 1, 1)
}

// setRow fills row i of a piece.
func (s *scheduler) setRow(memory []uint64, offset uint32, i int, x triple) {
	for j := range rowWords {
		x.store(memory[offset/8:], i*rowWords+j, s.size/8+rowWords)
	}
}

// row returns the last word of row i of a piece.
func (s *scheduler) row(memory []uint64, offset uint32, i int) triple {
	return tripleAt(memory[offset/8:], (i+1)*rowWords-1, s.size/8+rowWords)
}

func TestButterfliesOnEveryCode(t *testing.T) {
	eachThreePlanes(t, func(t *trial.T, m *machine, p int) {
		s := newScheduler(m.format, 1, rowBits)
		x := s.input(2, 2)
		in := s.offsets(x)
		x[0], x[1] = s.butterfly2(x[0], x[1])
		out, steps, memory := s.offsets(x), s.finish(), trial.Dirty[uint64](t, s.words())
		s.setRow(memory, in[0], 0, firstCodes)
		s.setRow(memory, in[1], 0, secondCodes)
		m.run(t.Context(), memory, &steps)
		checkResidues(t, "sum", p, s.row(memory, out[0], 0), func(a, b int) int { return a + b })
		checkResidues(t, "difference", p, s.row(memory, out[1], 0), func(a, b int) int { return a - b })
	})
}

// Every coefficient of an operand is the same, so coefficient k of the product has
// k+1 equal terms and n-k-1 of their negation. That takes a sum through every residue.
func TestProductsOnEveryCode(t *testing.T) {
	const n = 16
	eachThreePlanes(t, func(t *trial.T, m *machine, p int) {
		s := newScheduler(m.format, n, rowBits)
		x := s.input(2, 2)
		in, out := s.offsets(x), s.offset(s.product(x[0], x[1]))
		steps, memory := s.finish(), trial.Dirty[uint64](t, s.words())
		for i := range n {
			s.setRow(memory, in[0], i, firstCodes)
			s.setRow(memory, in[1], i, secondCodes)
		}
		for halvings, scale := 0, 1; halvings < 4; halvings, scale = halvings+1, scale*(p+1)/2 {
			m.setScale(make([]uint8, 64), halvings, n)
			m.run(t.Context(), memory, &steps)
			for k := range n {
				name := fmt.Sprintf("coefficient %d, halved %d times,", k, halvings)
				checkResidues(t, name, p, s.row(memory, out, k), func(a, b int) int { return (2*k + 2 - n) * a * b * scale })
			}
		}
	})
}

func TestFieldsOnEveryCode(t *testing.T) {
	eachThreePlanes(t, func(t *trial.T, m *machine, p int) {
		const stride = chunkUnit / 64
		a, b, fields := trial.Dirty[uint64](t, 3*stride), trial.Dirty[uint64](t, 3*stride), trial.Dirty[uint64](t, 3*stride)
		m.enter(a, packed(trial.Fill(chunkUnit, func(i int) uint32 { return uint32(i % 8) }), uint32(p)))
		for i := range stride {
			for lane := range 64 {
				if got := tripleAt(a, i, stride).number(lane, p-3); got%p != lane%8%p {
					t.Failf("modulo %d, a field of %d enters as %d", p, lane%8, got)
				}
			}
			firstCodes.store(a, i, stride)
			secondCodes.store(b, i, stride)
		}
		m.leave(fields, a, b)
		sums := trial.Fill(chunkUnit, func(i int) uint32 { return uint32((firstCodes.number(i%64, p-3) + secondCodes.number(i%64, p-3)) % p) })
		trial.SameSlice(t, fields, packed(sums, uint32(p)))
	})
}
