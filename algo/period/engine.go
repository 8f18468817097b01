package period

import (
	"bytes"
	"math"
	"sync"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
)

// An extender has two engines: a vector scan, and an index that answers in constant
// time. It scans until that has cost as much as the index would, and then builds
// one. The total is then within about twice that of the better choice.
//
// Mismatches has a third, the convolution behind Distances. It turns to that once the
// shifts so far have cost clearly more than their share of it.

// Work is counted in bytes scanned.
var (
	startWork = int64(costs.scanStart / costs.scanByte)
	queryWork = int64(costs.indexQuery / costs.scanByte)
)

// indexingWork returns the work of scanning after which a text is indexed.
func indexingWork(text []byte, alphabet match.Alphabet) int64 {
	perByte := costs.indexByte
	if symbol, ok := alphabet.Wildcard(); ok {
		// The table has up to √G rows, each of which takes a search of the text.
		perByte += costs.rowByte * math.Sqrt(float64(bytes.Count(text, []byte{symbol})))
	}
	return int64(perByte / costs.scanByte * float64(len(text)))
}

// chargeScan counts work that an index would have saved, and builds one when the budget is spent.
func (e *extender) chargeScan(work int64) {
	e.budget -= work
	if e.budget < 0 {
		e.buildIndex()
	}
}

func (e *extender) buildIndex() {
	if e.err == nil {
		e.index, e.err = wildcard.NewIndex(e.ctx, e.text, wildcard.Options{Alphabet: e.opts.Alphabet, Tier: e.opts.Tier})
	}
}

// isShort reports whether to compare every shift in full costs less than to compile a pattern.
func isShort(n int, alphabet match.Alphabet) bool {
	return n <= 128 || n <= 1024 && alphabet == match.Exact
}

// comparedLen returns how much of the text's start to compare at each shift in turn, or 0 if
// it costs less to compile that as a pattern.
func comparedLen(n, k int, alphabet match.Alphabet) int {
	const compileWork = 1 << 20 // in bytes compared
	length := min((127+4*k)&^63, n-n/2)
	if alphabet != match.Exact || n/2 > compileWork/length {
		return 0
	}
	return length
}

// prefilterLen returns how much of the text's start the vector kernels look for, which
// is enough for well over k mismatches even between random bits. It is 0 if that search
// would take a good part of the time of all distances.
func prefilterLen(n, k int) int {
	const least = 512
	if k > n/12 {
		return 0
	}
	return min(least+4*k, n-n/2)
}

// A convolutionModel knows the work of all the distances of a text.
type convolutionModel struct {
	n    int
	work func() float64 // takes a pass over the text, which most searches never need
}

func newConvolutionModel(text []byte) convolutionModel {
	return convolutionModel{len(text), sync.OnceValue(func() float64 { return convolutionWork(len(text), countSymbols(text)) })}
}

// convolutionWork returns that of all the distances of a text with so many of each symbol.
func convolutionWork(length int, counts [256]int) float64 {
	// The longest transforms take a text in pieces, each of which meets every shift.
	const wholeLen = 1 << 22
	n := float64(length)
	pieces := max(n/wholeLen, 1)
	cost := costs.distanceByte * pieces
	for _, count := range counts {
		share := float64(count) / n
		cost += min(costs.transformByte*pieces, costs.pairByte*share*share*n, costs.directByte*share*n)
	}
	return cost * n / costs.scanByte
}

// paysFrom reports whether to convolve from the shift p on, given the work of those before it.
func (m convolutionModel) paysFrom(p int, spent int64) bool {
	const allowance = 1.0 / 8 // for the first shifts, which are often the dearest
	if float64(spent) < allowance*costs.distanceByte/costs.scanByte*float64(m.n) {
		return false
	}
	return float64(spent) > (allowance+float64(p)/float64(m.n/2))*m.work()
}
