package sumsample

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/equality"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// matrices are two sets, laid out as in Lemmas 3.2 and 3.3. Each is hashed modulo a prime p.
// With the residue of a sum z written as i·width + j,
//
//	A[i][k] = the x with the residue i·width - k
//	B[k][j] = the y with the residue k + j
//
// and the witnesses of z are the k below p with A[i][k] + B[k][j] = z. Once one of them is
// known, the pivot, Fredman's trick says that the others are those with
//
//	A[i][k] - A[i][pivot] = B[pivot][j] - B[k][j]
//
// The left side is free of j and the right of i. So one equality product counts them for
// every sum that has that pivot as a witness.
type matrices struct {
	x, y     hashed
	p, width int
	// An element is kept as its quotient: what is left, in multiples of p, without its index.
	a       []int64 // A[i][k] is at i·width - k + p
	minusB  []int64 // -B[k][j] is at k + j
	largest int64   // difference of two quotients of one set
}

// hashed is a set whose least element counts as 0. The first with each residue is placed.
type hashed struct {
	least            int64
	placed, collided []int64
}

// These stand for residues without an element. No sum or difference of quotients is near them.
const (
	missingA = 1 << 50
	missingB = 1 << 40
)

// newMatrices reports false if differences of quotients would not fit in 32 bits.
func newMatrices(random *rand.Rand, x, y []int64) (m *matrices, ok bool) {
	n := max(len(x), len(y), 2)
	p := n + random.IntN(n/8+1)
	for !numeric.IsPrime(uint64(p)) {
		p++
	}
	m = &matrices{x: hashed{least: slices.Min(x)}, y: hashed{least: slices.Min(y)}, p: p}
	m.largest = max(slices.Max(x)-m.x.least, slices.Max(y)-m.y.least)/int64(p) + 1
	if m.largest >= math.MaxInt32 {
		return nil, false
	}
	// Wide rather than square, since the product has a fixed cost for each element of A.
	m.width = min(numeric.RoundUp(int(2*math.Sqrt(float64(p))), 32), p)
	m.a, m.minusB = slices.Repeat([]int64{missingA}, 2*p), slices.Repeat([]int64{missingB}, 2*p)
	m.x.place(m.a, x, 1)
	m.y.place(m.minusB, y, -1)
	return m, true
}

// place stores each quotient twice, a period apart, so that no index needs reducing.
func (h *hashed) place(table, elements []int64, sign int64) {
	p, first := int64(len(table)/2), max(sign, 0) // the indexes of A start at -p
	for _, element := range elements {
		quotient, residue := (element-h.least)/p, (element-h.least)%p
		if table[residue] < missingB {
			h.collided = append(h.collided, element)
			continue
		}
		h.placed = append(h.placed, element)
		table[residue], table[residue+p] = sign*(quotient+first), sign*(quotient+first-1)
	}
}

// A cell is a query at its place in the product.
type cell struct {
	query
	i, j     int
	quotient int64
}

func (m *matrices) isWitness(c cell, k int) bool {
	return m.a[c.i*m.width-k+m.p]-m.minusB[k+c.j] == c.quotient
}

// multiply is the many-witnesses case of Lemma 3.1. It tries random pivots, and counts the
// sampled witnesses among the placed elements for each sum that one of them hits.
func (c Counter) multiply(ctx context.Context, m *matrices, queries []query) (hit, missed []query) {
	var cells []cell
	for _, q := range queries {
		sum := uint64(q.sum - m.x.least - m.y.least)
		residue, quotient := int(sum%uint64(m.p)), sum/uint64(m.p)
		cells = append(cells, cell{q, residue / m.width, residue % m.width, int64(min(quotient, missingB/2))})
	}
	sample := slices.Collect(Draw(c.Random, m.p, c.Rate))
	rows, cols := newAxis(numeric.CeilDiv(m.p, m.width)), newAxis(m.width)
	for made, misses := 0, 0; misses < maxMisses && len(cells) > 0 && ctx.Err() == nil; misses++ {
		pivot, rest := c.Random.IntN(m.p), len(cells)
		rows.reset()
		cols.reset()
		for n := len(cells) - 1; n >= 0; n-- {
			if m.isWitness(cells[n], pivot) {
				rows.add(cells[n].i)
				cols.add(cells[n].j)
				rest--
				cells[n], cells[rest] = cells[rest], cells[n]
			}
		}
		if !c.productPays(m, made, len(cells)-rest, len(rows.used), len(cols.used)) {
			continue
		}
		product := differenceProduct[uint32]
		if m.isNarrow() {
			product = differenceProduct[uint16]
		}
		counts := product(ctx, c.Kernels, m, pivot, rows.used, sample, cols.used)
		for _, q := range cells[rest:] {
			*q.count += int64(counts[rows.indexOf(q.i)*len(cols.used)+cols.indexOf(q.j)])
			hit = append(hit, q.query)
		}
		cells, made, misses = cells[:rest], made+1, -1
	}
	for _, q := range cells {
		missed = append(missed, q.query)
	}
	return hit, missed
}

// isNarrow reports whether differences fit in 16 bits, beside two values for missing elements.
func (m *matrices) isNarrow() bool { return m.largest < math.MaxInt16 }

// differenceProduct returns the equality product of the two sides of Fredman's trick, on
// some rows, sampled k and columns.
func differenceProduct[T uint16 | uint32](ctx context.Context, set kernels.Set, m *matrices, pivot int, rows, sample, cols []int) []uint32 {
	const depth = 256 // so many k at a time
	counts, top := make([]uint32, len(rows)*len(cols)), int64(^T(0))
	entries, loan := numeric.Borrow[T](depth * (len(rows) + len(cols)))
	defer loan.Return()
	a, b := entries[:depth*len(rows)], entries[depth*len(rows):]
	origins := make([]int64, len(cols))
	for n, j := range cols {
		origins[n] = m.minusB[pivot+j] - m.largest
	}
	for ks := range slices.Chunk(sample, depth) {
		for n, i := range rows {
			row, last := a[n*len(ks):][:len(ks)], i*m.width+m.p
			origin := m.a[last-pivot] - m.largest
			for n, k := range ks {
				row[n] = T(min(m.a[last-k]-origin, top))
			}
		}
		for n, k := range ks {
			row, from := b[n*len(cols):][:len(cols)], m.minusB[k:]
			for n, j := range cols {
				row[n] = T(min(from[j]-origins[n], top-1))
			}
		}
		if equality.AddProduct(ctx, set, counts, a, b, len(rows), len(ks), len(cols)) != nil {
			break
		}
	}
	return counts
}

// An axis is the rows, or the columns, in which a pivot hits a sum. The product has no others.
type axis struct {
	used    []int
	numbers []int // one more than the index into used
}

func newAxis(n int) *axis { return &axis{numbers: make([]int, n)} }

func (a *axis) indexOf(i int) int { return a.numbers[i] - 1 }

func (a *axis) add(i int) {
	if a.numbers[i] == 0 {
		a.used = append(a.used, i)
		a.numbers[i] = len(a.used)
	}
}

func (a *axis) reset() {
	for _, i := range a.used {
		a.numbers[i] = 0
	}
	a.used = a.used[:0]
}
