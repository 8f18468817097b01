package edit

import (
	"context"

	"github.com/kangaroo/kangaroo/algo/match"
)

// A short text is over before the table's lanes could be filled. If the pattern
// fits in a word, Myers' recurrence then runs along the text a symbol at a time.

const (
	wordLen  = 64 // of the longest pattern
	shortLen = 96 // of the longest text
)

// A column of the table is the rows at which it rises and falls, and its last cost.
type column struct {
	rises, falls uint64
	cost         int
}

func firstColumn(rows int) column { return column{rises: ^uint64(0), cost: rows} }

// next takes the rows that the next text symbol matches, and how much the top row
// rises: 0 in a search, and 1 between whole strings.
func (c column) next(matches, top uint64, lastRow uint) column {
	level := (matches&c.rises + c.rises) ^ c.rises | matches | c.falls
	up, down := c.falls|^(level|c.rises), c.rises&level
	upIn := up<<1 | top
	return column{down<<1 | ^(level | upIn), upIn & level, c.cost + int(up>>lastRow&1-down>>lastRow&1)}
}

func (p *Pattern) isShort(text []byte) bool { return p.rows != nil && len(text) <= shortLen }

// shortEnds is [Pattern.Ends] for a short text. It returns false if yield has.
func (p *Pattern) shortEnds(text []byte, k int, yield func(end, cost int) bool) bool {
	rows, c, lastRow := p.rows(), firstColumn(p.Len()), uint(p.Len()-1)%wordLen
	if c.cost <= k && !yield(0, c.cost) {
		return false
	}
	for i, t := range text {
		if c = c.next(rows[t], 0, lastRow); c.cost <= k && !yield(i+1, c.cost) {
			return false
		}
	}
	return true
}

// shortMatches is [Pattern.Matches] for a short text.
func (p *Pattern) shortMatches(text []byte, k int, yield func(match.Hit) bool) {
	held := noEnd
	give := func(e heldEnd) bool { return yield(p.hitAt(context.Background(), nil, text[:e.at], e)) }
	if p.shortEnds(text, k, func(end, cost int) bool {
		previous := held
		return !held.moveTo(heldEnd{at: int64(end), cost: int32(cost)}, p.everyEnd) || give(previous)
	}) && held.inDip {
		give(held)
	}
}

// shortDistance is [Distance] for two strings of which one fits in a word, and is not empty.
func shortDistance(pattern, text []byte, alphabet match.Alphabet) int {
	along, across, matches := pattern, text, alphabet.Matches
	if len(pattern) > wordLen || len(pattern) < len(text) && len(text) <= wordLen { // which takes fewer steps
		along, across, matches = text, pattern, func(t, p byte) bool { return alphabet.Matches(p, t) }
	}
	var rows [256]uint64
	if alphabet == match.Exact {
		for row, symbol := range along {
			rows[symbol] |= 1 << (row % wordLen)
		}
	} else {
		var seen [256]bool
		for _, other := range across {
			for row := 0; row < len(along) && !seen[other]; row++ {
				if matches(along[row], other) {
					rows[other] |= 1 << row
				}
			}
			seen[other] = true
		}
	}
	c, lastRow := firstColumn(len(along)), uint(len(along)-1)%wordLen
	for _, other := range across {
		c = c.next(rows[other], 1, lastRow)
	}
	return c.cost
}
