package bench

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// BenchmarkKernels works on one block that stays in the cache. Its bytes are
// those of the text, or its shifts.
func BenchmarkKernels(b *testing.B) {
	const stripe = 33 * 64
	const n, stride = 8 * stripe, stripe + 256
	text := randomText(n+256, dna, 1)
	twin, counts, words := slices.Clone(text), make([]uint8, n), make([]uint64, n/8)
	values, bitmaps := make([]uint32, n), make([]byte, 8*stride)

	wrapped := bytes.Repeat(fmt.Appendf(nil, "%s\n", text[:60]), n)[:n]
	fastq := bytes.Repeat(fmt.Appendf(nil, "@%s\n%s\n+\n%[2]s\n", text[:60], text[:150]), n/300)[:n]

	classes := kernels.NewClasses(&[256]uint8{'A': 1, 'C': 2, 'G': 4, 'T': 8})
	kernels.Set{}.SymbolBitmaps(bitmaps, stride, text, stripe, stride, classes)
	var exact, folded []kernels.Probe
	var offsets []uint32
	var ranges []kernels.Range
	for i, symbol := range randomText(240, "\x00\x01\x02\x03", 2) {
		exact = append(exact, kernels.Probe{Offset: uint32(i), Value: dna[symbol]})
		folded = append(folded, kernels.Probe{Offset: uint32(i), Value: dna[symbol], Ignore: 0x20})
		ranges = append(ranges, kernels.Range{Offset: uint32(i), Low: uint32(symbol)})
		offsets = append(offsets, uint32(int(symbol)*stride+i))
	}
	probes, masked := kernels.NewProbes(exact[:32]), kernels.NewProbes(folded[:32])
	groups, rows, wide := []*kernels.Classes{classes}, randomText(16, "\x00\x01\x02\x03", 3), make([]uint32, n+256)
	deltas, scratch, bounds := make([]uint64, n/32), make([]uint64, kernels.EditScratch), make([]kernels.EditBound, n/64)
	entries, passed := slices.Repeat([]uint64{0xeeee_eeee_eeee_eeee}, 1024), make([]kernels.BucketHit, n)
	var queries []kernels.BucketQuery // n entries in all
	for i := range uint32(n / 16) {
		queries = append(queries, kernels.BucketQuery{Word: 0x1248_1248_1248_1248, From: i * 37 % 960, To: i*37%960 + 16})
	}
	buckets := slices.Repeat([][8]uint64{[8]uint64(entries)}, 1024)
	keys, signatures := randomResidues[uint64](n/8, 1<<63, 1), slices.Repeat([]uint64{queries[0].Word}, n/8)
	modulus := func(s kernels.Set) *kernels.Modulus[uint32] { return new(kernels.NewModulus[uint32](s, 1<<31-1)) }

	for _, kernel := range []struct {
		name string
		run  func(s kernels.Set)
	}{
		{"Mismatches", func(s kernels.Set) { s.Mismatches(text[:n], twin) }},
		{"FirstMismatch", func(s kernels.Set) { s.FirstMismatch(text[:n], twin) }},
		{"JoinLines/width=60", func(s kernels.Set) { s.JoinLines(counts, wrapped, kernels.Letters) }},
		{"IndexFASTQ/length=150", func(s kernels.Set) { s.IndexFASTQ(values, fastq, kernels.Bases) }},
		{"PopCount", func(s kernels.Set) { s.PopCount(words) }},
		{"ComplementCounts", func(s kernels.Set) { s.ComplementCounts(values, counts, 255) }},
		{"SubtractCounts", func(s kernels.Set) { s.SubtractCounts(values, counts) }},
		{"AtMost", func(s kernels.Set) { s.AtMost(words, values, 3) }},
		{"ScanBuckets/16", func(s kernels.Set) { s.ScanBuckets(passed, entries, queries, 3, 16) }},
		{"ProbeBuckets", func(s kernels.Set) { s.ProbeBuckets(values, buckets, keys, signatures, 1<<15-1, 0x9e3779b97f4a7c15, 3) }},
		{"CountProbes/m=32", func(s kernels.Set) { s.CountProbes(counts, text, probes) }},
		{"CountProbes/m=32/masked", func(s kernels.Set) { s.CountProbes(counts, text, masked) }},
		{"ScanProbes/m=32/k=3", func(s kernels.Set) { s.ScanProbes(words, text, n, probes, 3, 13) }},
		{"ScanProbes/m=32/k=3/masked", func(s kernels.Set) { s.ScanProbes(words, text, n, masked, 3, 13) }},
		{"Classify", func(s kernels.Set) { s.Classify(counts, text, classes) }},
		{"SymbolBitmaps", func(s kernels.Set) { s.SymbolBitmaps(bitmaps, stride, text, stripe, stripe, classes) }},
		{"EditBitmaps", func(s kernels.Set) { s.EditBitmaps(words, text, stripe, stripe/64, groups, 4) }},
		{"EditRows/m=16", func(s kernels.Set) { s.EditRows(deltas, words, 4, rows, scratch) }},
		{"EditBounds", func(s kernels.Set) { s.EditBounds(bounds, deltas, 16) }},
		{"SubtractFields", func(s kernels.Set) { s.SubtractFields(values, wide, 15, 15) }},
		{"Scale/bits=31", func(s kernels.Set) { modulus(s).Scale(values, wide, 12345) }},
		{"Scale/wrapping", func(s kernels.Set) { new(kernels.NewWrappingModulus[uint32](s)).Scale(values, wide, 12345) }},
		{"Reduced/bits=31", func(s kernels.Set) { modulus(s).Reduced(wide[:n]) }},
		{"SubtractRanges/m=32", func(s kernels.Set) { kernels.SubtractRanges(s, values, wide, ranges[:32]) }},
		{"CountBitmaps/m=32", func(s kernels.Set) { s.CountBitmaps(counts, bitmaps, offsets[:32]) }},
		{"CountBitmaps/m=240", func(s kernels.Set) { s.CountBitmaps(counts, bitmaps, offsets) }},
		{"ScanBitmaps/m=32/k=3", func(s kernels.Set) { s.ScanBitmaps(words[:n/64], bitmaps, offsets[:32], 3, 16) }},
	} {
		eachTier(b, kernel.name, n, func(_ *testing.B, set kernels.Set) func() {
			return func() { kernel.run(set) }
		})
	}
	eachTier(b, "MultiplyAdd/bits=30", n, func(_ *testing.B, set kernels.Set) func() {
		const p, order = 998244353, 64
		transform := kernels.NewTransform(set, p, must(ntt.Root[uint32](p, order)), order)
		return func() { transform.MultiplyAdd(values, wide, wide) }
	})
}

// BenchmarkCarrylessMul has a size for each method. Its bytes are those of one operand.
func BenchmarkCarrylessMul(b *testing.B) {
	for _, n := range []int{32, 128, 1024} {
		x, y := randomResidues[uint64](n, 1<<63, 1), randomResidues[uint64](n, 1<<63, 2)
		dst, scratch := make([]uint64, 2*n), make([]uint64, kernels.CarrylessScratch(n, n))
		eachTier(b, fmt.Sprint("words=", n), 8*n, func(_ *testing.B, set kernels.Set) func() {
			return func() { set.CarrylessMul(dst, x, y, scratch) }
		})
	}
}
