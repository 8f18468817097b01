package hamming

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/kernels"
)

const (
	// blockShifts is the number of shifts that are worked on together.
	blockShifts = bitpack.MaxShifts
	// counterSpan bounds the part of the pattern for which a block of text is
	// prepared at once, so that the prepared text stays in the cache.
	counterSpan = 16 * kernels.MaxCounted
	// filterSpan is the part of the pattern that a search looks at first. On DNA
	// it is enough to rule out a shift at the largest k that a filter takes.
	filterSpan = 512
)

// A stretch is part of the pattern, compiled for one of the direct engines. Its
// sites come in batches, each of which one kernel call deals with.
type stretch interface {
	// load prepares w for the first shifts of text.
	load(w *workspace, text []byte, shifts int)
	// batches returns the number of batches, which is at least one.
	batches() int
	// count returns the matches of a batch at each shift, and its number of sites.
	count(w *workspace, batch int) (matches []uint8, sites int)
	// scan sets w.within to the shifts at which the first batch has at most k
	// mismatches. Depth and late are those of the scanning kernels.
	scan(w *workspace, k, depth int) (late int)
}

// A site is a symbol of the pattern that can fail to match.
type site struct {
	position int // in the stretch
	class    int // an index into the layout's used
}

// A layout is what both engines need to know of a stretch.
type layout struct {
	start, span int
	used        []int16 // the classes that occur
	sites       []site
	batchSize   int
}

func (p *Pattern) newLayout(start, span, batchSize int) layout {
	symbols := p.symbols[start:min(start+span, len(p.symbols))]
	l := layout{start: start, span: len(symbols), batchSize: batchSize}
	var local [256]int // one more than the index into used
	for position, symbol := range symbols {
		i := p.classes.indexOf[symbol]
		if i == wild {
			continue
		}
		if local[i] == 0 {
			l.used = append(l.used, i)
			local[i] = len(l.used)
		}
		l.sites = append(l.sites, site{position, local[i] - 1})
	}
	return l
}

// inBatches converts the sites of l, and cuts them into at least one batch.
func inBatches[T any](l layout, convert func(site) T) [][]T {
	if len(l.sites) == 0 {
		return [][]T{nil}
	}
	all := make([]T, len(l.sites))
	for i, s := range l.sites {
		all[i] = convert(s)
	}
	return slices.Collect(slices.Chunk(all, l.batchSize))
}

func (p *Pattern) newStretch(engine Engine, l layout) stretch {
	if engine == BitSliced {
		return p.newSliced(l)
	}
	return p.newLanes(l)
}

// newCounters covers the whole pattern.
func (p *Pattern) newCounters(engine Engine) []stretch {
	var all []stretch
	for start := 0; start < len(p.symbols); start += counterSpan {
		l := p.newLayout(start, counterSpan, kernels.MaxCounted)
		// Adders work best on sixteen sites at a time, which matters little
		// beside the cost of one more batch.
		if batches := (len(l.sites) + l.batchSize - 1) / l.batchSize; len(l.sites) <= 240*batches {
			l.batchSize = 240
		}
		all = append(all, p.newStretch(engine, l))
	}
	return all
}

// newFilter covers the start of the pattern, in the order that should rule out
// a shift soonest: symbols that are rare in the pattern first, as they probably
// are in the text, and neighbours far apart, as they tend to match together.
func (p *Pattern) newFilter(engine Engine) stretch {
	l := p.newLayout(0, filterSpan, filterSpan)
	rarity := func(s site) int { return bits.Len(uint(p.classes.list[l.used[s.class]].count)) }
	scatter := func(s site) uint16 { return bits.Reverse16(uint16(s.position)) }
	slices.SortFunc(l.sites, func(a, b site) int {
		return cmp.Or(cmp.Compare(rarity(a), rarity(b)), cmp.Compare(scatter(a), scatter(b)))
	})
	return p.newStretch(engine, l)
}
