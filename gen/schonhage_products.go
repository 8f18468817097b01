package main

import "github.com/kangaroo/kangaroo/gen/vec"

// A schoolbook product modulo x^n + 1 takes one polynomial in each lane. Its
// coefficient k is the sum of a[i] * b[k-i], where b[j-n] is -b[j]. So it first
// writes two tables of pairs of vectors: b from index -n on, and then a.

// schoolbook has the addresses of one vector's width of a step's polynomials, which
// have a coefficient in every unit, and those of the tables.
type schoolbook struct {
	a, b, product      vec.Int
	size               vec.Int // of a plane
	negative, positive vec.Int // the entries of b[-n] and b[0]
	left               vec.Int // the entry of a[0]
	constants          vec.Int
}

// eachSchoolbook runs phases that write the tables and use them, in turn.
func eachSchoolbook(f *vec.Func, phases ...func(s schoolbook)) {
	eachStep(f, func(step vec.Int) {
		column := f.Int(0)
		f.DoWhile(column.Lt(vec.Imm(unit)), func() {
			for _, phase := range phases { // each loads only the addresses that it uses
				memory := f.Base("memory").Add(column)
				s := schoolbook{
					a: memory.Add(stepField(f, step, stepSources, 0)), b: memory.Add(stepField(f, step, stepSources, 1)),
					product: memory.Add(stepField(f, step, stepDestinations, 0)),
					size:    f.Arg("size"), negative: f.Base("scratch"), constants: f.Arg("constants"),
				}
				table := s.size.Mul(f.Int(int64(f.Width()))).Shr(5)
				s.positive = s.negative.Add(table)
				s.left = s.positive.Add(table)
				phase(s)
			}
			column.Inc(vec.Imm(f.Width()))
		})
	})
}

// storeEntry writes the next entry of a table.
func storeEntry(f *vec.Func, table vec.Int, entry ...vec.Vec) {
	for i, v := range entry {
		v.Store(table.Vector(i))
	}
	table.Inc(vec.Imm(len(entry) * f.Width()))
}

// The constants of a product, which take a unit each. All but the last fill its lanes.
const (
	productModulus   = unit * iota // p, in the lanes that are multiplied
	productHalf                    // (p-1)/2, likewise
	productModulus16               // p, in 16-bit lanes like the next four
	productScale                   // c, the scale times 2^16; for bit planes, this and the next two are the bits of each lane's scale
	productScaleOverP
	productHighScale // c times 2^16
	productHighScaleOverP
	productPairs // how many pairs of terms a sum can take, a multiple of 4
)

// tritProducts writes a trit as whether it is nonzero and, if so, whether it is
// negative. A term then takes five instructions with AVX-512, and eight without.
func tritProducts(f *vec.Func) {
	entry, outputs := 2*f.Width(), 8
	if f.Target == vec.AVX2 {
		outputs = 4
	}
	eachSchoolbook(f, func(s schoolbook) {
		negate, end := f.Load(vec.U64, s.constants.At(productScale+unit)), s.a.Add(s.size)
		f.Until(s.a, end, unit, func() {
			one, two := f.Load(vec.U64, s.a.At(0)), f.Load(vec.U64, s.a.Index(s.size))
			storeEntry(f, s.left, one.Or(two), two.Xor(negate))
			one, two = f.Load(vec.U64, s.b.At(0)), f.Load(vec.U64, s.b.Index(s.size))
			nonzero := one.Or(two)
			storeEntry(f, s.negative, nonzero, one)
			storeEntry(f, s.positive, nonzero, two)
			s.b.Inc(vec.Imm(unit))
		})
	}, func(s schoolbook) {
		end, leftEnd := s.product.Add(s.size), s.left.Add(s.left.Sub(s.positive))
		f.Until(s.product, end, outputs*unit, func() {
			zeros := func(int) vec.Vec { return f.Zero(vec.U64) }
			nonzero, negative := vec.Times(outputs, zeros), vec.Times(outputs, zeros)
			a, b := s.left.Copy(), s.positive.Copy()
			f.DoWhile(a.Lt(leftEnd), func() {
				aNonzero, aNegative := f.Load(vec.U64, a.Vector(0)), f.Load(vec.U64, a.Vector(1))
				for k := range outputs {
					// A term gives a zero sum its own sign, and any other sum the opposite one, or 0.
					term := aNonzero.And(f.Load(vec.U64, b.Vector(2*k)))
					flips := f.Load(vec.U64, b.Vector(2*k+1)).Xor3(aNegative, nonzero[k]).XorAnd(negative[k], term)
					negative[k].Set(negative[k].Xor(flips))
					nonzero[k].Set(flips.OrXor(nonzero[k], term))
				}
				a.Inc(vec.Imm(entry))
				b.Inc(vec.Imm(-entry))
			})
			twos := s.product.Add(s.size)
			for k := range outputs {
				nonzero[k].AndNot(negative[k]).Store(s.product.At(k * unit))
				nonzero[k].And(negative[k]).Store(twos.At(k * unit))
			}
			s.positive.Inc(vec.Imm(outputs * entry))
		})
	})
}

