package dispatch

import (
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestChooseByName(t *testing.T) {
	haswell := []Tier{Generic, AVX2}
	for name, want := range map[string]Tier{"": AVX2, "auto": AVX2, "generic": Generic, "AVX2": AVX2} {
		if got, err := chooseByName(name, haswell); got != want || err != nil {
			t.Errorf("%q gives %v, %v; want %v", name, got, err, want)
		}
	}
	for name, want := range map[string]string{
		"sse9":   `KANGAROO_TIER: unknown tier "sse9"`,
		"avx512": "KANGAROO_TIER: tier avx512 is not available",
		"neon":   "KANGAROO_TIER: tier neon is not available",
	} {
		if _, err := chooseByName(name, haswell); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives error %v; want %s", name, err, want)
		}
	}
}

func TestResolveAcceptsOnlyAvailableTiers(t *testing.T) {
	for tier := Generic; tier <= NEON+1; tier++ {
		got, err := Resolve(tier)
		if ok := slices.Contains(Available(), tier); ok != (err == nil) || ok && got != tier {
			t.Errorf("Resolve(%v) = %v, %v on a CPU with %v", tier, got, err, Available())
		}
	}
}

// Each emulated run names the tier it exists to test, so that a fault in
// detection cannot turn it into one more run of the pure-Go forms.
func TestExpectedTierIsFound(t *testing.T) {
	want := os.Getenv("KANGAROO_TEST_BEST_TIER")
	switch {
	case !hasAssembly:
		want = "generic"
	case runtime.GOARCH == "arm64":
		want = "neon"
	case want == "":
		t.Skip("KANGAROO_TEST_BEST_TIER is not set")
	}
	if best := available[len(available)-1]; best.String() != want {
		t.Errorf("the best tier is %v, want %s", best, want)
	}
}
