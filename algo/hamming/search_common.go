package hamming

import (
	"cmp"
	"slices"

	"github.com/kangaroo/kangaroo/kernels"
)

// A commonPrefix is the positions of a prefix that have one of its eight commonest
// classes. They are most of a phrase, so they tend to rule out as many shifts as all
// do, and their bitmaps take one pass over the text.
type commonPrefix struct {
	segment
	positions int
}

func (m *byteMatcher) newCommonPrefix() *commonPrefix {
	all := slices.Collect(m.positions(prefixLen))
	var counts [256]int
	for _, pos := range all {
		counts[pos.class]++
	}
	classes := sequence[int](len(m.classes.List))
	slices.SortStableFunc(classes, func(a, b int) int { return cmp.Compare(counts[b], counts[a]) })
	kept := slices.DeleteFunc(all, func(pos position) bool { return !slices.Contains(classes[:8], pos.class) })
	return &commonPrefix{m.scanLayout(kept).compile(m.kernels, BitSliced), len(kept)}
}

// A commonTuner follows the scans of a [commonPrefix].
type commonTuner struct {
	tuner
	pause int // blocks to leave to the whole prefix
}

// scanCommon is prefilter by the commonest classes alone, where that is the cheapest scan.
// It reports false if it has not scanned, or if the whole prefix is now worth a scan too.
func (m *byteMatcher) scanCommon(w *workspace, text []byte, shifts, k int) bool {
	const pause = 16
	if m.Engine != Auto || m.commonPrefix == nil || k > kernels.MaxBitmapK {
		return false
	}
	t := &w.commonTuner
	if t.matcher != m || t.k != k {
		*t = commonTuner{tuner: w.tuner}
	}
	if t.pause > 0 {
		t.pause--
		return false
	}
	lanes, sliced := m.model.scanCosts(shifts, w.tuner.depth, m.model.prefixGroups)
	_, own := m.model.scanCosts(shifts, t.depth, 1)
	whole := min(lanes, sliced)
	if whole <= own {
		t.tuner = w.tuner // or a depth that one stretch of text needed would stay for good
		return false
	}
	common := m.commonPrefix()
	if common.positions <= k || common.positions < t.depth {
		t.tuner = w.tuner
		return false
	}
	common.load(w, text, shifts)
	t.adjust(common.scan(w, k, t.depth), shifts, common.positions)
	verifying := float64(m.kernels.PopCount(w.within)) * m.windowCost()
	if own+verifying > whole {
		t.pause = pause
	}
	return verifying < whole
}
