package edit

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/kangaroo/kangaroo/algo/internal/seed"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// This file is the choice of engine. The times that it compares come from costs.go.

// maxShortTextLen is the length of the longest text that is over before the table's
// lanes could be filled.
const maxShortTextLen = 96

// isShort reports whether a text is searched in one word, by short.go.
func (p *Pattern) isShort(text []byte) bool { return p.rows != nil && len(text) <= maxShortTextLen }

// endsIn returns the ends of a block, in the memory of w. One of three prefilters
// leaves candidates, which are verified: an index, a pattern in each lane, or the last
// rows of the table for one pattern at a time.
func (s *Set) endsIn(ctx context.Context, w *workspace, b block) []end {
	w.block, w.ends = b, w.ends[:0]
	w.full.reset(s, b.text, b.after, b.k, s.longest)
	p := s.planFor(b.k)
	switch x := p.index.Load(); {
	case s.opts.Engine != Auto:
		for i := 0; i < s.Len() && !w.isFull(); i++ {
			s.findAllCosts(ctx, w, i, s.opts.Engine)
		}
	case x != nil && s.searchIndex(ctx, w, x, p.indexBudget(x, &w.block)):
		s.scan(ctx, w, x.rest)
	default:
		s.scan(ctx, w, p.all)
	}
	w.text, w.prefilter.text, w.full.text = nil, nil, nil
	return w.ends
}

func (s *Set) scan(ctx context.Context, w *workspace, c *scanner) {
	switch n := len(w.text) - w.after; {
	case len(c.patterns) == 0:
	case c.laneBits > 0 && !s.forced.table && (s.forced.laneBits > 0 || c.lanesTime(n) < c.tableTime(n)):
		s.scanByLanes(ctx, w, c.groups())
	default:
		s.scanByTable(ctx, w, c.patterns)
	}
}

// denseEngine returns the cheaper way to get all the costs of a block, and its nanoseconds.
func (s *Set) denseEngine(full *table, m, k int) (Engine, float64) {
	rows := tableCallTime + full.rowTime()*float64(m)
	if diagonals := diagonalsTime(len(full.text)-full.after, m, k); diagonals < rows && canJump(s.opts.Alphabet) {
		return LandauVishkin, diagonals
	}
	return BitParallel, rows
}

// canJump reports whether matching is equality, apart from wildcards, as an LCE index needs.
func canJump(alphabet match.Alphabet) bool {
	_, ok := alphabet.Canonical()
	return ok
}

// isCheaperInWord reports whether the spans of a pattern that fits in a word take less
// time than all the costs do.
func isCheaperInWord(spans []span, m, k int, denseTime float64) bool {
	columns, last := 0, -2*m
	for _, sp := range spans {
		columns += max(sp.last()-max(last, sp.first()-m-k), 0)
		last = max(last, sp.last())
	}
	return float64(columns)*wordColumnTime < denseTime
}

// choices override those of this file. Tests set them, to reach each engine with small inputs.
type choices struct {
	blockLen      int
	table         bool // scan by the table
	laneBits      int  // scan by lanes of this size
	pieceLen      int  // use an index, with pieces of at most this length
	inexactPieces int  // and at most so many that allow an edit
}

// A plan is how a set is searched for one k.
type plan struct {
	all       *scanner
	vanishing []int32 // patterns that may be no longer than k

	index  atomic.Pointer[index] // the best that has been built
	stages []stage
	seen   atomic.Int64 // symbols of text, until the last stage is built
	built  atomic.Int32 // the number of stages that are behind
	mu     sync.Mutex   // held to build
	forced bool
}

// A stage is an index that takes longer to build than the one before, and searches faster.
type stage struct {
	paysAfter int64 // symbols of text
	build     func() *index
}

// maxPlannedEdits is the largest k for which anything but the table is of use. All
// above it share one plan.
const maxPlannedEdits = 31

func (s *Set) planFor(k int) *plan {
	k = min(k, maxPlannedEdits+1)
	if s.plans[k].Load() == nil {
		s.plans[k].CompareAndSwap(nil, s.newPlan(k))
	}
	return s.plans[k].Load()
}

func (s *Set) newPlan(k int) *plan {
	p, patterns := &plan{forced: s.forced.pieceLen > 0}, make([]int32, s.Len())
	for i := range patterns {
		patterns[i] = int32(i)
		if s.lenOf(i) <= k || k > maxPlannedEdits {
			p.vanishing = append(p.vanishing, int32(i))
		}
	}
	p.all = s.newScanner(patterns, k)

	const long = 16 << 10
	scanTime := p.all.time(long) / long
	if k > maxPlannedEdits || s.opts.Engine != Auto || scanTime < packTime+probeTime && !p.forced {
		return p
	}
	coding, best := seed.NewCoding(&s.histogram, s.opts.Alphabet).Merged(), scanTime
	perPattern, perCandidate := scanTime/float64(s.Len()), candidateTimeFor(coding, k)
	if p.forced {
		c := s.newCutter(coding, k, math.MaxFloat64, maxIndexKeys)
		p.stages = []stage{{build: func() *index { return s.newIndex(c) }}}
		return p
	}
	for _, maxKeys := range []int{0, maxIndexKeys} { // exact pieces, and then some with an edit
		c := s.newCutter(coding, k, perPattern/perCandidate, maxKeys)
		time, keys := packTime+probeTime+scanTime, 0.0
		for i := range s.Len() {
			if scheme := c.schemeFor(len(s.indexedPart(i))); scheme.candidates < c.maxCandidates {
				time += scheme.candidates*perCandidate - perPattern
				keys += scheme.keys + float64(4*len(scheme.pieces)) // which take as long to describe
			}
		}
		if time < 0.85*best {
			p.stages = append(p.stages, stage{int64(buildTime(keys) / (best - time)), func() *index { return s.newIndex(c) }})
			best = time
		}
	}
	return p
}

