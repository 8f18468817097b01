package main

import (
	"fmt"
	"math/bits"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// A transform walks a binary tree. The block at node i is a residue modulo
// x^2h - w[i]², and one level of butterflies splits it into its residues modulo
// x^h - w[i] and x^h + w[i], at nodes 2i and 2i+1. So each block has a single
// twiddle, and the tables w ("roots") and "quotients" are read in order.
//
// These kernels take every slice as bytes, whatever the size of the field's elements.

type direction string

const forward, inverse direction = "Forward", "Inverse"

// levels lists the levels below a node, from 0 at the top, in the order they are done.
func (d direction) levels(n int) []int {
	return vec.Times(n, func(i int) int {
		if d == inverse {
			return n - 1 - i
		}
		return i
	})
}

// butterfly does the step-th of so many levels. first says that x is the first
// element of the pass.
func (d direction) butterfly(in field, x, y vec.Vec, w factor, step, levels int, first bool) (vec.Vec, vec.Vec) {
	if d == forward {
		return in.forward(x, y, w, step == 0 && first)
	}
	return in.inverse(x, y, w, step%2 == 1 || step == levels-1)
}

// twiddles finds the factors below a node.
type twiddles struct {
	f    *vec.Func
	in   field
	node vec.Int // a variable: the offset of the node in the tables
}

func newTwiddles(f *vec.Func, in field) twiddles {
	return twiddles{f, in, f.Arg("node").Shl(bits.TrailingZeros(uint(in.lane())))}
}

// at returns a function that loads count twiddles of a level, from the i-th on,
// repeated to fill a vector.
func (t twiddles) at(level int) func(i, count int) factor {
	offset, size := t.node.Shl(level), int(t.in.lane())
	roots, quotients := t.f.Base("roots").Add(offset), t.f.Base("quotients").Add(offset)
	return func(i, count int) factor {
		load := func(table vec.Int) vec.Vec { return t.f.LoadRepeated(t.in.lane(), table.At(i*size), count*size) }
		return t.in.factor(load(roots), load(quotients), count == 1)
	}
}

// preload loads n factors at once, if there are registers to keep them in.
func preload(in field, n int, load func(i int) factor) func(i int) factor {
	if in.lacksRegisters() {
		return load
	}
	factors := vec.Times(n, load)
	return func(i int) factor { return factors[i] }
}

// pass does one or two levels of butterflies between whole vectors.
//
// A butterfly is one long chain, and a core looks too little ahead to overlap many. So an
// iteration takes as many columns as the registers hold, from two blocks if one has too few.
func pass(d direction, levels int) vec.Kernel {
	return vec.Kernel{
		Name:      fmt.Sprintf("%sRadix%d", d, 1<<levels),
		Doc:       fmt.Sprintf("takes a as blocks of %d rows, stride bytes apart, at consecutive nodes, and transforms the first width bytes of the rows. The width, from two vectors, and the number of blocks are powers of two.", 1<<levels),
		Signature: "func(a, roots, quotients []byte, modulus *[4]uint64, node, stride, width int)",
		Writes:    []string{"a"},
		Schedule:  true,
		LookFar:   true,
		Forms: inFields(allFields, func(f *vec.Func, in field) {
			switch {
			case f.Target == vec.AVX512:
				f.If(f.Arg("width").Lt(vec.Imm(4*f.Width())), func() {
					d.narrowPass(f, in, levels)
					f.Return()
				})
				d.sweepColumns(f, in, levels, 4, true)
			case f.Target == vec.AVX2 && in.lane() == vec.U64:
				d.sweepColumns(f, in, levels, 1, true)
			default:
				d.sweepColumns(f, in, levels, 2, true)
			}
		}),
	}
}

// narrowPass is for rows of two vectors. Only the shortest transforms have a single block of them.
func (d direction) narrowPass(f *vec.Func, in field, levels int) {
	if levels == 2 {
		f.If(f.Arg("stride").Shl(levels).Lt(f.Len("a")), func() {
			d.sweepBlocks(f, in, levels)
			f.Return()
		})
	}
	d.sweepColumns(f, in, levels, 2, false)
}

// sweepColumns does a pass with so many columns of one block an iteration. The twiddle of
// node 0 is 1, and that node has all of a cyclic transform's first level, half of its
// second, and so on. If skipOnes is set, it gets a loop without those multiplications.
func (d direction) sweepColumns(f *vec.Func, in field, levels, columns int, skipOnes bool) {
	a, stride, t := f.Base("a"), f.Arg("stride"), newTwiddles(f, in)
	end := a.Add(f.Len("a"))
	block := func(atNodeZero bool) {
		factors := vec.Times(levels, func(level int) func(int) factor {
			load := t.at(level)
			return preload(in, 1<<level, func(i int) factor {
				if atNodeZero && i == 0 {
					return factor{isOne: true}
				}
				return load(i, 1)
			})
		})
		column := a.Copy()
		columnsEnd := a.Add(f.Arg("width"))
		f.DoWhile(column.Lt(columnsEnd), func() {
			row := []vec.Int{column}
			for i := 1; i < 1<<levels; i++ {
				row = append(row, row[i-1].Add(stride))
			}
			d.transformRows(f, in, len(row), columns, func(i, c int) vec.Mem { return row[i].Vector(c) }, factors)
			column.Inc(vec.Imm(columns * f.Width()))
		})
		a.Inc(stride.Shl(levels))
		t.node.Inc(vec.Imm(in.lane()))
	}
	if skipOnes {
		f.If(t.node.Eq(vec.Imm(0)), func() { block(true) })
	}
	f.While(a.Lt(end), func() { block(false) })
}

// sweepBlocks does a pass whose rows are two vectors, with two blocks an iteration.
func (d direction) sweepBlocks(f *vec.Func, in field, levels int) {
	const blocks, columns = 2, 2
	a, t, rows := f.Base("a"), newTwiddles(f, in), blocks<<levels
	end := a.Add(f.Len("a"))
	f.Until(a, end, rows*columns*f.Width(), func() {
		factors := vec.Times(levels, func(level int) func(int) factor {
			load := t.at(level)
			return func(i int) factor { return load(i, 1) }
		})
		d.transformRows(f, in, rows, columns, func(i, c int) vec.Mem { return a.Vector(i*columns + c) }, factors)
		t.node.Inc(vec.Imm(blocks * int(in.lane())))
	})
}

// transformRows does a level for each of factors, on the rows of one or more blocks.
func (d direction) transformRows(f *vec.Func, in field, rows, columns int, at func(row, column int) vec.Mem, factors []func(i int) factor) {
	levels := len(factors)
	x := vec.Times(rows, func(i int) []vec.Vec {
		return vec.Times(columns, func(c int) vec.Vec { return f.Load(in.lane(), at(i, c)) })
	})
	for step, level := range d.levels(levels) {
		half := 1 << (levels - level - 1)
		for first := 0; first < rows; first += 2 * half {
			w := factors[level](first / half / 2)
			for i := first; i < first+half; i++ {
				for c := range columns {
					x[i][c], x[i+half][c] = d.butterfly(in, x[i][c], x[i+half][c], w, step, levels, i%(1<<levels) == 0)
				}
			}
		}
	}
	for i := range rows {
		for c := range columns {
			x[i][c].Store(at(i, c))
		}
	}
}

// leaves does the levels within a pair of vectors. Zipping the pair after each
// level lines up the next one's butterflies, with their twiddles in the order of
// the table, and the last zip restores the order of the elements.
func leaves(d direction) vec.Kernel {
	return vec.Kernel{
		Name:      string(d) + "Leaves",
		Doc:       "takes a, four vectors times a power of two, as blocks of two vectors at consecutive nodes, and transforms each completely. The side of the leaves is in residues.",
		Signature: "func(a, roots, quotients []byte, modulus *[4]uint64, node int)",
		Writes:    []string{"a"},
		Schedule:  true,
		LookFar:   true,
		Forms: inFields(allFields, func(f *vec.Func, in field) {
			// One level's butterflies wait for the last's. Only many pairs at once hide that.
			const few, many = 2, 8
			levels := d.levels(bits.Len(uint(f.Lanes(in.lane()))))
			if f.Target == vec.AVX512 {
				f.If(f.Len("a").Lt(vec.Imm(2*many*f.Width())).Not(), func() {
					d.sweepLeaves(f, in, many, levels, 0, len(levels))
					f.Return()
				})
			}
			for step := range levels {
				d.sweepLeaves(f, in, few, levels, step, step+1)
			}
		}),
	}
}

// sweepLeaves does levels[from:to] for so many pairs an iteration.
func (d direction) sweepLeaves(f *vec.Func, in field, pairs int, levels []int, from, to int) {
	a, t := f.Base("a"), newTwiddles(f, in)
	end := a.Add(f.Len("a"))
	f.Until(a, end, 2*pairs*f.Width(), func() {
		x := vec.Times(2*pairs, func(i int) vec.Vec { return f.Load(in.lane(), a.Vector(i)) })
		for step := from; step < to; step++ {
			load, count := t.at(levels[step]), 1<<levels[step]
			for i := range pairs {
				x[2*i], x[2*i+1] = d.leafLevel(in, x[2*i], x[2*i+1], load(i*count, count), step, len(levels))
			}
		}
		for i := range x {
			x[i].Store(a.Vector(i))
		}
		t.node.Inc(vec.Imm(pairs * int(in.lane())))
	})
}

func (d direction) leafLevel(in field, u, v vec.Vec, w factor, step, levels int) (vec.Vec, vec.Vec) {
	if d == inverse {
		if step == 0 {
			u, v = in.enter(u), in.enter(v)
		}
		u, v = u.Unzip(v)
		return d.butterfly(in, u, v, w, step, levels, true)
	}
	u, v = d.butterfly(in, u, v, w, step, levels, true)
	if step == levels-1 {
		u, v = in.leave(u), in.leave(v)
	}
	return u.Zip(v)
}

var twist = vec.Kernel{
	Name:      "Twist",
	Doc:       "multiplies each two vectors of a by the first two of the tables, between two passes of either direction.",
	Signature: "func(a, roots, quotients []byte, modulus *[4]uint64)",
	Writes:    []string{"a"},
	Schedule:  true,
	Forms: inFields(allFields, func(f *vec.Func, in field) {
		a, roots, quotients := f.Base("a"), f.Base("roots"), f.Base("quotients")
		factors := preload(in, 2, func(i int) factor {
			return in.factor(f.Load(in.lane(), roots.Vector(i)), f.Load(in.lane(), quotients.Vector(i)), false)
		})
		end := a.Add(f.Len("a"))
		f.Until(a, end, 2*f.Width(), func() {
			for i, x := range vec.Times(2, func(i int) vec.Vec { return in.mulLazy(f.Load(in.lane(), a.Vector(i)), factors(i)) }) {
				x.Store(a.Vector(i))
			}
		})
	}),
}
