package main

import "github.com/kangaroo/kangaroo/gen/vec"

// With VNNI, a lane of 32 bits adds four products of bytes at once. So an entry of
// the tables is four coefficients side by side, in four vectors: a[i] down to
// a[i-3] for every i, and b[j] up to b[j+3] for every multiple of 4.

const quadEntry = 4 * unit

func inQuads(f *vec.Func) {
	layOut := func(phase func(*vec.Func, schoolbook)) func(schoolbook) {
		return func(s schoolbook) {
			s.positive = s.negative.Add(s.size)
			s.left = s.positive.Add(s.size)
			phase(f, s)
		}
	}
	eachSchoolbook(f, layOut(fillQuads), layOut(multiplyQuads))
}

func zipBytes(a, b vec.Vec) [2]vec.Vec {
	low, high := a.ZipWithin(b)
	return [2]vec.Vec{low.As(vec.U16), high.As(vec.U16)}
}

func zipPairs(a, b [2]vec.Vec) (quads [4]vec.Vec) {
	quads[0], quads[1] = a[0].ZipWithin(b[0])
	quads[2], quads[3] = a[1].ZipWithin(b[1])
	return quads
}

func fillQuads(f *vec.Func, s schoolbook) {
	inBytes := func(field int) vec.Vec {
		v := f.Load(vec.U16, s.constants.At(field))
		return v.Shl(8).Or(v).As(vec.U8)
	}
	p, half, zero := inBytes(productModulus), inBytes(productHalf), f.Zero(vec.U8)
	end := s.a.Add(s.size)
	wrapped := func(i int) vec.Vec { return p.Sub(f.Load(vec.U8, end.At(i*unit))) }
	previous := wrapped(-1)
	before := [][2]vec.Vec{zipBytes(wrapped(-2), wrapped(-3)), zipBytes(previous, wrapped(-2))}
	f.Until(s.a, end, 4*unit, func() {
		last, pairs := previous, before
		for i := range 4 {
			current := f.Load(vec.U8, s.a.At(i*unit))
			last, pairs = current, append(pairs, zipBytes(current, last))
			for q, v := range zipPairs(pairs[i+2], pairs[i]) {
				v.Store(s.left.Vector(4*i + q))
			}
		}
		previous.Set(last)
		for i := range 4 {
			before[i/2][i%2].Set(pairs[4+i/2][i%2])
		}
		b := vec.Times(4, func(j int) vec.Vec {
			sum, _ := laneButterfly(vec.U8, f.Load(vec.U8, s.b.At(j*unit)), half, p)
			return sum.Sub(half)
		})
		for q, v := range zipPairs(zipBytes(b[0], b[1]), zipBytes(b[2], b[3])) {
			v.Store(s.positive.Vector(q))
			zero.Sub(v).Store(s.negative.Vector(q))
		}
		s.b.Inc(vec.Imm(4 * unit))
		s.left.Inc(vec.Imm(4 * quadEntry))
		s.positive.Inc(vec.Imm(quadEntry))
		s.negative.Inc(vec.Imm(quadEntry))
	})
}

// multiplyQuads computes every fourth coefficient, since those share their entries
// of a. It takes four of them at a time, and four entries.
func multiplyQuads(f *vec.Func, s schoolbook) {
	const block = 4
	reduce := pairProducts{f: f, lane: vec.U16}.reducer(s)
	unzip := f.LoadTable(f.Data([]byte{0, 4, 8, 12, 2, 6, 10, 14, 1, 5, 9, 13, 3, 7, 11, 15}).At(0))
	firstEnd, end, leftEnd := s.product.Add(vec.Imm(4*unit)), s.product.Add(s.size), s.left.Add(s.size.Shl(2))
	f.Until(s.product, firstEnd, unit, func() {
		product, right := s.product.Copy(), s.positive.Copy()
		f.Until(product, end, 4*block*unit, func() {
			sums := vec.Times(4*block, func(int) vec.Vec { return f.Zero(vec.U32) })
			a, b := s.left.Copy(), right.Copy()
			f.DoWhile(a.Lt(leftEnd), func() {
				for q := range 4 {
					left := vec.Times(block, func(i int) vec.Vec { return f.Load(vec.U8, a.Vector(16*i+q)) })
					for j := block - 1; j > -block; j-- {
						entry := f.Load(vec.U8, b.Vector(4*j+q))
						for i := max(-j, 0); i < min(block-j, block); i++ {
							sums[4*(j+i)+q].AddQuads(left[i], entry)
						}
					}
				}
				a.Inc(vec.Imm(4 * block * quadEntry))
				b.Inc(vec.Imm(-block * quadEntry))
			})
			for k := range block {
				residues := reduce(sums[4*k+2], sums[4*k+3]).Shl(8).Or(reduce(sums[4*k], sums[4*k+1]))
				residues.Lookup(unzip).Store(product.At(4 * k * unit))
			}
			right.Inc(vec.Imm(block * quadEntry))
		})
		s.left.Inc(vec.Imm(quadEntry))
	})
}
