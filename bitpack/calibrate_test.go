package bitpack

import (
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/calibrate"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

func TestCalibrate(t *testing.T) {
	c := calibrate.Start(t)
	const long, short, terms = 1 << 16, 1000, 64
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	ones, results := slices.Repeat([]uint32{1}, long), make([]uint32, long+short)
	packed, product := slices.Repeat([]uint64{1}, long), make([]uint64, long+short)
	a, err := Pack(ones, 2)
	check(err)
	discard := func(int, []uint32) {}

	for _, tier := range dispatch.Available() {
		set, err := kernels.For(tier)
		check(err)
		path, opts := "tierCosts."+tier.String()+".", ntt.Options{Tier: tier}
		c.Set(path+"dotTerm", calibrate.Time(short*terms, func() { set.SlidingDot(results[:short], ones, ones[:terms]) }))
		c.Set(path+"level", calibrate.Time(long, func() {
			_, err := ntt.Convolve(results, ones, ones[:short], 4, opts) // an odd modulus could be packed again
			check(err)
		})/transformLevels(short))
		c.Set(path+"level50", calibrate.Time(long, func() {
			_, err := ntt.Convolve(product, packed, packed[:short], slotPrime, opts)
			check(err)
		})/transformLevels(short))
		s, out := slots{count: 4, width: 8, segmentLen: 8192, byDots: true}, func(_ int, results []uint32) { set.Pack(product, results, 2) }
		c.Set(path+"slot", calibrate.Time(long, func() { check(s.convolve(t.Context(), set, a, ones[:1], 3, out)) }))
	}

	set, err := kernelsFor(nil)
	check(err)
	c.Set("orWordCost", calibrate.Time(short, func() { set.OrShifted(product, packed[:short], 1) }))
	c.Set("orCallCost", calibrate.Time(1, func() { set.OrShifted(product, packed[:1], 1) }))
	c.Set("booleanResultCost", calibrate.Time(2*long, func() { check(convolveUnpacked(t.Context(), set, a, a, countPrime, discard)) }))
}
