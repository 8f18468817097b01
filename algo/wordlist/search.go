package wordlist

import (
	"math/bits"
	"unicode/utf8"
)

// A search finds the matches in one text, which may be a line.
type search struct {
	*List
	text []byte

	// Of the call of find that is in progress:
	gap    gap
	budget int // the greatest cost of a match, which visit may lower
	edits  int // and the most errors that it allows
	index  *index
	visit  func(candidate) bool

	// The visits that every line has are made once, and keep their state here.
	lower, lengthen, note func(candidate) bool
	least                 candidate
	floor                 int
	longestAt             []longest
	longestFrom           int // the offset of the first of those
	noted                 []int
	isNoted               []bool // by word

	window window
	rows   [3][]int
	levels [][]longest // by the depth of spans
	ends   []bool
	memo   memo
}

// A gap is a part of the text between spans, or between a span and an end of the text.
type gap struct {
	from, to              int
	afterSpan, beforeSpan bool // which no empty match may touch
}

// A candidate is a match of a word.
type candidate struct {
	start, end, cost int
	word             int32
}

func (l *List) borrowSearch() *search {
	if s, ok := l.searches.Get().(*search); ok {
		return s
	}
	s := &search{List: l}
	s.lower, s.lengthen, s.note = s.lowerLeast, s.keepLongest, s.noteWord
	return s
}

func (s *search) release() {
	s.text, s.visit = nil, nil
	s.searches.Put(s)
}

func (s *search) setBudget(budget int) {
	s.budget, s.edits = min(budget, never-1), 0
	if budget > 0 {
		s.edits = s.budget / s.costs.least
	}
}

// A scan is how far a search has read.
type scan struct {
	at             int    // in the text
	recent, older  uint64 // the codes of the last sixteen symbols, the last in the low byte
	trigram        uint
	state          uint64 // see trigramTable
	isBeyondItsEnd bool   // the last code is a pad, and no symbol of the text
}

// find visits the matches within a budget that lie in g and end by limit, each at least once, and
// perhaps some that end later. It stops if visit returns false.
func (s *search) find(g gap, limit, budget int, visit func(candidate) bool) {
	s.setBudget(budget)
	if s.opts.Whole && s.symbolsIn(s.text) > s.longest-2*s.pads+s.edits {
		return
	}
	if s.opts.Words {
		g = s.trim(g)
		limit = min(limit, g.to)
		if g.from >= limit {
			return
		}
	}
	s.gap, s.visit, s.index = g, visit, s.indexFor(s.edits)
	text, trigrams := s.text[:limit], s.index.trigrams
	c := scan{at: g.from}
	c.add(s.pad, trigrams)
	if c.hasSeeds() && !s.lookUp(&c) {
		return
	}
	for c.at < limit {
		c.skip(text, &s.byteCodes, trigrams)
		if c.hasSeeds() && !s.lookUp(&c) {
			return
		}
		for c.at < limit && s.byteCodes[text[c.at]] == 0 {
			code, size := s.decodeCode(text[c.at:])
			c.at += size
			c.add(code, trigrams)
			if c.hasSeeds() && !s.lookUp(&c) {
				return
			}
		}
	}
	if s.pads > 0 {
		c.isBeyondItsEnd = true
		c.add(s.pad, trigrams)
		s.lookUp(&c)
	}
}

// trim drops from the ends of a gap the spaces and punctuation that no word has, and that therefore
// cannot be at the edge of a whole word. Most gaps have nothing else, if the list is a dictionary.
func (s *search) trim(g gap) gap {
	isForeign := func(b byte) bool { return b < utf8.RuneSelf && s.byteCodes[b] == s.pad && !s.hasByte[b] }
	for g.from < g.to && isForeign(s.text[g.from]) {
		g.from++
	}
	for g.from < g.to && isForeign(s.text[g.to-1]) {
		g.to--
	}
	return g
}

func (c *scan) add(code byte, trigrams *trigramTable) {
	c.older, c.recent = c.older<<8|c.recent>>56, c.recent<<8|uint64(code)
	c.trigram = nextTrigram(c.trigram, code)
	c.state = c.state>>8 | trigrams[c.trigram]
}

func (c *scan) hasSeeds() bool { return uint8(c.state) != 0xff }

// skip is add, in registers, for the symbols of one byte up to the first where a seed may end.
func (c *scan) skip(text []byte, codes *[256]byte, trigrams *trigramTable) {
	at, recent, older, trigram, state := c.at, c.recent, c.older, c.trigram, c.state|0xff
	for uint(at) < uint(len(text)) {
		code := codes[text[at]]
		if code == 0 {
			break
		}
		at++
		older, recent = older<<8|recent>>56, recent<<8|uint64(code)
		trigram = nextTrigram(trigram, code)
		state = state>>8 | trigrams[trigram]
		if uint8(state) != 0xff {
			break
		}
	}
	c.at, c.recent, c.older, c.trigram, c.state = at, recent, older, trigram, state
}

// lookUp verifies the words that have a seed which ends here. Like all that it calls, it
// reports whether to go on.
func (s *search) lookUp(c *scan) bool {
	x := s.index
	for _, word := range x.unseeded {
		if !c.isBeyondItsEnd && !s.verify(word, c.at) {
			return false
		}
	}
	var text sides
	hasRight := false
	for lengths := ^uint8(c.state); lengths != 0; lengths &= lengths - 1 {
		length := bits.TrailingZeros8(lengths) + 1
		key := c.recent & lowBytes(length)
		from, to := x.table.Bucket(key)
		entries := x.entries[from:to]
		for len(entries) > 0 && entries[0].key != key {
			entries = entries[1:]
		}
		if len(entries) == 0 {
			continue
		}
		if x.edits == 0 {
			if !s.verifyExactly(c, entries) {
				return false
			}
			continue
		}
		if !hasRight {
			text.right, hasRight = s.firstCodes(s.text[c.at:s.gap.to]), true
		}
		text.left = c.recent>>(8*length) | c.older<<(64-8*length)
		if !s.filter(c, entries, text) {
			return false
		}
	}
	return true
}

// verifyExactly takes entries of which the first has the key that was found. An exact
// comparison takes no longer than a filter would.
func (s *search) verifyExactly(c *scan, entries []entry) bool {
	for i := range entries {
		if entries[i].key == entries[0].key && !s.verifyStarts(c, &entries[i], 0) {
			return false
		}
	}
	return true
}

// filter takes the same for a search with errors.
func (s *search) filter(c *scan, entries []entry, text sides) bool {
	key, nearby := entries[0].key, textSignature(text, s.edits)
	// Short words have seeds that are only a pad, and text has long runs of spaces.
	isAmidPads := s.opts.Words && key == uint64(s.pad) && byte(text.left) == s.pad && byte(text.right) == s.pad
	for i := range entries {
		e := &entries[i]
		if e.signature.missing(nearby) > s.edits || e.key != key || isAmidPads && s.isOneWord[e.word] {
			continue
		}
		shift := s.edits
		if s.edits <= maxTriedEdits {
			word := s.sidesOf(e.word, extent{int(e.end) - keyLen(key), int(e.end)})
			shift -= leastEdits(word.right, text.right, s.edits)
			if shift < 0 || leastEdits(word.left, text.left, shift) > shift {
				continue
			}
		}
		if !s.verifyStarts(c, e, shift) {
			return false
		}
	}
	return true
}
