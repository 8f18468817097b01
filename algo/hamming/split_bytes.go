package hamming

import (
	"bytes"
	"context"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// A bytePlan splits the classes of a pattern of bytes among the engines.
type bytePlan struct {
	*byteMatcher
	split
	compiled func() *byteEngines
	// withoutPairs is for a text that has far more pairs than the pattern suggested.
	withoutPairs plan[byte]
}

type byteEngines struct {
	*compiledSplit
	members     []*kernels.Classes // by class
	pairs       *pairLists
	classRanges [][]classRange // as many layers as a byte has runs of classes
	pairsOf     [256]int64

	// If a few classes all have transforms, a text that they partition needs one less.
	partitioned *compiledSplit
	exceptions  *kernels.Classes // the bytes that are not in exactly one class
}

// newPlan adds a fallback to a plan with pairs, whose cost depends on the text.
func (m *byteMatcher) newPlan(shifts int) plan[byte] {
	s := m.newSplitter(shifts, m.classCounts())
	p := m.directOrSplit(s)
	if withPairs, ok := p.(*bytePlan); ok && withPairs.pairs > 0 && m.Engine == Auto {
		s.noPairs = true
		withPairs.withoutPairs = m.directOrSplit(s)
	}
	return p
}

func (m *byteMatcher) classCounts() []int {
	counts := make([]int, len(m.classes.List))
	for i, c := range m.classes.List {
		counts[i] = c.Count
	}
	return counts
}

func (m *byteMatcher) newBytePlan(sp split) *bytePlan {
	p := &bytePlan{byteMatcher: m, split: sp}
	p.compiled = sync.OnceValue(p.compile)
	return p
}

func (p *bytePlan) compile() *byteEngines {
	list := p.classes.List
	e := &byteEngines{members: make([]*kernels.Classes, len(list))}
	e.compiledSplit = compileSplit(&p.settings, p.split, p.positions(p.length), list, func(class int) int { return class })
	var layers [256]int
	for i, c := range list {
		if p.engines[i] != Pairs {
			e.members[i] = symbols.Groups([]*symbols.Class{&c})[0]
			continue
		}
		for t := range c.Members.All() {
			e.pairsOf[t] += int64(c.Count)
			if last := layers[t] - 1; last >= 0 && p.onlyOthers(int(e.classRanges[last][t].end), i) {
				e.classRanges[last][t].end = uint32(i + 1)
				continue
			}
			if layers[t] == len(e.classRanges) {
				e.classRanges = append(e.classRanges, make([]classRange, 256))
			}
			e.classRanges[layers[t]][t] = classRange{uint32(i), uint32(i + 1)}
			layers[t]++
		}
	}
	const fewClasses = 8
	if p.count(Transform) == len(list) && len(list) <= fewClasses {
		e.partitioned, e.exceptions = e.derived(len(list)), outsidePartition(list)
	}
	if len(e.classRanges) > 0 {
		e.pairs = newPairLists(&p.settings, p.pairPositions(p.positions(p.length)), len(list), p.pairs)
	}
	return e
}

func outsidePartition(classes []symbols.Class) *kernels.Classes {
	var table [256]uint8
	for t := range table {
		holders := 0
		for _, c := range classes {
			if c.Members.Has(byte(t)) {
				holders++
			}
		}
		if holders != 1 {
			table[t] = 1
		}
	}
	return kernels.NewClasses(&table)
}

// splitFor returns the cheapest that is right for a text.
func (e *byteEngines) splitFor(w *workspace, text []byte) *compiledSplit {
	if e.exceptions == nil {
		return e.compiledSplit
	}
	for part := range slices.Chunk(text, blockShifts) {
		w.counts = numeric.Resize(w.counts, len(part))
		e.kernels.Classify(w.counts, part, e.exceptions)
		if bytes.IndexByte(w.counts, 1) >= 0 {
			return e.compiledSplit
		}
	}
	return e.partitioned
}

func (p *bytePlan) chunkLen() int           { return p.chunk }
func (p *bytePlan) cost(shifts int) float64 { return p.perShift * float64(shifts) }

func (p *bytePlan) distances(ctx context.Context, w *workspace, dst []uint32, text []byte) {
	e := p.compiled()
	text = text[:len(dst)+p.length-1]
	if other := p.withoutPairs; other != nil {
		var pairs int64
		for _, t := range text {
			pairs += e.pairsOf[t]
		}
		if float64(pairs)*pairCost > other.cost(other.chunkLen())*float64(len(text))/float64(other.chunkLen()) {
			fillChunks(ctx, other, dst, text)
			return
		}
	}
	splitDistances(ctx, e.splitFor(w, text), w, dst, p.classes.Weight, text, func(dst []uint8, class, from int) {
		p.kernels.Classify(dst, text[from:], e.members[class])
	})
	for _, classRanges := range e.classRanges {
		subtractPairs(ctx, e.pairs, dst, text, classRanges)
	}
}
