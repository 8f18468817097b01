package edit

import (
	"iter"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/algo/edit/internal/pairwise"
	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// blockBytes is the size of a plane of [kernels.WordBlocks].
const blockBytes = 64

// A wordCode says which runes match, through planes: a rune of a query names three, and
// matches the runes of words that belong to all of them.
//
// The words' runes are numbered, and there is a plane for each value of each of the three
// digits of a number. So σ runes take 3∛σ planes. IUPAC codes get a plane for each set instead.
type wordCode struct {
	planes int
	ascii  [utf8.RuneSelf]runeCode
	others map[rune]runeCode
	absent runeCode // from the words
}

type runeCode struct {
	named     [3]uint32 // in a query, as offsets
	belongsTo []int     // in a word
}

func naming(a, b, c int) [3]uint32 {
	return [3]uint32{uint32(a * blockBytes), uint32(b * blockBytes), uint32(c * blockBytes)}
}

// runesOf yields the runes of s, with the number of those before each.
func runesOf(s string) iter.Seq2[int, rune] {
	return func(yield func(int, rune) bool) {
		for i := 0; s != ""; i++ {
			r, size := pairwise.NextRune(s)
			if !yield(i, r) {
				return
			}
			s = s[size:]
		}
	}
}

func newWordCode(words []string, alphabet match.Alphabet) wordCode {
	c := wordCode{others: map[rune]runeCode{}}
	canonical, isEquality := alphabet.Canonical()
	var present symbols.Set // of ASCII, in canonical form
	for _, word := range words {
		for _, r := range runesOf(word) {
			if r < utf8.RuneSelf {
				present.Add(canonical[r])
			} else {
				c.others[r] = runeCode{}
			}
		}
	}
	if isEquality {
		c.assignDigits(&present, &canonical, alphabet)
	} else {
		c.assignSets(&present, alphabet)
	}
	for r := range c.ascii {
		c.ascii[r] = c.ascii[canonical[r]]
	}
	return c
}

func (c *wordCode) assignDigits(present *symbols.Set, canonical *[256]byte, alphabet match.Alphabet) {
	ascii, base := slices.Collect(present.All()), 1
	for base*base*base < len(ascii)+len(c.others) {
		base++
	}
	onlyWildcards, everything, number := 3*base, 3*base+1, -1
	next := func() runeCode {
		number++
		low, middle, high := number%base, base+number/base%base, 2*base+number/base/base
		return runeCode{naming(low, middle, high), []int{low, middle, high, everything}}
	}
	c.planes, c.absent.named = everything+1, naming(onlyWildcards, onlyWildcards, onlyWildcards)
	for r := range c.ascii {
		c.ascii[r] = c.absent
	}
	for _, r := range ascii {
		c.ascii[r] = next()
	}
	for _, r := range slices.Sorted(maps.Keys(c.others)) {
		c.others[r] = next()
	}
	if w, ok := alphabet.Wildcard(); ok {
		wild := runeCode{named: naming(everything, everything, everything)}
		for plane := range c.planes {
			wild.belongsTo = append(wild.belongsTo, plane)
		}
		c.ascii[canonical[w]] = wild
	}
}

func (c *wordCode) assignSets(present *symbols.Set, alphabet match.Alphabet) {
	var sets []symbols.Set
	named := func(t byte) [3]uint32 {
		var matched symbols.Set
		for p := range present.All() {
			if alphabet.Matches(byte(p), t) {
				matched.Add(byte(p))
			}
		}
		plane := slices.Index(sets, matched)
		if plane < 0 {
			plane, sets = len(sets), append(sets, matched)
			for p := range matched.All() {
				c.ascii[p].belongsTo = append(c.ascii[p].belongsTo, plane)
			}
		}
		return naming(plane, plane, plane)
	}
	for t := range c.ascii {
		c.ascii[t].named = named(byte(t))
	}
	c.absent.named = named(utf8.RuneSelf)
	c.planes = len(sets)
}

func (c *wordCode) of(r rune) runeCode {
	if r < utf8.RuneSelf {
		return c.ascii[r]
	}
	if code, ok := c.others[r]; ok {
		return code
	}
	return c.absent
}

// stepLen is the number of planes that a rune of a query names.
const stepLen = len(runeCode{}.named)

// appendSteps appends as much of a query as [kernels.Set.EditWords] takes, in its form.
func (c *wordCode) appendSteps(steps []uint32, query string) []uint32 {
	for i, r := range runesOf(query) {
		if i == kernels.MaxQueryLen {
			break
		}
		named := c.of(r).named
		steps = append(steps, named[:]...)
	}
	return steps
}

// A wordGroup is the words of one length. Its planes have as many of their runes as fit in a lane.
type wordGroup struct {
	kernels.WordBlocks
	runes   int // of each word
	indexes []int
}

func groupWords(words []string, code *wordCode) (groups []wordGroup) {
	byLength := map[int][]int{}
	for i, word := range words {
		length := utf8.RuneCountInString(word)
		byLength[length] = append(byLength[length], i)
	}
	for _, length := range slices.Sorted(maps.Keys(byLength)) {
		g := wordGroup{kernels.WordBlocks{Length: min(length, wordLen), Pitch: code.planes * blockBytes}, length, byLength[length]}
		g.fillPlanes(words, code)
		groups = append(groups, g)
	}
	return groups
}

func (g *wordGroup) fillPlanes(words []string, code *wordCode) {
	laneBytes := g.LaneBytes()
	g.Planes = slices.Repeat([]byte{0xff}, numeric.CeilDiv(len(g.indexes)*laneBytes, blockBytes)*g.Pitch)
	for w, index := range g.indexes {
		lane := g.Planes[w*laneBytes/blockBytes*g.Pitch+w*laneBytes%blockBytes:]
		for i, r := range runesOf(words[index]) {
			if i == wordLen {
				break
			}
			for _, plane := range code.of(r).belongsTo {
				lane[plane*blockBytes+i/8] &^= 1 << (i % 8)
			}
		}
	}
}
