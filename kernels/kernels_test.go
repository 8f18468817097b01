package kernels_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/race"
	"github.com/kangaroo/kangaroo/kernels"
)

// The results of the kernels are tested in package fuzz.

func eachTier(t *testing.T, test func(t *testing.T, set kernels.Set)) {
	for _, tier := range dispatch.Available() {
		set, err := kernels.For(tier)
		if err != nil || set.Tier() != tier {
			t.Fatalf("For(%v) gives %v, %v", tier, set.Tier(), err)
		}
		t.Run(tier.String(), func(t *testing.T) { test(t, set) })
	}
}

func TestMisusePanicsWithAMessage(t *testing.T) {
	b, words, values := make([]byte, 1024), make([]uint64, 8), make([]uint32, 256)
	probes := kernels.NewProbes([]kernels.Probe{{Offset: 5}})
	classes := kernels.NewClasses(new([256]uint8))
	eachTier(t, func(t *testing.T, s kernels.Set) {
		for want, misuse := range map[string]func(){
			"len(b) is 127, but 128":            func() { s.Mismatches(b[:128], b[:127]) },
			"len(counts) is 255, but 256":       func() { s.SubtractCounts(values, b[:255]) },
			"len(counts) is 3, but 256":         func() { s.ComplementCounts(values, b[:3], 0) },
			"len(dst) is 3, but 4":              func() { s.AtMost(words[:3], values, 0) },
			"len(text) is 132, but 133":         func() { s.CountProbes(b[:128], b[:132], probes) },
			"number of probes is 256":           func() { s.CountProbes(b[:1], b, kernels.NewProbes(make([]kernels.Probe, 256))) },
			"len(dst) is 1, but 2":              func() { s.ScanProbes(words[:1], b, 65, probes, 0, 0) },
			"k is 128":                          func() { s.ScanProbes(words, b, 64, probes, 128, 0) },
			"shifts is -1":                      func() { s.ScanProbes(words, b, -1, probes, 0, 0) },
			"offset is 2147483648":              func() { kernels.NewProbes([]kernels.Probe{{Offset: 1 << 31}}) },
			"len(text) is 63, but 64":           func() { s.Classify(b[:64], b[:63], classes) },
			"must come from NewClasses":         func() { s.Classify(b[:64], b, new(kernels.Classes)) },
			"width is 65":                       func() { s.SymbolBitmaps(b, 65, b, 64, 65, classes) },
			"len(text) is 511, but 512":         func() { s.SymbolBitmaps(b, 64, b[:511], 64, 64, classes) },
			"len(dst) is 511, but 512":          func() { s.SymbolBitmaps(b[:511], 64, b, 64, 64, classes) },
			"len(bitmaps) is 1024, but 1025":    func() { s.CountBitmaps(b[:512], b, []uint32{0, 961}) },
			"len(offsets) is 256":               func() { s.CountBitmaps(b[:512], b, values) },
			"len(bitmaps) is 1024":              func() { s.ScanBitmaps(words, b, []uint32{1<<32 - 1}, 0, 0) },
			"len(dst) is 7, not a multiple of ": func() { s.ScanBitmaps(words[:7], b, nil, 0, 0) },
		} {
			func() {
				defer func() {
					if got := fmt.Sprint(recover()); !strings.HasPrefix(got, "kernels: ") || !strings.Contains(got, want) {
						t.Errorf("got panic %q, want %q", got, want)
					}
				}()
				misuse()
			}()
		}
	})
}

func TestKernelsDoNotAllocate(t *testing.T) {
	if race.Enabled {
		t.Skip("the race detector moves the buffers to the heap")
	}
	probes := kernels.NewProbes([]kernels.Probe{{Offset: 5}})
	classes := kernels.NewClasses(new([256]uint8))
	eachTier(t, func(t *testing.T, s kernels.Set) {
		allocations := testing.AllocsPerRun(3, func() {
			// These stay on the stack unless a kernel lets them escape.
			var a, b [520]byte
			var words [8]uint64
			var values [200]uint32
			s.Mismatches(a[:], b[:])
			s.FirstMismatch(a[:], b[:])
			s.PopCount(words[:])
			s.ComplementCounts(values[:], a[:], 0)
			s.SubtractCounts(values[:], a[:])
			s.AtMost(words[:], values[:], 1)
			s.CountProbes(a[:200], b[:], probes)
			s.ScanProbes(words[:], b[:], 200, probes, 0, 1)
			s.Classify(a[:], b[:], classes)
			s.SymbolBitmaps(a[:], 64, b[:], 64, 64, classes)
			s.CountBitmaps(a[:512], b[:], values[:20])
			s.ScanBitmaps(words[:], b[:], values[:20], 1, 8)
		})
		if allocations != 0 {
			t.Errorf("%v allocations", allocations)
		}
	})
}
