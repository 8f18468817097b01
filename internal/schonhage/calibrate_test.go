package schonhage

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/calibrate"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestCalibrate(t *testing.T) {
	c := calibrate.Start(t)
	for _, tier := range dispatch.Available() {
		for f, name := range [...]string{trits: "trits", lanes8: "lanes8", lanes16: "lanes16", planes5: "planes5", planes7: "planes7"} {
			a := arithmetic{tier, format(f), [...]uint32{3, 17, 257, 5, 7}[f]}
			calibrateFormat(t, a, func(cost string, nanoseconds float64) {
				c.Set("tierCosts."+tier.String()+"."+name+"."+cost, nanoseconds)
			})
		}
	}
}

// A workbench is a shape with its memory. No kernel's time depends on the data.
type workbench struct {
	machine
	*outer
	inner        *inner
	pieces, rows []uint64
}

func newWorkbench(t *testing.T, a arithmetic, n, leaves int) *workbench {
	set, err := kernels.For(a.tier)
	if err != nil {
		t.Fatal(err)
	}
	s := shape{format: a.format, n: n, leaves: leaves, long: leaves, short: 1, blocks: true}
	w := &workbench{outer: newOuter(s), inner: innerFor(a.format, n)}
	w.pieces, _ = numeric.Borrow[uint64](w.words)
	w.rows, _ = numeric.Borrow[uint64](w.inner.words)
	scratch, _ := numeric.Borrow[uint64](s.scratchWords())
	w.machine = newMachine(set, a.format, a.modulus, scratch)
	w.setScale([]uint8{1}, 0, w.inner.size/rowBytes)
	return w
}

// timeInner times the products or the butterflies of a group, for each of its rows.
func (w *workbench) timeInner(t *testing.T, products bool) float64 {
	p := w.inner.program
	p.batches = slices.DeleteFunc(slices.Clone(p.batches), func(b batch) bool { return (b.operation == multiply) != products })
	return calibrate.Time(w.inner.n, func() { w.run(t.Context(), w.rows, &p) })
}

// timeHalf times loading and storing half of a piece.
func (w *workbench) timeHalf() float64 {
	n, count := w.inner.n, len(w.long)
	fields := make([]uint64, count*n/128*Width(w.modulus))
	clear(w.pieces)
	return calibrate.Time(2*count, func() {
		w.load(w.pieces, w.long, fields, 0, n)
		w.store(fields, w.pieces, w.product, 0, count, n)
	})
}

func calibrateFormat(t *testing.T, a arithmetic, set func(cost string, nanoseconds float64)) {
	const n, leaves = 2048, 512
	lanes, shortN := a.format.lanes(), a.format.minLen()
	long, short := newWorkbench(t, a, n, leaves), newWorkbench(t, a, shortN, lanes)
	m, r := factors(n)
	_, shortR := factors(shortN)

	// Where a cost has two parts, long and short pieces tell them apart.
	line := func(x0, y0, x1, y1 float64) (constant, slope float64) {
		slope = (y1 - y0) / (x1 - x0)
		return max(y0-x0*slope, y0/100), slope
	}
	half, coefficient := line(float64(shortN/2), short.timeHalf(), n/2, long.timeHalf())
	set("half", half)
	set("coefficient", coefficient)
	sum, term := line(float64(shortR), short.timeInner(t, true)/2, float64(r), long.timeInner(t, true)/2)
	set("sum", sum)
	set("term", term)
	set("innerLevel", long.timeInner(t, false)/float64(6*bits.Len(uint(m))))

	rows := leaves * n / lanes
	set("outerLevel", calibrate.Time(rows*bits.Len(leaves-1), func() {
		long.run(t.Context(), long.pieces, &long.forwardLong)
		for i := range long.groups {
			long.run(t.Context(), long.pieces, &long.groups[i].forward)
		}
	}))
	set("transpose", calibrate.Time(2*rows, func() {
		for _, g := range long.groups {
			long.toRows(long.rows, long.pieces, g.long, long.inner.a, long.inner.size)
			long.fromRows(long.pieces, long.rows, g.product, long.inner.product, long.inner.size)
		}
	}))
	// Steps on one row are nearly all overhead.
	s := newScheduler(a.format, lanes, a.format.laneBits())
	s.forward(s.input(64, 64), 0, 64)
	steps := s.finish()
	set("step", calibrate.Time(6*32, func() { long.run(t.Context(), long.pieces, &steps) }))
}
