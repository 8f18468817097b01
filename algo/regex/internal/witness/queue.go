package witness

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"
)

// longestUnit bounds the scratch memory of a search for a period.
const longestUnit = 1 << 17

// A queue holds the witnesses of one atom, in the order of their starts.
//
// Each is written as its distance from the one before and its cost, in a byte or
// a few, and bytes that repeat are held once. So interleaved progressions with a
// common step take the room of one step, however long they are.
type queue struct {
	costBits  int
	firstUnit int

	runs    []run
	unitLen int // at which the last run is searched for a period
	size    int // of all the units

	read        int64 // bytes of the first run
	taken, last int64 // the starts before the first witness, and of the last
	ahead       int64 // no witness starts before this
}

// A run is a unit, repeated to some length. It is open while the unit may grow.
type run struct {
	unit   []byte
	length int64
	open   bool
}

func (r *run) at(i int64) byte {
	if i >= int64(len(r.unit)) {
		i %= int64(len(r.unit))
	}
	return r.unit[i]
}

func (e *Expression) newQueue() queue {
	return queue{costBits: bits.Len(uint(e.K)), firstUnit: e.Limits.Unit}
}

func (q *queue) push(w witness) {
	var code [binary.MaxVarintLen64]byte
	for _, b := range binary.AppendUvarint(code[:0], uint64(w.start-q.last)<<q.costBits|uint64(w.cost)) {
		q.write(b)
	}
	q.last = w.start
}

func (q *queue) write(b byte) {
	if len(q.runs) == 0 {
		q.runs, q.unitLen = append(q.runs, run{open: true}), q.firstUnit
	}
	r := &q.runs[len(q.runs)-1]
	if !r.open && r.at(r.length) != b {
		// A run that hardly repeats may be part of a longer period.
		q.unitLen = min(2*q.unitLen, longestUnit)
		if r.length > int64(q.unitLen) {
			q.unitLen = q.firstUnit
		}
		q.runs = append(q.runs, run{open: true})
		r = &q.runs[len(q.runs)-1]
	}
	r.length++
	if !r.open {
		return
	}
	r.unit, q.size = append(r.unit, b), q.size+1
	if len(r.unit) == q.unitLen {
		period := leastPeriod(r.unit)
		r.unit, r.open, q.size = slices.Clone(r.unit[:period]), false, q.size-len(r.unit)+period
	}
}

// leastPeriod returns the least period of s, by the failure function of Knuth, Morris and Pratt.
func leastPeriod(s []byte) int {
	borders, border := make([]int32, len(s)), int32(0)
	for i := 1; i < len(s); i++ {
		for border > 0 && s[i] != s[border] {
			border = borders[border-1]
		}
		if s[i] == s[border] {
			border++
		}
		borders[i] = border
	}
	return len(s) - int(border)
}

// peek returns the witness that is written at an offset of a run and follows the
// start previous, and where the next one is written.
func (q *queue) peek(run int, offset, previous int64) (w witness, nextRun int, nextOffset int64) {
	var code uint64
	for shift, more := 0, true; more; shift += 7 {
		if offset == q.runs[run].length {
			run, offset = run+1, 0
		}
		b := q.runs[run].at(offset)
		code, more, offset = code|uint64(b&0x7f)<<shift, b >= 0x80, offset+1
	}
	return witness{previous + int64(code>>q.costBits), cost(code & (1<<q.costBits - 1))}, run, offset
}

func (q *queue) endsAt(run int, offset int64) bool {
	return len(q.runs) == 0 || run == len(q.runs)-1 && offset == q.runs[run].length
}

// popTo drops the witnesses up to a start, and returns the cost of the one there.
func (q *queue) popTo(start int64) cost {
	for q.ahead <= start && !q.endsAt(0, q.read) {
		w, run, offset := q.peek(0, q.read, q.taken)
		q.ahead = w.start
		if w.start > start {
			break
		}
		for i := range run {
			q.size, q.runs[i].unit = q.size-len(q.runs[i].unit), nil
		}
		q.runs, q.read, q.taken = q.runs[run:], offset, w.start
		if w.start == start {
			return w.cost
		}
	}
	return noCost
}

func (q *queue) all() iter.Seq[witness] {
	return func(yield func(witness) bool) {
		w := witness{start: q.taken}
		for run, offset := 0, q.read; !q.endsAt(run, offset); {
			w, run, offset = q.peek(run, offset, w.start)
			if !yield(w) {
				return
			}
		}
	}
}

// copyFrom pushes the witnesses of another queue whose starts pass a test.
func (q *queue) copyFrom(other *queue, keep func(start int64) bool) {
	for w := range other.all() {
		if keep(w.start) {
			q.push(w)
		}
	}
}
