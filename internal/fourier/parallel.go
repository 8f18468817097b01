package fourier

import (
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/parallel"
)

// minParallelLen is the length from which a transform gains from several goroutines.
const minParallelLen = 1 << 17

// jobWidth is how many floats of each row a goroutine takes at a time.
const jobWidth = 8 * MaxTileLen

// A Parallel is a [Plan] whose transforms are shared among goroutines, which call load
// and store at the same time for different tiles. It is a type of its own because the
// arguments of its methods escape to the heap.
type Parallel struct {
	plan       *Plan
	goroutines int
}

// Parallel returns p for up to so many goroutines.
func (p *Plan) Parallel(goroutines int) Parallel { return Parallel{p, goroutines} }

// Forward is [Plan.Forward].
func (p Parallel) Forward(a []float64, load func(Tile)) {
	p.descend(p.plan.sized(a), 1, 0, load, func(from, to int) { p.plan.forwardLeaves(a, from, to) })
}

// Multiply is [Plan.Multiply].
func (p Parallel) Multiply(dst, a, spectrum []float64, add bool, load func(Tile)) {
	dst, spectrum = p.plan.sized(dst), p.plan.sized(spectrum)
	p.descend(p.plan.sized(a), 1, 0, load, func(from, to int) { p.plan.multiplyLeaves(dst, a, spectrum, add, from, to) })
}

// Inverse is [Plan.Inverse].
func (p Parallel) Inverse(a []float64, store func(Tile)) { p.ascend(p.plan.sized(a), 1, 0, store) }

// ofQuarter returns the share of each quarter of a block.
func (p Parallel) ofQuarter() Parallel { return Parallel{p.plan, numeric.CeilDiv(p.goroutines, 4)} }

func (p Parallel) descend(a []float64, node, start int, load func(Tile), finish func(from, to int)) {
	if p.goroutines <= 1 || len(a) < minParallelLen {
		p.plan.descend(a, node, start, load, finish)
		return
	}
	stride := len(a) / 4
	parallel.Each(stride/jobWidth, p.goroutines, func(i int) { p.plan.splitColumns(4, a, node, i*jobWidth, (i+1)*jobWidth, load) })
	parallel.Each(4, p.goroutines, func(i int) { p.ofQuarter().descend(a[i*stride:][:stride], 4*node+i, start+i*stride, nil, finish) })
}

func (p Parallel) ascend(a []float64, node, start int, store func(Tile)) {
	if p.goroutines <= 1 || len(a) < minParallelLen {
		p.plan.ascend(a, node, start, store)
		return
	}
	stride := len(a) / 4
	parallel.Each(4, p.goroutines, func(i int) { p.ofQuarter().ascend(a[i*stride:][:stride], 4*node+i, start+i*stride, nil) })
	parallel.Each(stride/jobWidth, p.goroutines, func(i int) { p.plan.joinColumns(4, a, node, i*jobWidth, (i+1)*jobWidth, store) })
}
