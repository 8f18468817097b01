// Package plot draws the distance of a pattern along a text, or the divergence of a text's shifts, as SVG or PNG.
package plot

import (
	"cmp"
	"math"
	"slices"
)

const (
	maxBins    = 1024 // about one for each pixel
	maxMarks   = 5
	maxRecords = 200 // more boundaries than this would fill the plot
)

// A Profile summarises the distances of records laid end to end, in fixed memory.
type Profile struct {
	pattern  string
	length   int64 // of the pattern
	shifts   int64
	binWidth int64
	bins     []bin
	records  []record // the first maxRecords
	count    int64    // of all records
	best     []mark   // best first
	current  record
}

// A bin is a range of shifts.
type bin struct {
	least, most uint32
	sum, shifts int64
}

var emptyBin = bin{least: math.MaxUint32}

func (b bin) merge(c bin) bin {
	return bin{min(b.least, c.least), max(b.most, c.most), b.sum + c.sum, b.shifts + c.shifts}
}

type record struct {
	id    string
	first int64 // its first shift among them all
}

// A mark is one of the best hits.
type mark struct {
	record
	shift    int64 // among them all
	distance uint32
}

// NewProfile starts the profile of a pattern, given its name and length.
func NewProfile(name string, length int) *Profile {
	return &Profile{pattern: name, length: int64(length), binWidth: 1}
}

// Add takes the distances of consecutive shifts. Shift 0 starts a record.
func (p *Profile) Add(id []byte, firstShift int64, distances []uint32) {
	if firstShift == 0 {
		p.current = record{string(id), p.shifts}
		p.count++
		if p.count <= maxRecords {
			p.records = append(p.records, p.current)
		}
	}
	for len(distances) > 0 {
		last := p.openBin()
		n := min(p.binWidth-last.shifts, int64(len(distances)))
		part := summarise(distances[:n])
		*last = last.merge(part)
		if part.least < p.markThreshold() {
			p.markBest(distances[:n])
		}
		p.shifts, distances = p.shifts+n, distances[n:]
	}
}

// IsEmpty reports whether the profile has no distances.
func (p *Profile) IsEmpty() bool { return p.shifts == 0 }

// openBin returns a last bin with room, and halves the resolution if need be.
func (p *Profile) openBin() *bin {
	if p.shifts == maxBins*p.binWidth {
		for i := range maxBins / 2 {
			p.bins[i] = p.bins[2*i].merge(p.bins[2*i+1])
		}
		p.bins, p.binWidth = p.bins[:maxBins/2], 2*p.binWidth
	}
	if p.shifts%p.binWidth == 0 {
		p.bins = append(p.bins, emptyBin)
	}
	return &p.bins[len(p.bins)-1]
}

func summarise(distances []uint32) bin {
	least, most, sum := emptyBin.least, emptyBin.most, int64(0)
	for _, d := range distances {
		least, most, sum = min(least, d), max(most, d), sum+int64(d)
	}
	return bin{least, most, sum, int64(len(distances))}
}

// markThreshold returns the distance that a hit must be below to get a mark.
func (p *Profile) markThreshold() uint32 {
	if len(p.best) < maxMarks {
		return math.MaxUint32
	}
	return p.best[maxMarks-1].distance
}

// markBest keeps, of hits that overlap, only the best, and of equal ones the first.
func (p *Profile) markBest(distances []uint32) {
	for i, d := range distances {
		if d >= p.markThreshold() {
			continue
		}
		m := mark{p.current, p.shifts + int64(i), d}
		overlapping := slices.IndexFunc(p.best, func(o mark) bool { return o.first == m.first && m.shift-o.shift < p.length })
		switch {
		case overlapping < 0:
			p.best = append(p.best, m)
		case d < p.best[overlapping].distance:
			p.best[overlapping] = m
		}
		slices.SortFunc(p.best, func(a, b mark) int { return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.shift, b.shift)) })
		p.best = p.best[:min(len(p.best), maxMarks)]
	}
}
