package wordlist

import "github.com/kangaroo/kangaroo/internal/numeric"

// verify visits the matches of a word that have one start, and reports whether to go on.
func (s *search) verify(word int32, start int) bool {
	switch {
	case start > 0 && (s.opts.Whole || s.opts.Words && s.isWordAt(s.text, s.before(s.text, start))):
		return true
	case s.edits > 0:
		return s.align(word, start)
	}
	at := start
	for _, wanted := range s.word(word) {
		if at == s.gap.to {
			return true
		}
		symbol, size := s.symbolAt(s.text, at)
		if symbol != wanted {
			return true
		}
		at += size
	}
	return s.report(candidate{start, at, 0, word})
}

// report visits c if it is within the budget, and may end where it does.
func (s *search) report(c candidate) bool {
	g := s.gap
	switch {
	case c.cost > s.budget:
	case c.start == c.end && (s.opts.Words || c.end == g.from && g.afterSpan || c.end == g.to && g.beforeSpan):
	case c.end < len(s.text) && (s.opts.Whole || s.opts.Words && s.isWordAt(s.text, c.end)):
	default:
		return s.visit(c)
	}
	return true
}

// align fills the table of costs, with a row for each symbol of the text and a column for
// each of the word, in a band around the diagonal.
func (s *search) align(word int32, start int) bool {
	symbols, costs, band := s.word(word), s.costs, s.edits
	if s.opts.MismatchesOnly {
		band = 0
	}
	n := len(symbols)
	for i := range s.rows {
		s.rows[i] = numeric.Resize(s.rows[i], n+2)
	}
	row, above, twoAbove := s.rows[0], s.rows[1], s.rows[2]
	row[0] = 0
	for j := 1; j <= min(band, n); j++ {
		row[j] = min(row[j-1]+costs.delete, never)
	}
	row[min(band, n)+1] = never
	if n <= band && !s.report(candidate{start, start, row[n], word}) {
		return false
	}
	previous, least := rune(-1), 0
	for i, at := 1, start; at < s.gap.to && i-band <= n; i++ {
		symbol, size := s.symbolAt(s.text, at)
		at += size
		row, above, twoAbove = twoAbove, row, above
		// No error may put what is no word character at either end of a whole word.
		isEdge := s.opts.Words && !s.isWord(symbol)
		insert, substitute := costs.insert, costs.substitute
		if isEdge && i == 1 {
			insert, substitute = never, never
		}
		first, last, left := max(i-band, 1), min(i+band, n), never
		if i <= band {
			left = min(above[0]+insert, never)
		}
		leastAbove, byMatch := least, never // byMatch has no error that reads this symbol
		row[first-1], least = left, left
		for j := first; j <= last; j++ {
			cost := min(above[j]+insert, left+costs.delete, never)
			byMatch = min(byMatch+costs.delete, never)
			if symbols[j-1] == symbol {
				cost, byMatch = min(cost, above[j-1]), min(byMatch, above[j-1])
			} else {
				cost = min(cost, above[j-1]+substitute)
			}
			if symbols[j-1] == previous && j > 1 && symbols[j-2] == symbol {
				cost = min(cost, twoAbove[j-2]+costs.swap)
			}
			row[j], left, least = cost, cost, min(least, cost)
		}
		row[last+1], previous = never, symbol
		if isEdge {
			left = byMatch
			if i == 1 {
				previous = -1
			}
		}
		if last == n && !s.report(candidate{start, at, left, word}) {
			return false
		}
		if min(least, leastAbove+costs.swap) > s.budget {
			break
		}
	}
	return true
}
