package fuzz

import (
	"fmt"
	"testing"

	"github.com/kangaroo/kangaroo/kernels"
)

// probes returns random probes, a text just long enough for t.n shifts of them,
// and the number that each shift passes.
func (t *trial) probes(count int) (probes *kernels.Probes, text []byte, passed []int) {
	symbols, ignore := oneOf(t, "a", "aA", "aaaaaaab", "\x00\x7f\x80\xff"), oneOf[byte](t, 0, 0, 0x20, 0x7f)
	span, reach := 1+t.Uint32N(80), 0
	list := fill(count, func(int) kernels.Probe {
		p := kernels.Probe{Offset: t.Uint32N(span), Value: t.text(1, symbols)[0], Ignore: oneOf(t, 0, ignore)}
		reach = max(reach, int(p.Offset))
		return p
	})
	text = t.text(t.n+reach, symbols)
	return kernels.NewProbes(list), text, fill(t.n, func(i int) int {
		return countIf(count, func(j int) bool { return (text[i+int(list[j].Offset)]^list[j].Value)&^list[j].Ignore == 0 })
	})
}

// siteCount returns a number of probes or offsets up to limit, usually small.
func (t *trial) siteCount(limit int) int {
	if t.n > 5000 || t.IntN(12) == 0 {
		return limit - t.IntN(2)*t.IntN(limit/2)
	}
	return t.IntN(40)
}

// threshold returns a k up to limit that tends to split the shifts.
func (t *trial) threshold(sites int, passed []int, limit int) int {
	if len(passed) == 0 || t.IntN(4) == 0 {
		return oneOf(t, 0, 1, limit)
	}
	return min(max(sites-oneOf(t, passed...)-t.IntN(4), 0), limit)
}

func TestCountProbes(t *testing.T) { check(countProbes).sweepKernel(t, pastTwoBlocks, 9001) }
func FuzzCountProbes(f *testing.F) { check(countProbes).fuzz(f, 6000) }

func countProbes(t *trial) {
	probes, text, passed := t.probes(t.siteCount(kernels.MaxCounted))
	t.eachTier(func(set kernels.Set) {
		counts := dirty[uint8](t, t.n)
		set.CountProbes(counts, guarded(t, text), probes)
		sameSlice(t, counts, fill(t.n, func(i int) uint8 { return uint8(passed[i]) }))
	})
}

func TestScanProbes(t *testing.T) {
	check(scanProbes).sweepKernel(t, pastTwoBlocks, 5001)
	check(scanPastOneHit).sweep(t, pastTwoBlocks)
}
func FuzzScanProbes(f *testing.F) { check(scanProbes).fuzz(f, 6000) }

// One hit must keep its group going wherever it lies, and the other shifts must
// stay out while they fail far more probes than a byte can count.
func scanPastOneHit(t *trial) {
	m, shifts, k := 400+t.IntN(200), 1+t.n, t.IntN(4)
	text, hit := t.text(shifts+m-1, ""), shifts-1-t.IntN(oneOf(t, shifts, min(shifts, 128)))
	want, depth := bitVector(shifts, func(i int) bool { return i == hit }), t.IntN(20)
	for _, ignore := range []byte{0, 0x20} {
		probes := kernels.NewProbes(fill(m, func(j int) kernels.Probe {
			return kernels.Probe{Offset: uint32(j), Value: text[hit+j], Ignore: ignore}
		}))
		t.eachTier(func(set kernels.Set) {
			dst := dirty[uint64](t, len(want))
			set.ScanProbes(dst, guarded(t, text), shifts, probes, k, depth)
			sameSlice(t, dst, want)
		})
	}
}

func scanProbes(t *trial) {
	probes, text, passed := t.probes(t.siteCount(kernels.MaxScanned))
	k, depth := t.threshold(probes.Len(), passed, kernels.MaxProbeK), t.IntN(probes.Len()+3)-1
	t.about = fmt.Sprintf("%d probes, k=%d, depth=%d", probes.Len(), k, depth)
	want := bitVector(t.n, func(i int) bool { return probes.Len()-passed[i] <= k })
	t.eachTier(func(set kernels.Set) {
		dst := dirty[uint64](t, len(want))
		late := set.ScanProbes(dst, guarded(t, text), t.n, probes, k, depth)
		sameSlice(t, dst, want)
		same(t, late >= set.PopCount(dst), true)
	})
}

var subtractRanges = bothWords(checkRanges[uint16], checkRanges[uint32])

func TestSubtractRanges(t *testing.T) { subtractRanges.sweepKernel(t, pastTwoBlocks/2, 5001) }
func FuzzSubtractRanges(f *testing.F) { subtractRanges.fuzz(f, 1000) }

func checkRanges[T uint16 | uint32](t *trial) {
	symbol := func(int) T { return oneOf(t, 0, 1, 0x100, ^T(0)/2, ^T(0)/2+1, ^T(0), T(t.word())) }
	spans, reach := oneOf(t, 0, ^T(0)), 0
	ranges := fill(t.siteCount(kernels.MaxScanned), func(int) kernels.Range {
		offset := t.IntN(80)
		reach = max(reach, offset)
		return kernels.Range{Offset: uint32(offset), Low: uint32(symbol(0)), Span: uint32(symbol(0) & spans)}
	})
	text, old := fill(t.n+reach, symbol), t.values(t.n, 32)
	want := fill(t.n, func(i int) uint32 {
		return old[i] - uint32(countIf(len(ranges), func(j int) bool {
			return text[i+int(ranges[j].Offset)]-T(ranges[j].Low) <= T(ranges[j].Span)
		}))
	})
	t.eachTier(func(set kernels.Set) {
		dst := guarded(t, old)
		kernels.SubtractRanges(set, dst, guarded(t, text), ranges)
		sameSlice(t, dst, want)
	})
}