func buildTime(keys float64) float64 {
	const cached = 1 << 20
	return min(keys, cached)*keyTime + max(keys-cached, 0)*uncachedKeyTime
}

// expect builds the last index that the texts so far, with one of n symbols, would have
// repaid. So each stage at most doubles the time, however much text is to come.
func (p *plan) expect(n int) {
	if int(p.built.Load()) == len(p.stages) {
		return
	}
	seen := p.seen.Add(int64(n))
	for i := len(p.stages); i > int(p.built.Load()); i-- {
		if seen >= p.stages[i-1].paysAfter {
			p.advanceTo(i)
		}
	}
}

func (p *plan) advanceTo(stages int) {
	if p.index.Load() == nil {
		p.mu.Lock()
	} else if !p.mu.TryLock() {
		return // and search by the old index meanwhile
	}
	defer p.mu.Unlock()
	if int(p.built.Load()) < stages {
		p.index.Store(p.stages[stages-1].build())
		p.built.Store(int32(stages))
	}
}

// indexBudget returns the nanoseconds that the index may spend on its candidates in a block,
// before a scan takes over. It is negative if the scan is expected to be cheaper.
func (p *plan) indexBudget(x *index, b *block) float64 {
	if p.forced {
		return overBudget / 2
	}
	n := len(b.text) - b.after
	saved := p.all.time(n) - x.rest.time(n)
	// A read often has a hit, which the index finds by a dozen keys.
	if x.time*float64(n+x.maxHitLen)+float64(len(b.starts))*12*candidateTime > saved {
		return -1
	}
	return saved
}

// fillsWild reports whether to try so many fillings of some wild bytes, or to scan around them.
func (s *Set) fillsWild(fillings, byIndex, byLanes float64) bool {
	if s.forced.pieceLen > 0 {
		return fillings <= 64
	}
	return byIndex < byLanes
}

// candidateTimeFor returns the nanoseconds of one candidate of an index, all told.
func candidateTimeFor(coding *seed.Coding, k int) float64 {
	if windowLen(coding, k) == 0 {
		return candidateTime + wordCallTime + float64(wordLen+3*k)*wordColumnTime
	}
	return candidateTime
}

// jobLen returns how many ends are worth handing to another goroutine.
func (p *plan) jobLen() int {
	if p.index.Load() != nil {
		return 16 << 10
	}
	return 128 << 10 / len(p.all.patterns)
}

// A scanner is some patterns that are all compared with all the text.
type scanner struct {
	patterns []int32

	warmUp       int     // of the table's prefilter
	stepTime     float64 // of that for all patterns
	laneBits     int     // the best size of lane; 0 for none
	positionTime float64 // of the lanes, with their false positives
	groups       func() []laneGroup
}

func (s *Set) newScanner(patterns []int32, k int) *scanner {
	c := &scanner{patterns: patterns}
	depth, rows := s.newTuner(k).depth, tableLoadRows
	var longer [3]float64 // than each size of lane
	for _, pattern := range patterns {
		m := s.lenOf(int(pattern))
		rows += float64(min(m, depth))
		for i := 0; i < len(longer) && m > 16<<i; i++ {
			longer[i]++
		}
	}
	c.warmUp, c.stepTime = depth+k, rows*rowStepTimes[s.kernels.Tier()]
	if k > maxPlannedEdits {
		return c
	}
	for i, count := range longer {
		laneBits := 16 << i
		units := float64(numeric.CeilDiv(len(patterns), 512/laneBits))
		time := max(units*unitColumnTimes[s.kernels.Tier()], groupColumnTime)
		time += count * s.chanceWithin(laneBits-s.trailingWildcards, k) * (wordCallTime + float64(2*laneBits)*wordColumnTime)
		if s.forced.laneBits == laneBits || s.forced.laneBits == 0 && (i == 0 || time < c.positionTime) {
			c.laneBits, c.positionTime = laneBits, time
		}
	}
	c.groups = sync.OnceValue(func() []laneGroup { return s.newLaneGroups(patterns, c.laneBits) })
	return c
}

// chanceWithin estimates how often m symbols are within k edits of an end of a random
// text: any k of them may have one of some two distinct edits, and the others match.
func (s *Set) chanceWithin(m, k int) float64 {
	if m <= k {
		return 1
	}
	chance := math.Pow(s.matchChance, float64(m-k))
	for i := range k {
		chance *= 2 * float64(m-i) / float64(i+1)
	}
	return min(chance, 1)
}

// time returns the nanoseconds of the cheaper scan of n ends.
func (c *scanner) time(n int) float64 {
	switch {
	case len(c.patterns) == 0:
		return 0
	case c.laneBits == 0:
		return c.tableTime(n)
	}
	return min(c.tableTime(n), c.lanesTime(n))
}

func (c *scanner) tableTime(n int) float64 {
	return float64(len(c.patterns)+1)*tableCallTime + float64(tableSteps(n, c.warmUp))*c.stepTime
}

func (c *scanner) lanesTime(n int) float64 { return float64(n+c.laneBits/2) * c.positionTime }
