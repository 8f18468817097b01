package hamming

import (
	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// A directModel gives the costs of the direct engines for a whole pattern of bytes.
type directModel struct {
	costs
	length, positions int
	groups            int // of eight classes
	prefixPositions   int
	prefixGroups      int
	probesText        bool    // byte lanes need no classified text
	matchChance       float64 // of a position, in a text that is like the pattern
}

func newDirectModel(p *byteMatcher) directModel {
	var prefix symbols.Set
	d := directModel{
		costs: tierCosts[p.kernels.Tier()], length: p.length, positions: p.classes.Weight,
		groups: numeric.CeilDiv(len(p.classes.List), 8), probesText: p.classes.Cubes,
	}
	for pos := range p.positions(prefixLen) {
		d.prefixPositions++
		prefix.Add(byte(pos.class))
	}
	d.prefixGroups = numeric.CeilDiv(p.kernels.PopCount(prefix[:]), 8)
	if !p.classes.Exact {
		d.probe, d.compare = maskedProbeRatio*d.probe, scalarCompareCost
	}
	d.matchChance = p.classes.MatchChance()
	return d
}

// prepare returns the cost of loading a block for a segment, in each engine.
func (d *directModel) prepare(shifts, span, groups int) (lanes, sliced float64) {
	if !d.probesText {
		lanes = float64(groups) * d.classify * float64(shifts+span)
	}
	return lanes, float64(groups) * d.slice * float64(slicedShifts(shifts)+8*numeric.RoundUp(span-1, 64))
}

// slicedShifts and laneShifts are how many shifts an engine works on to serve some.
func slicedShifts(shifts int) int { return numeric.RoundUp(shifts, 8*64) }
func laneShifts(shifts int) int   { return numeric.RoundUp(shifts, 64) }

// countCosts returns the cost of all distances of a block, in each engine.
func (d *directModel) countCosts(shifts int) (lanes, sliced float64) {
	segments := float64(numeric.CeilDiv(d.length, maxSegmentLen))
	positions, batches := float64(d.positions), float64(numeric.CeilDiv(d.positions, kernels.MaxCounted))
	lanes, sliced = d.prepare(shifts, min(d.length, maxSegmentLen), d.groups)
	return segments*lanes + float64(laneShifts(shifts))*(positions*d.probe+batches*d.widen),
		segments*sliced + float64(slicedShifts(shifts))*(positions*d.add+batches*(d.unslice+d.widen))
}

// scanCosts returns the cost of scanning a block to a depth, with so many groups of the
// prefix's classes, in each engine.
func (d *directModel) scanCosts(shifts, depth, groups int) (lanes, sliced float64) {
	const setUp = 8 // a bit-sliced scan's fixed work, in positions
	lanes, sliced = d.prepare(shifts, min(d.length, prefixLen), groups)
	return lanes + float64(laneShifts(shifts))*float64(depth)*d.probe,
		sliced + float64(slicedShifts(shifts))*float64(numeric.RoundUp(depth, 8)+setUp)*d.add
}

func (m *byteMatcher) windowCost() float64 {
	return windowCallCost + float64(m.length)*m.model.compare
}
