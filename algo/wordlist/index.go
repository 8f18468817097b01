package wordlist

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/algo/internal/seed"
)

// An index finds the words that may match with up to some number of edits. Each word has
// one seed more than that, which do not overlap, so a match has one of them intact. A seed is
// up to eight codes, and its key is those codes in a word of the machine, the last in the low byte.
type index struct {
	edits    int
	table    *seed.Table
	entries  []entry
	trigrams *trigramTable
	unseeded []int32 // the words that are too short to have so many seeds
}

// An entry is one seed of a word.
type entry struct {
	key       uint64
	signature signature // of what is around it
	word      int32
	end       int32 // in List.codes
}

const maxSeedLen = 8

// indexedEdits are those that have an index. Others use the next, and beyond the last, no
// word has seeds.
var indexedEdits = [...]int{0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32}

func (l *List) prepareIndexes() {
	counts := sync.OnceValue(func() gramCounts { return l.countGrams(1) })
	l.indexes[0] = sync.OnceValue(func() *index { return l.newIndex(0, l.countGrams(maxSeedLen)) })
	for i, edits := range indexedEdits[1:] {
		l.indexes[i+1] = sync.OnceValue(func() *index { return l.newIndex(edits, counts()) })
	}
	l.indexes[len(indexedEdits)] = sync.OnceValue(func() *index { return l.newIndex(never, gramCounts{}) })
}

func (l *List) indexFor(edits int) *index {
	i := 0
	for i < len(indexedEdits) && indexedEdits[i] < edits {
		i++
	}
	return l.indexes[i]()
}

func (l *List) newIndex(edits int, counts gramCounts) *index {
	x := &index{edits: edits, trigrams: newTrigramTable()}
	chooser := seedChooser{List: l, counts: counts}
	entries := make([]entry, 0, min((len(l.starts)-1)*(min(edits, 3)+1), len(l.codes)))
	for word := range int32(len(l.starts) - 1) {
		start, end := int(l.starts[word]), int(l.starts[word+1])
		if end-start <= edits {
			x.unseeded = append(x.unseeded, word)
			continue
		}
		seeds := chooser.choose(start, end, edits+1)
		for i, s := range seeds {
			e := entry{key: l.keyOf(s), word: word, end: int32(s.end)}
			if edits > 0 {
				e.signature = wordSignature(l.sidesOf(word, s), edits)
			}
			entries = append(entries, e)
			// One swap would break two seeds that touch, so the first has a key for that too.
			if l.opts.Transpositions && i+1 < len(seeds) && seeds[i+1].start == s.end && byte(e.key) != l.codes[s.end] {
				e.key = e.key&^0xff | uint64(l.codes[s.end])
				entries = append(entries, e)
			}
		}
	}
	x.fill(entries)
	return x
}

func (x *index) fill(entries []entry) {
	const sparsity = 4 // so that few buckets have the entries of two keys
	x.table = seed.NewTable(math.MaxUint64, sparsity*len(entries), math.Inf(1))
	for _, e := range entries {
		x.table.Count(e.key)
		x.trigrams.add(e.key)
	}
	x.entries = make([]entry, x.table.Allocate())
	for _, e := range slices.Backward(entries) {
		x.entries[x.table.Place(e.key)] = e
	}
	if len(x.unseeded) > 0 {
		x.trigrams.passAll()
	}
}

// An extent is a part of a slice, as a rule List.codes.
type extent struct{ start, end int }

func (l *List) keyOf(s extent) uint64 {
	return binary.BigEndian.Uint64(l.codes[s.end-8:]) & lowBytes(s.end-s.start)
}

// lowBytes returns a mask of n bytes, from 0 to 8.
func lowBytes(n int) uint64 { return 1<<(8*uint(n)) - 1 }

// sidesOf returns the codes of a word around one of its seeds.
func (l *List) sidesOf(word int32, s extent) sides {
	return sides{
		binary.BigEndian.Uint64(l.codes[s.start-8:]) & lowBytes(min(s.start-int(l.starts[word]), 8)),
		binary.LittleEndian.Uint64(l.codes[s.end:]) & lowBytes(min(int(l.starts[word+1])-s.end, 8)),
	}
}
