package regex

import (
	"math/bits"
	"slices"
)

// A vectorTable numbers vectors of one length, in the order in which they are added. It is a hash
// table with linear probing. Unlike a map, it gives the garbage collector nothing to do.
type vectorTable struct {
	vectorLen int
	vectors   []uint64
	slots     []uint32 // 1 more than a number, or 0; at most half are taken
}

func newVectorTable(vectorLen int) vectorTable {
	return vectorTable{vectorLen: vectorLen, slots: make([]uint32, 32)}
}

func (t *vectorTable) len() int { return len(t.vectors) / t.vectorLen }

// words returns its size, in words of 32 bits.
func (t *vectorTable) words() int { return 2*len(t.vectors) + 3*t.len() }

func (t *vectorTable) at(number uint32) []uint64 {
	return t.vectors[int(number)*t.vectorLen:][:t.vectorLen]
}

func (t *vectorTable) find(vector []uint64) (number uint32, ok bool) {
	slot := *t.slotOf(vector)
	return slot - 1, slot != 0
}

// slotOf returns the one that has a vector, or else would take it.
func (t *vectorTable) slotOf(vector []uint64) *uint32 {
	var hash uint64
	for _, word := range vector {
		high, low := bits.Mul64(hash^word, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	for i := uint(hash); ; i++ {
		slot := &t.slots[i&uint(len(t.slots)-1)]
		if *slot == 0 || slices.Equal(t.at(*slot-1), vector) {
			return slot
		}
	}
}

func (t *vectorTable) add(vector []uint64) {
	t.vectors = append(withRoom(t.vectors, len(vector)), vector...)
	if 2*t.len() > len(t.slots) {
		t.slots = make([]uint32, 2*len(t.slots))
		t.truncate(t.len())
	}
	*t.slotOf(vector) = uint32(t.len())
}

// truncate keeps the first n vectors.
func (t *vectorTable) truncate(n int) {
	t.vectors = t.vectors[:n*t.vectorLen]
	clear(t.slots)
	for number := range uint32(n) {
		*t.slotOf(t.at(number)) = number + 1
	}
}

// withRoom doubles a slice that cannot take n more elements. The smaller steps of append would leave four times the garbage.
func withRoom[E uint64 | transition](s []E, n int) []E {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]E, 0, 2*len(s)+n), s...)
}
