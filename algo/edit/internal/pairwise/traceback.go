package pairwise

import (
	"context"
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// An alignment is traced back through checkpoints, which are copies of the frontier. If
// those of all the steps do not fit, fewer are kept, and the band is run again from each
// to the point that the path has come back to. That point and its cost are known, so the
// band is then far narrower.

// checkpoints are frontiers at even intervals, and the last one.
type checkpoints struct {
	list     []checkpoint
	words    []uint64
	interval int
	maxWords int // unless so few are left
}

const fewestCheckpoints = 8

// A checkpoint has a frontier's left edges and then its top edges, word by word.
type checkpoint struct {
	frontier
	start, size int // in words
}

func (c *checkpoints) reset() { c.list, c.words, c.interval = c.list[:0], c.words[:0], 1 }

// edgeWords returns how many words of a left and of a top edge change.
func (t *band) edgeWords() (left, top int) {
	if t.rule.Transpositions {
		return 4, 3
	}
	return 2, 2
}

func (c *checkpoints) offer(t *band, f frontier, isLast bool) {
	if !isLast && len(c.list) > 0 && f.step < c.list[len(c.list)-1].step+c.interval {
		return
	}
	start := len(c.words)
	leftWords, topWords := t.edgeWords()
	c.words = numeric.Grow(c.words, (leftWords+topWords)*(f.end-f.first))
	for w := range leftWords {
		c.words = append(c.words, t.left.Words[w*t.left.Pitch:][f.first:f.end]...)
	}
	for w := range topWords {
		c.words = append(c.words, t.top.Words[w*t.top.Pitch+t.topIndex(f.step, f.first):][:f.end-f.first]...)
	}
	c.list = append(c.list, checkpoint{f, start, len(c.words) - start})
	if !isLast && len(c.words) > c.maxWords && len(c.list) >= fewestCheckpoints {
		c.thin()
	}
}

// thin drops every other checkpoint.
func (c *checkpoints) thin() {
	list, words := c.list[:0], c.words[:0]
	for i := 0; i < len(c.list); i += 2 {
		kept := c.list[i]
		kept.start, words = len(words), append(words, c.words[kept.start:][:kept.size]...)
		list = append(list, kept)
	}
	c.list, c.words, c.interval = list, words, 2*c.interval
}

// restore puts back the edges of some of a checkpoint's tiles.
func (c *checkpoints) restore(t *band, from *checkpoint, first, end int) {
	words, pitch := c.words[from.start+first-from.first:], from.end-from.first
	leftWords, topWords := t.edgeWords()
	for w := range leftWords {
		copy(t.left.Words[w*t.left.Pitch+first:], words[w*pitch:][:end-first])
	}
	for w := range topWords {
		copy(t.top.Words[w*t.top.Pitch+t.topIndex(from.step, first):], words[(leftWords+w)*pitch:][:end-first])
	}
}

// A path is the end of an alignment, and the point and cost that it has come back to.
type path struct {
	point
	cost int
	runs *runs
}

// level returns the checkpoints for a depth of recursion.
func (t *band) level(depth, maxWords int) *checkpoints {
	if depth == len(t.levels) {
		t.levels = append(t.levels, new(checkpoints))
	}
	t.levels[depth].reset()
	t.levels[depth].maxWords = maxWords
	return t.levels[depth]
}

// align adds a cheapest alignment to r, and returns its cost. Each level of checkpoints
// takes about maxWords.
func (t *band) align(ctx context.Context, r *runs, width, maxWords int) int {
	distance := t.distance(ctx, max(t.end.row, t.end.column), width, t.level(0, maxWords))
	p := path{t.end, distance, r}
	if ctx.Err() == nil {
		t.traceBack(ctx, &p, 0)
	}
	r.add(inserted, p.row)
	r.add(deleted, p.column)
	return distance
}

// traceBack takes p back past the first checkpoint of a level, or to an edge of the table.
func (t *band) traceBack(ctx context.Context, p *path, depth int) {
	saved := t.levels[depth]
	for i := range slices.Backward(saved.list) {
		from := &saved.list[i]
		row, step := p.tile()
		switch {
		case p.row == 0 || p.column == 0:
			return
		case step == from.step:
			saved.restore(t, from, row, row+1)
			t.cells.fill(t, step, row, (p.column-1)%wordLen+1)
			t.cells.traceBack(p)
		case step > from.step:
			saved.restore(t, from, from.first, from.end)
			s, f := sweep{goal: p.point, k: p.cost, width: math.MaxInt, saved: t.level(depth+1, saved.maxWords)}, from.frontier
			if !t.run(ctx, &s, &f) {
				return // it was cancelled
			}
			t.traceBack(ctx, p, depth+1)
		}
	}
}

// tileCells has, for each column of one tile, the rows that each move could have reached.
type tileCells [wordLen]struct {
	unequal                   uint64
	diagonal, down, rightward uint64 // the cell costs one more than that from which the move comes
}

// fill computes the first columns of a frontier's tile, and returns the deltas of the last.
func (cells *tileCells) fill(t *band, step, row, columns int) (plus, minus uint64) {
	left, top, used := t.left.Words[row:], t.top.Words[t.topIndex(step, row):], cells[:columns]
	for c := range used {
		used[c].unequal = 0
	}
	differs := allRows
	if t.rule.Conflicts {
		differs = 0
	}
	for p := kernels.TileEdgeWords; p < kernels.TileEdgeWords+t.rule.Planes; p++ {
		ofRows, ofColumns := left[p*t.left.Pitch], top[p*t.top.Pitch]
		ifClear, flipIfSet := ofRows&differs, ofRows|differs
		for c := range used {
			used[c].unequal |= ifClear ^ flipIfSet&-(ofColumns>>63)
			ofColumns <<= 1
		}
	}
	Pv, Mv, topNotPh, topMh := left[0], left[t.left.Pitch], ^top[0], top[t.top.Pitch]
	notD0, EqBefore, topSwaps := left[2*t.left.Pitch], ^left[3*t.left.Pitch], top[2*t.top.Pitch]
	for c := range used {
		Eq := ^used[c].unequal
		if t.rule.Transpositions {
			Eq, EqBefore, topSwaps = Eq|(notD0&Eq<<1|topSwaps>>63)&EqBefore, Eq, topSwaps<<1
		}
		Xv := Eq | Mv
		var notPh, Mh uint64
		Pv, Mv, notPh, Mh = advance(Pv, Mv, Eq, topNotPh>>63, topMh>>63)
		notD0 = ^(2*Mh + topMh>>63 | Xv)
		used[c].diagonal, used[c].down, used[c].rightward = notD0, Pv, ^notPh
		topNotPh, topMh = topNotPh<<1, topMh<<1
	}
	return Pv, Mv
}

// traceBack takes p out of the tile.
func (cells *tileCells) traceBack(p *path) {
	corner := point{(p.row - 1) / wordLen * wordLen, (p.column - 1) / wordLen * wordLen}
	row, column, matches := p.row-1-corner.row, p.column-1-corner.column, 0
	for row >= 0 && column >= 0 {
		c, bit := &cells[column], uint64(1)<<(row%wordLen)
		if (c.unequal|c.down|c.rightward)&bit == 0 {
			row, column, matches = row-1, column-1, matches+1
			continue
		}
		p.runs.add(matched, matches)
		matches, p.cost = 0, p.cost-1
		switch {
		case c.diagonal&bit != 0:
			p.runs.add(substituted, 1)
			row, column = row-1, column-1
		case c.down&bit != 0:
			p.runs.add(inserted, 1)
			row--
		case c.rightward&bit != 0:
			p.runs.add(deleted, 1)
			column--
		default: // a transposition
			p.runs.add(substituted, 2)
			row, column = row-2, column-2
		}
	}
	p.runs.add(matched, matches)
	p.point = point{corner.row + row + 1, corner.column + column + 1}
}
