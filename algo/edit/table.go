package edit

import (
	"context"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

const lanes = kernels.EditLanes

// A table computes the last rows of any pattern of a set, over one block of text.
//
// The block is cut into overlapping chunks, one for each lane. Each begins as
// if the text did, which gives the right cost, where that is at most k, from a
// warm-up of depth+k symbols on.
type table struct {
	set      *Set
	text     []byte
	after    int // the ends wanted are those after it
	k, depth int

	start, stride, steps int // where the first chunk and each next one begin, and their words
	classes              int // of the bitmaps; 0 until they are loaded

	bitmaps, deltas, carries []uint64
	bounds                   []kernels.EditBound
	padded                   []byte
	spare                    []uint64 // for loadSwapPairs
}

func (t *table) reset(s *Set, text []byte, after, k, depth int) {
	t.set, t.text, t.after, t.k, t.depth, t.classes = s, text, max(after, 0), k, depth, 0
	warmUp := depth + min(k, depth)
	t.start = max(t.after-warmUp, 0)
	n := len(text) - t.start
	t.steps = tableSteps(n, warmUp)
	t.stride = numeric.CeilDiv(max(n-64*t.steps, 0), lanes-1)
	// Rounding takes the last chunk past the text, which would have to be copied.
	if start := len(text) - t.coveredLen(); start >= 0 {
		t.start = start
	}
}

// coveredLen returns the symbols from the start of the first chunk to the end of the last.
func (t *table) coveredLen() int { return (lanes-1)*t.stride + 64*t.steps }

func tableSteps(n, warmUp int) int {
	return max(numeric.CeilDiv(min(n+(lanes-1)*warmUp, lanes*n), lanes*64), 1)
}

func (t *table) rowTime() float64 { return float64(t.steps) * rowStepTimes[t.set.kernels.Tier()] }

func (t *table) load() {
	text := t.text[t.start:]
	if need := t.coveredLen(); len(text) < need {
		t.padded = numeric.Resize(t.padded, need)
		copy(t.padded, text)
		text = t.padded
	}
	t.classes, _ = slices.BinarySearch(t.set.firstDepths, t.depth+1)
	t.bitmaps = numeric.Resize(t.bitmaps, t.steps*t.classes*lanes)
	t.deltas, t.bounds = numeric.Resize(t.deltas, 2*t.steps*lanes), numeric.Resize(t.bounds, t.steps*lanes)
	t.carries = numeric.Resize(t.carries, kernels.EditScratch)
	t.set.kernels.EditBitmaps(t.bitmaps, text, t.stride, t.steps, t.set.groups, t.classes)
	if t.set.swapPairs != nil {
		t.loadSwapPairs()
	}
}

// appendEnds appends the ends at which the last rows of a pattern cost at most k.
func (t *table) appendEnds(ctx context.Context, ends []end, pattern int) []end {
	if t.classes == 0 {
		t.load()
	}
	kernelSet, rows := t.set.kernels, t.set.rowsOf(pattern)
	rows = rows[max(len(rows)-t.depth, 0):]
	clear(t.deltas)
	for batch := range slices.Chunk(rows, 1024) {
		if ctx.Err() != nil {
			return ends
		}
		kernelSet.EditRows(t.deltas, t.bitmaps, t.classes, batch, t.carries)
	}
	kernelSet.EditBounds(t.bounds, t.deltas, len(rows))

	var promising [lanes]bool
	for bounds := t.bounds; len(bounds) >= lanes; bounds = bounds[lanes:] {
		b := (*[lanes]kernels.EditBound)(bounds)
		if min(b[0].Least(), b[1].Least(), b[2].Least(), b[3].Least(), b[4].Least(), b[5].Least(), b[6].Least(), b[7].Least()) <= t.k {
			for lane, bound := range b {
				promising[lane] = promising[lane] || bound.Least() <= t.k
			}
		}
	}
	for lane := range lanes {
		if promising[lane] {
			ends = t.appendLane(ends, lane, pattern)
		}
	}
	return ends
}

// appendLane appends the ends that no lane before has reached.
func (t *table) appendLane(ends []end, lane, pattern int) []end {
	start, after := t.start+lane*t.stride, t.after
	if lane > 0 {
		after = max(after, start-t.stride+64*t.steps)
	}
	for step := (after - start) / 64; step < t.steps; step++ {
		bound := t.bounds[step*lanes+lane]
		if bound.Least() > t.k {
			continue
		}
		Ph, Mh := t.deltas[2*step*lanes+lane], t.deltas[(2*step+1)*lanes+lane]
		base := start + 64*step
		wanted := allRows << max(after-base, 0) &^ (allRows << max(len(t.text)-base, 0))
		for within := wanted & sumsAtMost(Ph, Mh, t.k-bound.Before()); within != 0; within &= within - 1 {
			taken := within ^ (within - 1)
			cost := bound.Before() + bits.OnesCount64(Ph&taken) - bits.OnesCount64(Mh&taken)
			ends = append(ends, end{int32(base + bits.Len64(taken)), int32(cost), int32(pattern)})
		}
	}
	return ends
}

// sumsAtMost returns a bit for each of 64 deltas: whether the sum up to and including it is at
// most limit. It takes eight at a time, in the bytes of a word, with no branch to mispredict.
func sumsAtMost(plus, minus uint64, limit int) (within uint64) {
	const lowBits, topBits, gather = 0x0101010101010101, 0x8080808080808080, 0x0002040810204081
	for shift := 0; shift < 64; shift += 8 {
		rises, falls := runningCounts[uint8(plus>>shift)], runningCounts[uint8(minus>>shift)]
		room := uint64(128+min(max(limit, -9), 8))*lowBits + falls - rises // 128 and what each sum leaves of the limit
		within |= room & topBits * gather >> 56 << shift
		limit += int(falls>>56) - int(rises>>56)
	}
	return within
}

// runningCounts has, in byte i, how many of the bits up to i are set.
var runningCounts = func() (counts [256]uint64) {
	for b := range counts {
		for i := range 8 {
			counts[b] |= uint64(bits.OnesCount8(uint8(b)<<(7-i))) << (8 * i)
		}
	}
	return counts
}()
