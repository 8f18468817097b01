package hamming

import (
	"fmt"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/sizes"
	"github.com/kangaroo/kangaroo/kernels"
)

// An Engine is a way to count mismatches. All give the same results.
type Engine uint8

const (
	// Auto picks the cheapest engine for each block of text.
	Auto Engine = iota
	// ByteLanes compares one pattern symbol with a vector of text bytes. It needs
	// no preparation of the text, so it suits short patterns and short texts.
	ByteLanes
	// BitSliced turns the text into one bitmap for each symbol of the pattern,
	// and adds up shifted bitmaps. It suits longer patterns.
	BitSliced

	lastEngine    = BitSliced
	directEngines = 2
)

// String returns the engine's name.
func (e Engine) String() string {
	if e > lastEngine {
		return fmt.Sprintf("Engine(%d)", uint8(e))
	}
	return [...]string{"auto", "byte-lanes", "bit-sliced"}[e]
}

// costs are the times of the kernels, in picoseconds for each shift or byte.
type costs struct {
	probe    float64 // one site in byte lanes
	classify float64 // eight classes, for byte lanes
	slice    float64 // eight classes, into bitmaps
	add      float64 // one site in bit slices
	unslice  float64 // one batch of bit-sliced counts, back into bytes
	widen    float64 // one batch of counts, into distances
	compare  float64 // one symbol of one window
}

// The generic and AVX2 costs are measured, with the kernels' benchmarks on a Zen 3.
// The others are scaled from AVX2 by their numbers of instructions.
var tierCosts = [...]costs{
	dispatch.Generic: {probe: 220, classify: 700, slice: 1200, add: 28, unslice: 800, widen: 550, compare: 250},
	dispatch.AVX2:    {probe: 11, classify: 28, slice: 60, add: 2.5, unslice: 20, widen: 80, compare: 18},
	dispatch.AVX512:  {probe: 7, classify: 14, slice: 27, add: 1.1, unslice: 10, widen: 50, compare: 10},
	dispatch.NEON:    {probe: 16, classify: 50, slice: 90, add: 3.5, unslice: 30, widen: 140, compare: 30},
}

// A planner estimates what each engine would cost for one pattern.
type planner struct {
	costs
	forced        Engine
	length, sites int
	groups        int // of eight classes
	filterSites   int
	filterGroups  int
	direct        bool    // byte lanes need no classified text
	matchChance   float64 // of a site, in a text that is like the pattern
}

func newPlanner(p *Pattern, forced Engine) planner {
	head := p.newLayout(0, filterSpan, filterSpan)
	pl := planner{
		costs: tierCosts[p.set.Tier()], forced: forced,
		length: len(p.symbols), sites: p.classes.weight, groups: sizes.CeilDiv(len(p.classes.list), 8),
		filterSites: len(head.sites), filterGroups: sizes.CeilDiv(len(head.used), 8), direct: p.classes.cubes,
	}
	if !p.classes.exact {
		const masking, lookUp = 1.3, 1500
		pl.probe, pl.compare = masking*pl.probe, lookUp
	}
	for _, c := range p.classes.list {
		share := float64(c.count) / float64(pl.sites)
		pl.matchChance += share * share
	}
	pl.matchChance = min(pl.matchChance, 0.5)
	return pl
}

// prepare returns the cost of loading a block for a stretch, in each engine.
func (pl *planner) prepare(shifts, span, groups int) (lanes, sliced float64) {
	if !pl.direct {
		lanes = float64(groups) * pl.classify * float64(shifts+span)
	}
	return lanes, float64(groups) * pl.slice * float64(slicedShifts(shifts)+8*sizes.RoundUp(span-1, 64))
}

// slicedShifts and laneShifts are how many shifts an engine works on to serve some.
func slicedShifts(shifts int) int { return sizes.RoundUp(shifts, 8*64) }
func laneShifts(shifts int) int   { return sizes.RoundUp(shifts, 64) }

func (pl *planner) cheaper(lanes, sliced float64) (Engine, float64) {
	if pl.forced == ByteLanes || pl.forced == Auto && lanes <= sliced {
		return ByteLanes, lanes
	}
	return BitSliced, sliced
}

// counter returns the engine for all distances of a block, and its cost.
func (pl *planner) counter(shifts int) (Engine, float64) {
	stretches := float64(sizes.CeilDiv(pl.length, counterSpan))
	sites, batches := float64(pl.sites), float64(sizes.CeilDiv(pl.sites, kernels.MaxCounted))
	lanes, sliced := pl.prepare(shifts, min(pl.length, counterSpan), pl.groups)
	return pl.cheaper(
		stretches*lanes+float64(laneShifts(shifts))*(sites*pl.probe+batches*pl.widen),
		stretches*sliced+float64(slicedShifts(shifts))*(sites*pl.add+batches*(pl.unslice+pl.widen)))
}

// filter returns the engine with which to filter a block, if any can.
func (pl *planner) filter(shifts, k, depth int) (engine Engine, ok bool) {
	if k >= pl.filterSites || k > kernels.MaxSlicedK {
		return Auto, false
	}
	if k > kernels.MaxLaneK {
		return BitSliced, pl.forced != ByteLanes
	}
	lanes, sliced := pl.prepare(shifts, min(pl.length, filterSpan), pl.filterGroups)
	const setUp = 8 // a sliced scan's fixed work, in sites
	engine, _ = pl.cheaper(
		lanes+float64(laneShifts(shifts))*float64(depth)*pl.probe,
		sliced+float64(slicedShifts(shifts))*float64(sizes.RoundUp(depth, 8)+setUp)*pl.add)
	return engine, true
}

// checkOneByOne reports whether the survivors of a filter cost less to check
// singly than all distances of their block do.
func (pl *planner) checkOneByOne(survivors, shifts int) bool {
	const overhead = 15_000
	_, all := pl.counter(shifts)
	return float64(survivors)*(overhead+float64(pl.length)*pl.compare) < all
}
