package bitpack

import (
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// With every coefficient p-1, the sums almost overflow their slots just before
// the packing changes. An even modulus has no other way to pack.
func TestWhereThePackingChanges(t *testing.T) {
	const long = 20_000
	counts := map[int]bool{}
	for _, p := range []uint32{3, 4, 8, 18} {
		values := slices.Repeat([]uint32{p - 1}, long)
		a, _ := Pack(values, 5)
		for width := 6; width <= 17; width += 1 + int(p)/4 {
			edge := (1<<width - 1) / int((p-1)*(p-1))
			for short := max(edge, 1); short <= min(edge+1, 2100); short++ {
				b, _ := Pack(values[:short], 5)
				want := make([]uint32, long+short-1)
				for i := range want {
					want[i] = uint32(min(i+1, short, len(want)-i)) % p
				}
				for _, tier := range dispatch.Available() {
					set, _ := kernels.For(tier)
					s, _ := planSlots(set, a, values[:short], p)
					counts[s.count] = true
					if got, err := Convolve(Vector{}, a, b, p, Options{Tier: tier}); err != nil || !slices.Equal(got.AppendTo(nil), want) {
						t.Fatalf("%v, p=%d, length %d: wrong product, error %v", tier, p, short, err)
					}
				}
			}
		}
	}
	if !counts[1] || !counts[2] || !counts[3] || !counts[4] {
		t.Errorf("only packings of %v were tried", counts)
	}
}
