package main

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// A kernelCase is a call of a kernel, and the loop that does its work.
type kernelCase struct {
	name, items string
	loop        loopName
	// iterations is how many the loop needs for 64 items, with vectors of w bytes.
	iterations func(w float64) float64
	prepare    func(s kernels.Set) job
}

// A job is a call to time, and the number of items that it deals with.
type job struct {
	items int
	run   func()
}

// blockBytes of text, with what is made of them, fit in the L1 cache.
const blockBytes = 8 << 10

// inFours is for a loop that takes four vectors per iteration, and so many passes over them.
func inFours(passes float64) func(w float64) float64 {
	return func(w float64) float64 { return passes * 64 / (4 * w) }
}

// inStrips is for a loop that takes the 8w shifts of a vector of bitmaps, or of two on
// AVX-512, and so many passes over them.
func inStrips(passes float64) func(w float64) float64 {
	return func(w float64) float64 {
		if w == vectorBytes(dispatch.AVX512) {
			w *= 2
		}
		return passes * 64 / (8 * w)
	}
}

var kernelCases = []kernelCase{
	{"`Mismatches`", "pairs of bytes", loopName{"mismatches", 1}, inFours(1), func(s kernels.Set) job {
		a, b := randomDNA(blockBytes), randomDNA(blockBytes)
		return job{blockBytes, func() { s.Mismatches(a, b) }}
	}},
	{"`FirstMismatch`", "pairs of bytes", loopName{"firstMismatch", 1}, inFours(1), func(s kernels.Set) job {
		a := randomDNA(blockBytes)
		b := slices.Clone(a)
		return job{blockBytes, func() { s.FirstMismatch(a, b) }}
	}},
	{"`PopCount`", "bytes", loopName{"popCount", 1}, inFours(1), func(s kernels.Set) job {
		words := random[uint64](blockBytes/8, 1<<63)
		return job{blockBytes, func() { s.PopCount(words) }}
	}},
	{"`CountProbes`, m=32", "shifts", loopName{"countProbes", 1}, inFours(32), func(s kernels.Set) job {
		counts, text, probes := make([]uint8, blockBytes), randomDNA(blockBytes+32), randomProbes(32)
		return job{blockBytes, func() { s.CountProbes(counts, text, probes) }}
	}},
	{"`ScanProbes`, k=3, depth 16", "shifts", loopName{"scanProbes", 1}, inFours(16), func(s kernels.Set) job {
		within, text, probes := make([]uint64, blockBytes/64), randomDNA(blockBytes+32), randomProbes(32)
		return job{blockBytes, func() { s.ScanProbes(within, text, blockBytes, probes, 3, 16) }}
	}},
	// An iteration adds up 16 bitmaps, or 8.
	{"`CountBitmaps`, m=240", "shifts", loopName{"countBitmaps", 1}, inStrips(240 / 16), func(s kernels.Set) job {
		counts := make([]uint8, blockBytes)
		bitmaps, offsets := randomBitmaps(s, 240)
		return job{blockBytes, func() { s.CountBitmaps(counts, bitmaps, offsets) }}
	}},
	{"`ScanBitmaps`, k=3, depth 16", "shifts", loopName{"scanBitmaps3", 1}, inStrips(16 / 8), func(s kernels.Set) job {
		within := make([]uint64, blockBytes/64)
		bitmaps, offsets := randomBitmaps(s, 32)
		return job{blockBytes, func() { s.ScanBitmaps(within, bitmaps, offsets, 3, 16) }}
	}},
	{"`EditRows`, m=64", "columns", loopName{"editRows", 1}, editIterations, func(s kernels.Set) job {
		const steps = blockBytes / 64 / kernels.EditLanes
		bitmaps, deltas := make([]uint64, 4*blockBytes/64), make([]uint64, 2*blockBytes/64)
		rows, scratch := random[uint8](64, 4), make([]uint64, kernels.EditScratch)
		s.EditBitmaps(bitmaps, randomDNA(blockBytes), 64*steps, steps, []*kernels.Classes{bases}, 4)
		return job{blockBytes, func() { s.EditRows(deltas, bitmaps, 4, rows, scratch) }}
	}},
	// An iteration weighs four bytes for four vectors of limbs; a point has 16 bytes of those.
	{"`Horner`, 32 points", "bytes", loopName{"weighBytes", 2}, inFours(32 * 16 / 4), func(s kernels.Set) job {
		h, values, text := kernels.NewHorner(s, random[uint64](32, 1<<61)), make([]uint64, 32), randomDNA(blockBytes)
		return job{blockBytes, func() { h.Extend(values, text) }}
	}},
	forward[uint32](30, "Lazy32"),
	forward[uint32](31, "Tight32"),
	forward[uint64](50, "Float50"),
	forward[uint64](60, "Lazy64"),
}

// editIterations is for a loop that takes a word of each lane down one row, or four on AVX-512.
func editIterations(w float64) float64 {
	if w == vectorBytes(dispatch.AVX512) {
		return 64 / kernels.EditLanes / 4
	}
	return 64 / kernels.EditLanes
}

// forward takes every level of a transform at the rate of the last radix-4 loop, which
// is the general one. gen/ntt.go says how many columns it takes, each of four vectors of butterflies.
func forward[T ntt.Word](primeBits int, form string) kernelCase {
	const levels, n = 11, 1 << 11
	name, wordBytes := fmt.Sprintf("`Forward`, %d bits, n=2^%d", primeBits, levels), bits.Len64(uint64(^T(0)))/8
	iterations := func(w float64) float64 {
		columns := 2.0
		switch {
		case w == vectorBytes(dispatch.AVX512):
			columns = 4
		case w == vectorBytes(dispatch.AVX2) && wordBytes == 8:
			columns = 1
		}
		return inFours(float64(wordBytes) / columns)(w)
	}
	return kernelCase{name, "butterflies", loopName{"forwardRadix4" + form, lastLoop}, iterations, func(s kernels.Set) job {
		p := must(ntt.Prime(T(1)<<primeBits, n))
		transform, a := kernels.NewTransform(s, p, must(ntt.Root(p, n)), n), random(n, p)
		return job{levels * n / 2, func() { transform.Forward(a, kernels.Cyclic) }}
	}}
}

const dna = "ACGT"

var (
	bases  = kernels.NewClasses(&[256]uint8{'A': 1, 'C': 2, 'G': 4, 'T': 8})
	source = rand.New(rand.NewPCG(1, 0))
)

func random[T uint8 | ntt.Word](n int, below T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = T(source.Uint64N(uint64(below)))
	}
	return values
}

func randomDNA(n int) []byte {
	text := random[uint8](n, 4)
	for i, base := range text {
		text[i] = dna[base]
	}
	return text
}

func randomProbes(m int) *kernels.Probes {
	var list []kernels.Probe
	for i, symbol := range randomDNA(m) {
		list = append(list, kernels.Probe{Offset: uint32(i), Value: symbol})
	}
	return kernels.NewProbes(list)
}

// randomBitmaps returns those of a block of DNA, and the offsets of a pattern in them.
func randomBitmaps(s kernels.Set, m int) (bitmaps []byte, offsets []uint32) {
	const stripe = blockBytes / 8
	width := numeric.RoundUp(stripe+m, 64)
	bitmaps = make([]byte, 8*width)
	s.SymbolBitmaps(bitmaps, width, randomDNA(7*stripe+width), stripe, width, bases)
	for i, base := range random[uint32](m, 4) {
		offsets = append(offsets, base*uint32(width)+uint32(i))
	}
	return bitmaps, offsets
}
