package polynomial

import (
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/calibrate"
	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestCalibrate(t *testing.T) {
	c := calibrate.Start(t)
	const size, short = 1024, 64
	a, dst := chirpOf(mersenne.Generator, size+short), make([]uint64, size)
	c.Set("termCost", calibrate.Time(size*(short+resultTerms), func() { schoolbook(dst, a, a[:short], short) }))
	for _, tier := range dispatch.Available() {
		set, err := kernels.For(tier)
		if err != nil {
			t.Fatal(err)
		}
		f := For(set).newFilter(a[:size])
		c.Set("transformCosts."+tier.String(), calibrate.Time(2*size, func() { f.apply(dst, a[:size]) }))
	}
}
