package kmismatch

import (
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// mergeMisperiods sets dst to the mismatches between a pattern and the window of
// a text at start, from the misperiods of each.
func mergeMisperiods(dst, pattern, text []syndrome.Mismatch, start int64) []syndrome.Mismatch {
	dst = slices.Grow(dst[:0], len(pattern)+len(text))[:len(pattern)+len(text)]
	i, n := 0, 0
	for _, m := range text {
		m.Position -= start
		for ; i < len(pattern) && pattern[i].Position < m.Position; i, n = i+1, n+1 {
			dst[n] = reversed(pattern[i])
		}
		if i < len(pattern) && pattern[i].Position == m.Position {
			m.A, i = pattern[i].B, i+1
			if m.A == m.B {
				continue
			}
		}
		dst[n], n = m, n+1
	}
	for _, m := range pattern[i:] {
		dst[n], n = reversed(m), n+1
	}
	return dst[:n]
}

// before returns the misperiods before a position, in time for those that it leaves out.
func before(misperiods []syndrome.Mismatch, position int64) []syndrome.Mismatch {
	for len(misperiods) > 0 && misperiods[len(misperiods)-1].Position >= position {
		misperiods = misperiods[:len(misperiods)-1]
	}
	return misperiods
}

func reversed(m syndrome.Mismatch) syndrome.Mismatch {
	return syndrome.Mismatch{Position: m.Position, A: m.B, B: m.A}
}

// coincidences counts, for a batch of starts in one phase, the misperiods of the text that
// fall on one of the pattern. All others are mismatches. Each pair coincides at one start at
// most, so this takes O(k²) for the pattern's length, where merging takes O(k) for each start.
type coincidences struct {
	period, rows int64   // the pattern is written with a copy of the period in each row
	cells        []int64 // of its misperiods, column by column
	batchLen     int

	first, end int64 // of the batch's starts
	counts     []int32
}

func newCoincidences(b *basePrefix) coincidences {
	c := coincidences{period: b.period.length, rows: b.length/b.period.length + 1, batchLen: 16 * (b.k + 4)}
	for _, m := range b.misperiods {
		c.cells = append(c.cells, m.Position%c.period*c.rows+m.Position/c.period)
	}
	slices.Sort(c.cells)
	return c
}

// begin starts a batch, given the text's misperiods from its first start on.
func (c *coincidences) begin(first int64, text []syndrome.Mismatch) {
	c.first, c.end, c.counts = first, first+int64(c.batchLen)*c.period, numeric.Resize(c.counts, c.batchLen)
	clear(c.counts)
	for _, m := range text {
		c.add(m.Position)
	}
}

// add takes a misperiod of the text.
func (c *coincidences) add(position int64) {
	row, top := (position-c.first)/c.period, (position-c.first)%c.period*c.rows
	from, _ := slices.BinarySearch(c.cells, top+max(row-int64(c.batchLen)+1, 0))
	last, counts := top+min(row, c.rows-1), c.counts
	for _, cell := range c.cells[from:] {
		if cell > last {
			break
		}
		counts[top+row-cell]++
	}
}

// at returns the count of a start in the batch.
func (c *coincidences) at(start int64) int { return int(c.counts[(start-c.first)/c.period]) }
