package sumsample

import "github.com/kangaroo/kangaroo/internal/numeric"

// This file is the choice between equality products and look-ups. It never depends on
// which witnesses are in a sample, so it leaves the estimates unbiased.

const (
	// maxMisses is how many pivots in a row may fail to pay before the rest is looked up.
	maxMisses = 32
	// maxForced is how many products are made by force. Sums with few witnesses would take one each.
	maxForced = 16
)

// Cost returns the nanoseconds of look-ups for multisets and sums of these sizes. Unless it
// is forced, a [Counter] takes at most about that.
func Cost(x, y, sums int, rate float64) float64 {
	return float64(max(x, y))*insertCost + float64(sums)*float64(min(x, y))*rate*lookUpCost
}

// mayMultiply reports whether the matrices, and the search for pivots, are cheap beside look-ups.
func (c Counter) mayMultiply(x, y, sums int) bool {
	overhead := float64(x+y)*insertCost + float64(sums)*maxMisses*lookUpCost
	return c.Force || Cost(x, y, sums, c.Rate) > 4*overhead
}

// productPays compares a product of rows×cols with the look-ups that it saves for so many sums.
// Some products have been made before it.
func (c Counter) productPays(m *matrices, made, sums, rows, cols int) bool {
	if c.Force && made < maxForced {
		return sums > 0
	}
	x, y := len(m.x.placed)+len(m.x.collided), len(m.y.placed)+len(m.y.collided)
	saved := min(x, y) - min(len(m.x.collided), y) - min(len(m.x.placed), len(m.y.collided))
	compare := compareCosts[c.Kernels.Tier()]
	if m.isNarrow() {
		compare /= 2
	}
	perK := float64(rows)*(rowCost+compare*float64(numeric.RoundUp(cols, 32))) + float64(cols)*columnCost
	return perK*float64(m.p) < float64(sums)*float64(saved)*lookUpCost
}
