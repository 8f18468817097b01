package sumsample

import (
	"math/rand/v2"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/calibrate"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestCalibrate(t *testing.T) {
	const n, queries, side, least = 1 << 15, 16, 256, 32
	c, random := calibrate.Start(t), rand.New(rand.NewPCG(1, 1))
	x := trial.Fill(n, func(i int) int64 { return int64(i) << 20 })
	c.Set("insertCost", calibrate.Time(n, func() { newTable(random, x) }))
	partners, found := newTable(random, x), int64(0)
	c.Set("lookUpCost", calibrate.Time(queries*n, func() {
		for _, sum := range x[n-queries:] {
			for _, element := range x {
				found += partners.find(sum - element).count
			}
		}
	}))

	m, _ := newMatrices(random, x, x)
	all := trial.Fill(4*side, func(i int) int { return i })
	perK := func(tier dispatch.Tier, rows, cols int) float64 {
		set, err := kernels.For(tier)
		if err != nil {
			t.Fatal(err)
		}
		return calibrate.Time(len(all), func() { differenceProduct[uint32](t.Context(), set, m, 0, all[:rows], all, all[:cols]) })
	}
	const rows = 64
	var compare, column float64 // of the last tier, which is the best
	for _, tier := range dispatch.Available() {
		column = perK(tier, 0, side) / side
		compare = (perK(tier, rows, side) - perK(tier, rows, least) - column*(side-least)) / rows / (side - least)
		c.Set("compareCosts."+tier.String(), compare)
	}
	c.Set("columnCost", column)
	c.Set("rowCost", (perK(dispatch.Auto, rows, least)-column*least)/rows-compare*least)
}