// pairProducts multiplies in lanes of 8 or 16 bits, whose sums of pairs have twice that.
type pairProducts struct {
	f    *vec.Func
	lane vec.Lane
	load func(m vec.Mem) vec.Vec
	// store takes the residue of a sum. If a sum has only some of the terms, clears is
	// set, and store adds to a product that starts as zero.
	store  func(s schoolbook, residue vec.Vec, m vec.Mem)
	clears bool
}

// inOwnLanes multiplies residues in the lanes that they are in.
func inOwnLanes(f *vec.Func, lane vec.Lane) {
	pp := pairProducts{f: f, lane: lane, clears: true, load: func(m vec.Mem) vec.Vec { return f.Load(lane, m) }}
	pp.store = func(s schoolbook, residue vec.Vec, m vec.Mem) {
		sum := residue.Add(f.Load(lane, m))
		sum.Reduce(f.Load(lane, s.constants.At(productModulus))).Store(m)
	}
	eachSchoolbook(f, pp.fill, pp.multiply)
}

// inWiderLanes multiplies the even bytes in 16-bit lanes, and then the odd ones.
func inWiderLanes(f *vec.Func) {
	even := pairProducts{
		f: f, lane: vec.U16,
		load:  func(m vec.Mem) vec.Vec { return f.Load(vec.U16, m).Shl(8).Shr(8) },
		store: func(_ schoolbook, residue vec.Vec, m vec.Mem) { residue.Store(m) },
	}
	odd := pairProducts{
		f: f, lane: vec.U16,
		load:  func(m vec.Mem) vec.Vec { return f.Load(vec.U16, m).Shr(8) },
		store: func(_ schoolbook, residue vec.Vec, m vec.Mem) { residue.Shl(8).Or(f.Load(vec.U16, m)).Store(m) },
	}
	eachSchoolbook(f, even.fill, even.multiply, odd.fill, odd.multiply)
}

// fill writes the tables. An entry has a[i] and a[i+1], or b[j] and b[j-1], side by
// side: first for the even lanes and then for the odd ones. Residues are centred
// on 0, except bytes of a, which must be unsigned.
func (pp pairProducts) fill(s schoolbook) {
	f, lane := pp.f, pp.lane
	p, half := f.Load(lane, s.constants.At(productModulus)), f.Load(lane, s.constants.At(productHalf))
	zero, pairUp := f.Zero(lane), fieldSwapper(f, lane.Bits())
	centred := func(m vec.Mem) vec.Vec { return half.Add(pp.load(m)).Reduce(p).Sub(half) }
	left := centred
	if lane == vec.U8 {
		left = pp.load
	}
	end := s.b.Add(s.size)
	previous := zero.Sub(centred(end.At(-unit)))
	f.Until(s.b, end, 2*unit, func() {
		even, odd := pairUp(left(s.a.At(0)), left(s.a.At(unit)))
		storeEntry(f, s.left, even, odd)
		for j := range 2 {
			current := centred(s.b.At(j * unit))
			even, odd := pairUp(current, previous)
			previous.Set(current)
			storeEntry(f, s.positive, even, odd)
			storeEntry(f, s.negative, zero.Sub(even), zero.Sub(odd))
			if pp.clears {
				zero.Store(s.product.At(j * unit))
			}
		}
		s.a.Inc(vec.Imm(2 * unit))
		s.product.Inc(vec.Imm(2 * unit))
	})
}

