package fuzz

import (
	"fmt"
	"testing"

	"github.com/kangaroo/kangaroo/kernels"
)

// classTable returns eight classes, from single bytes to arbitrary sets.
func (t *trial) classTable() *[256]uint8 {
	var table [256]uint8
	for class := range 8 {
		for range oneOf(t, 0, 1, 1, 2, 5, t.n%300) {
			table[t.next()] |= 1 << class
		}
	}
	return &table
}

func TestClassify(t *testing.T) { check(classify).sweepKernel(t, pastTwoBlocks, pastOneCall/2) }
func FuzzClassify(f *testing.F) { check(classify).fuzz(f, 2000) }

func classify(t *trial) {
	table, text := t.classTable(), t.text(t.n, "")
	classes := kernels.NewClasses(table)
	t.eachTier(func(set kernels.Set) {
		dst := dirty[uint8](t, t.n)
		set.Classify(dst, guarded(t, text), classes)
		sameSlice(t, dst, fill(t.n, func(i int) uint8 { return table[text[i]] }))
	})
}

// The striped kernels take whole units of 64 bytes.
func (t *trial) units() int { return t.n / 32 * 64 }

func TestSymbolBitmaps(t *testing.T) { check(symbolBitmaps).sweepKernel(t, 130, 9000) }
func FuzzSymbolBitmaps(f *testing.F) { check(symbolBitmaps).fuzz(f, 500) }

func symbolBitmaps(t *trial) {
	width, table := t.units(), t.classTable()
	stripe, stride := t.IntN(width+70), width+t.IntN(70)
	text, old := t.text(7*stripe+width, ""), t.text(7*stride+width, "")
	want := fill(len(old), func(at int) (b uint8) {
		class, i := at/stride, at%stride
		if i >= width {
			return old[at]
		}
		for s := range 8 {
			b |= table[text[s*stripe+i]] >> class & 1 << s
		}
		return b
	})
	classes := kernels.NewClasses(table)
	t.eachTier(func(set kernels.Set) {
		dst := guarded(t, old)
		set.SymbolBitmaps(dst, stride, guarded(t, text), stripe, width, classes)
		sameSlice(t, dst, want)
	})
}

func TestEditBitmaps(t *testing.T) { check(editBitmaps).sweepKernel(t, 70, 1000) }
func FuzzEditBitmaps(f *testing.F) { check(editBitmaps).fuzz(f, 200) }

func editBitmaps(t *trial) {
	const lanes = kernels.EditLanes
	steps, stride, count := t.n/8, t.IntN(100), 1+t.IntN(16)
	tables, text := []*[256]uint8{t.classTable(), t.classTable()}, t.text((lanes-1)*stride+64*steps, "")
	want := bitVector(64*steps*count*lanes, func(at int) bool {
		lane, class, step := at/64%lanes, at/64/lanes%count, at/64/lanes/count
		return tables[class/8][text[lane*stride+64*step+at%64]]>>(class%8)&1 == 1
	})
	groups := []*kernels.Classes{kernels.NewClasses(tables[0]), kernels.NewClasses(tables[1])}
	t.eachTier(func(set kernels.Set) {
		dst := dirty[uint64](t, len(want))
		set.EditBitmaps(dst, guarded(t, text), stride, steps, groups, count)
		sameSlice(t, dst, want)
	})
}

// bitmaps returns random offsets, bitmaps just long enough for them, and the
// number of ones at each shift.
func (t *trial) bitmaps(count int) (offsets []uint32, bitmaps []byte, ones []int) {
	stripe, reach := t.units(), uint32(0)
	offsets = fill(count, func(int) uint32 {
		offset := t.Uint32N(300)
		reach = max(reach, offset)
		return offset
	})
	bitmaps = t.text(int(reach)+stripe, oneOf(t, "", "", "\xff", "\xff\xff\xff\xfe\x7f\xef", "\x00\x00\x81"))
	return offsets, bitmaps, fill(8*stripe, func(at int) int {
		s, from := at/stripe, bitmaps[at%stripe:]
		return countIf(count, func(j int) bool { return from[offsets[j]]>>s&1 == 1 })
	})
}

func TestCountBitmaps(t *testing.T) { check(countBitmaps).sweepKernel(t, 130, 5001) }
func FuzzCountBitmaps(f *testing.F) { check(countBitmaps).fuzz(f, 500) }

func countBitmaps(t *trial) {
	offsets, bitmaps, ones := t.bitmaps(oneOf(t, t.siteCount(kernels.MaxCounted), t.IntN(kernels.MaxCounted)))
	t.eachTier(func(set kernels.Set) {
		counts := dirty[uint8](t, len(ones))
		set.CountBitmaps(counts, guarded(t, bitmaps), guarded(t, offsets))
		sameSlice(t, counts, fill(len(ones), func(i int) uint8 { return uint8(ones[i]) }))
	})
}

func TestScanBitmaps(t *testing.T) { check(scanBitmaps).sweepKernel(t, 130, 1500, 1600, 1700) }
func FuzzScanBitmaps(f *testing.F) { check(scanBitmaps).fuzz(f, 500) }

func scanBitmaps(t *trial) {
	offsets, bitmaps, ones := t.bitmaps(oneOf(t, t.siteCount(kernels.MaxScanned), t.n/2))
	k, depth := t.threshold(len(offsets), ones, kernels.MaxBitmapK), t.IntN(len(offsets)+3)-1
	t.about = fmt.Sprintf("%d offsets, k=%d, depth=%d", len(offsets), k, depth)
	want := bitVector(len(ones), func(i int) bool { return len(offsets)-ones[i] <= k })
	t.eachTier(func(set kernels.Set) {
		dst := dirty[uint64](t, len(want))
		late := set.ScanBitmaps(dst, guarded(t, bitmaps), guarded(t, offsets), k, depth)
		sameSlice(t, dst, want)
		same(t, late >= set.PopCount(dst), true)
	})
}
