package ntt

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestPackedEngine(t *testing.T) {
	trial.BothWords(packedRange[uint32], packedRange[uint64]).Rounds(t, 30, 12_000)
}

// packedRange checks any range of a product, which may reach past its ends.
func packedRange[T Word](t *trial.T) {
	m := trial.OneOf[T](t, 3, 5, 7, 17, 255, 257, 1<<15-1)
	la, lb := t.Lengths()
	a, b := trial.Residues(t, la+1, m), trial.Residues(t, lb+1, m)
	n, margin := la+lb+1, 70
	from := t.IntN(n+2*margin) - margin
	results := t.IntN(n + margin - from + 1)
	t.About = fmt.Sprintf("m=%d, %dx%d, %d from %d", m, len(a), len(b), results, from)
	t.EachTier(func(tier dispatch.Tier) {
		r, err := newRing(m, len(a), len(b), []Options{{Tier: tier}})
		t.Must(err)
		run := func(dst []T, from int) {
			r.run(t.Context(), method{engine: enginePacked}, dst, r.reduced(a), r.reduced(b), from)
		}
		padded, got := make([]T, n+2*margin), trial.Dirty[T](t, results)
		run(padded[margin:][:n], 0)
		trial.CheckProduct(t, padded[margin:][:n], a, b, m)
		run(got, from)
		trial.SameSlice(t, got, padded[margin+from:][:results])
	})
}

func TestLongProductsModuloThreeArePacked(t *testing.T) {
	for _, tier := range []dispatch.Tier{dispatch.Generic, dispatch.AVX2, dispatch.AVX512, dispatch.NEON} {
		if how := newPlanner(tier, 3, false).product(1<<20, 1<<20); how.engine != enginePacked {
			t.Errorf("%v: %+v", tier, how)
		}
	}
}

// The packed engine has one goroutine, and gives way only to those that would really work.
func TestIdleGoroutinesChangeNoMethod(t *testing.T) {
	check := func(n int) {
		p := newPlanner(dispatch.AVX2, 3, false)
		p.goroutines = 64
		if how := p.product(n, n); how.engine != enginePacked {
			t.Errorf("length %d on %d cores: %+v", n, runtime.GOMAXPROCS(0), how)
		}
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(64))
	check(1 << 17) // whose other transforms have work for two at most
	runtime.GOMAXPROCS(2)
	check(1 << 20)
}