// reducer returns a function that gives the scaled residues of the sums of the even
// and the odd lanes, by Montgomery's multiplication.
func (pp pairProducts) reducer(s schoolbook) func(even, odd vec.Vec) vec.Vec {
	constant := func(field int) vec.Vec { return pp.f.Load(vec.U16, s.constants.At(field)) }
	p, swap := constant(productModulus16), fieldSwapper(pp.f, 16)
	scaled := func(x vec.Vec, field int) vec.Vec {
		multiple := x.Mul(constant(field + unit)).MulHighSigned(p)
		return lift(x.MulHighSigned(constant(field)).Sub(multiple), p)
	}
	return func(even, odd vec.Vec) vec.Vec {
		if pp.lane == vec.U8 {
			return scaled(even, productScale).Or(scaled(odd, productScale).Shl(8)).As(vec.U8)
		}
		low, high := swap(even, odd)
		low, high = low.As(vec.U16), high.As(vec.U16)
		high = high.Add(low.Shr(15)) // since low is taken as signed
		return scaled(low, productScale).Add(scaled(high, productHighScale)).Reduce(p)
	}
}

// multiply keeps the sums of several coefficients in registers, and takes four
// pairs of a at a time, so that most loads of b serve several of them.
func (pp pairProducts) multiply(s schoolbook) {
	const unroll = 4
	f := pp.f
	entry, outputs, newSum := 2*f.Width(), 4, f.PairSum
	if f.Target == vec.AVX512 {
		outputs = 8
	}
	if pp.lane == vec.U8 {
		newSum = f.BytePairSum
	}
	addTerms := func(sums []vec.PairSum, a, b vec.Int, parity int) {
		left := vec.Times(unroll, func(i int) vec.Vec { return f.Load(pp.lane, a.Vector(2*i+parity)) })
		for j := outputs - 1; j >= 2-2*unroll; j-- {
			right := f.Load(pp.lane, b.Vector(2*j+parity))
			for i := range unroll {
				if k := j + 2*i; k >= 0 && k < outputs {
					sums[k].AddMul(left[i], right)
				}
			}
		}
	}
	end, leftEnd := s.product.Add(s.size), s.left.Add(s.left.Sub(s.positive).Shr(1))
	span := f.LoadInt(vec.U32, s.constants.At(productPairs)).Mul(f.Int(int64(entry)))
	f.Until(s.product, end, outputs*unit, func() {
		a, b := s.left.Copy(), s.positive.Copy()
		f.DoWhile(a.Lt(leftEnd), func() {
			sums, full := vec.Times(2*outputs, func(int) vec.PairSum { return newSum() }), a.Add(span)
			f.DoWhile(a.Lt(full), func() {
				addTerms(sums[:outputs], a, b, 0)
				addTerms(sums[outputs:], a, b, 1)
				a.Inc(vec.Imm(unroll * entry))
				b.Inc(vec.Imm(-2 * unroll * entry))
			})
			reduce := pp.reducer(s)
			for k := range outputs {
				pp.store(s, reduce(sums[k].Value(), sums[outputs+k].Value()), s.product.At(k*unit))
			}
		})
		s.positive.Inc(vec.Imm(outputs * entry))
	})
}

const productSignature = "func(memory []uint64, steps []uint32, scratch []uint64, size int, constants *[8][8]uint64)"

var narrowProducts = vec.Kernel{
	Name: "NarrowProducts",
	Doc: "sets the first destination of each of one or more steps to the scaled products of its first two sources, lane by lane. " +
		"A plane has size bytes, which is 64 for each of a multiple of 16 coefficients. It overwrites 6*size bytes of scratch, or 12*size for three planes.",
	Signature: productSignature,
	Writes:    []string{"memory", "scratch"},
	Forms: append([]vec.Form{
		{Name: "Trits", Body: tritProducts},
		{Name: "Lanes8", Body: func(f *vec.Func) { inOwnLanes(f, vec.U8) }},
	}, threePlaneForms(planeProducts)...),
}

var wideProducts = vec.Kernel{
	Name:      "WideProducts",
	Doc:       "is NarrowProducts with sums of 32 bits.",
	Signature: productSignature,
	Writes:    []string{"memory", "scratch"},
	Optional:  []vec.Feature{vec.VNNI},
	Forms: []vec.Form{
		{Name: "Lanes8", Body: func(f *vec.Func) {
			if f.Has(vec.VNNI) {
				inQuads(f)
			} else {
				inWiderLanes(f)
			}
		}},
		{Name: "Lanes16", Body: func(f *vec.Func) { inOwnLanes(f, vec.U16) }},
	},
}
