package bitpack

import (
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/schonhage"
	"github.com/kangaroo/kangaroo/kernels"
)

func onesModulo(t *testing.T, n int, p uint32) Vector {
	v, err := Pack(slices.Repeat([]uint32{1}, n), schonhage.Width(p))
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// eachMeasuredSet offers the vector tiers whose costs are measured, if this CPU has them.
func eachMeasuredSet(check func(set kernels.Set)) {
	for _, tier := range []dispatch.Tier{dispatch.AVX2, dispatch.AVX512} {
		if set, err := kernels.For(tier); err == nil {
			check(set)
		}
	}
}

func TestLongProductsAreNotUnpackedForASmallGain(t *testing.T) {
	eachMeasuredSet(func(set kernels.Set) {
		for _, c := range []struct {
			p           uint32
			long, short int
		}{{17, 100_000, 100_000}, {17, 1 << 20, 200_000}, {251, 1<<18 + 1, 1<<18 + 1}, {251, 1 << 20, 1 << 20}} {
			if _, ok := planPacked(set, onesModulo(t, c.long, c.p), onesModulo(t, c.short, c.p), c.p); !ok {
				t.Errorf("%v: %+v is unpacked", set.Tier(), c)
			}
		}
	})
}

func TestShortProductsAvoidTheOverheadsOfSlots(t *testing.T) {
	eachMeasuredSet(func(set kernels.Set) {
		long := onesModulo(t, 5000, 3)
		if s, _ := planSlots(set, long, onesModulo(t, 5, 3).AppendTo(nil), 3); s.count > 1 {
			t.Errorf("%v, 5 terms: %+v", set.Tier(), s)
		}
		if s, _ := planSlots(set, long, onesModulo(t, 60, 3).AppendTo(nil), 3); !s.byDots {
			t.Errorf("%v, 60 terms: %+v", set.Tier(), s)
		}
	})
}
