package edit

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/algo/edit/internal/pairwise"
	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/kernels"
)

// A Dictionary finds the words that are closest to a query. It counts runes, as
// [Levenshtein] does. It is immutable and safe for concurrent use.
//
// A query is compared with every word whose length is near enough to its own, up to 64
// words at a time. Words of more than 64 runes are taken one by one, unless their first 64
// rule them out.
type Dictionary struct {
	words          []string
	groups         []wordGroup // from the shortest
	code           wordCode
	kernels        kernels.Set
	comparer       pairwise.Comparer
	transpositions bool
}

// NewDictionary prepares queries of words, which may be empty or repeat. Of the options,
// Alphabet, Transpositions and Tier have an effect. An alphabet applies to the runes of
// ASCII, with the words as the patterns, and its wildcard must be one of those.
func NewDictionary(words []string, opts Options) (*Dictionary, error) {
	comparer, err := opts.comparer(nil)
	if err != nil {
		return nil, err
	}
	if w, ok := opts.Alphabet.Wildcard(); ok && w >= utf8.RuneSelf {
		return nil, fmt.Errorf("the wildcard of a dictionary must be ASCII, and %#x is not", w)
	}
	for i, word := range words {
		if err := opts.Alphabet.Check([]byte(word)); err != nil {
			return nil, fmt.Errorf("word %d: %w", i+1, err)
		}
	}
	d := &Dictionary{words: slices.Clone(words), code: newWordCode(words, opts.Alphabet), comparer: comparer, transpositions: opts.Transpositions}
	d.groups = groupWords(words, &d.code)
	d.kernels, err = kernels.For(opts.Tier)
	return d, err
}

// Len returns the number of words.
func (d *Dictionary) Len() int { return len(d.words) }

// Within yields the index and the distance of each word that is at most k edits from
// query, in order of their indexes. It panics if k is negative.
func (d *Dictionary) Within(query string, k int) iter.Seq2[int, int] {
	param.Edits.PanicIfNegative(k)
	return func(yield func(int, int) bool) {
		l := d.lookUp(query, k, math.MaxInt)
		defer lookups.Put(l)
		l.sortByIndex(d.Len())
		yieldWords(l.found, yield)
	}
}

// Best yields the index and the distance of the n words that are closest to query, or of
// all if there are fewer. The closest come first, and of equals the earliest. It panics if
// n is negative.
func (d *Dictionary) Best(query string, n int) iter.Seq2[int, int] {
	param.Unit("words").PanicIfNegative(n)
	return func(yield func(int, int) bool) {
		l := d.lookUp(query, math.MaxInt, n)
		defer lookups.Put(l)
		l.found = slices.DeleteFunc(l.found, func(w foundWord) bool { return w.distance > l.k })
		slices.SortFunc(l.found, func(a, b foundWord) int { return cmp.Or(a.distance-b.distance, a.index-b.index) })
		yieldWords(l.found[:min(n, len(l.found))], yield)
	}
}

type foundWord struct{ index, distance int }

func yieldWords(words []foundWord, yield func(int, int) bool) {
	for _, w := range words {
		if !yield(w.index, w.distance) {
			return
		}
	}
}

// A lookup is one query. Its limit k falls to the least that still takes in n words.
type lookup struct {
	k, n   int
	found  []foundWord // some may have passed k since
	counts []int       // by distance
	within int         // the sum of the counts up to k

	steps   []uint32
	byIndex []int
	hits    [blocksAtOnce]uint64
	scores  [blocksAtOnce * blockBytes]byte
}

// blocksAtOnce is how many blocks are compared before the limit is looked at again.
const blocksAtOnce = 32

var lookups = sync.Pool{New: func() any { return new(lookup) }}

// lookUp goes outwards from the length of the query, since a difference of lengths is a
// lower bound on the distance.
func (d *Dictionary) lookUp(query string, k, n int) *lookup {
	l, length := lookups.Get().(*lookup), utf8.RuneCountInString(query)
	l.k, l.n, l.found, l.within = 0, n, l.found[:0], 0
	if len(d.groups) == 0 || n == 0 {
		return l
	}
	l.k = min(k, max(length, d.groups[len(d.groups)-1].runes))
	l.counts = append(l.counts[:0], make([]int, l.k+1)...)
	l.steps = d.code.appendSteps(l.steps[:0], query)
	at, _ := slices.BinarySearchFunc(d.groups, length, func(g wordGroup, length int) int { return g.runes - length })
	for shorter, longer := d.groups[:at], d.groups[at:]; len(shorter)+len(longer) > 0; {
		var g *wordGroup
		if last := len(shorter) - 1; last < 0 || len(longer) > 0 && longer[0].runes-length <= length-shorter[last].runes {
			g, longer = &longer[0], longer[1:]
		} else {
			g, shorter = &shorter[last], shorter[:last]
		}
		switch {
		case max(g.runes-length, length-g.runes) > l.k:
			return l
		case g.runes > wordLen || length <= kernels.MaxQueryLen:
			d.compareBlocks(l, g, query, length)
		default:
			for _, i := range g.indexes {
				l.add(i, d.comparer.RuneDistance(d.words[i], query, l.k))
			}
		}
	}
	return l
}

// compareBlocks compares the query with a word in each lane. Of longer words, those are the
// first 64 runes. If two strings are within k, those parts of them are within 2k.
func (d *Dictionary) compareBlocks(l *lookup, g *wordGroup, query string, queryLen int) {
	isPrefilter, slack := g.runes > wordLen, 1
	if isPrefilter {
		queryLen, slack = min(queryLen, wordLen), 2
	}
	steps := l.steps[:stepLen*queryLen]
	laneShift, excess := bits.TrailingZeros(uint(g.LaneBytes())), queryLen-g.Length // a distance less a score
	for blocks, indexes := g.WordBlocks, g.indexes; len(indexes) > 0; {
		hits := l.hits[:min(len(blocks.Planes)/blocks.Pitch, blocksAtOnce)]
		d.kernels.EditWords(l.scores[:], hits, blocks, steps, min(slack*l.k-excess, 2*wordLen), d.transpositions)
		for b, found := range hits {
			for ; found != 0; found &= found - 1 {
				at := b*blockBytes + bits.TrailingZeros64(found)
				switch lane := at >> laneShift; {
				case lane >= len(indexes):
				case isPrefilter:
					l.add(indexes[lane], d.comparer.RuneDistance(d.words[indexes[lane]], query, l.k))
				default:
					l.add(indexes[lane], int(l.scores[at])+excess)
				}
			}
		}
		blocks.Planes, indexes = blocks.Planes[len(hits)*blocks.Pitch:], indexes[min(len(l.scores)>>laneShift, len(indexes)):]
	}
}

func (l *lookup) add(index, distance int) {
	if distance > l.k {
		return
	}
	l.found = append(l.found, foundWord{index, distance})
	l.counts[distance]++
	for l.within++; l.within-l.counts[l.k] >= l.n; l.k-- {
		l.within -= l.counts[l.k]
	}
}

// sortByIndex sorts what was found among so many words: if it is many, by distribution.
func (l *lookup) sortByIndex(words int) {
	if len(l.found) <= words/64 {
		slices.SortFunc(l.found, func(a, b foundWord) int { return a.index - b.index })
		return
	}
	l.byIndex = append(l.byIndex[:0], make([]int, words)...)
	for _, w := range l.found {
		l.byIndex[w.index] = w.distance + 1
	}
	l.found = l.found[:0]
	for index, entry := range l.byIndex {
		if entry > 0 {
			l.found = append(l.found, foundWord{index, entry - 1})
		}
	}
}
