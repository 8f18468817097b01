package regex

import (
	"sort"

	"github.com/kangaroo/kangaroo/algo/match"
)

// A finder chooses the hits of one pattern of a [Set] from its ends. The lazy DFA finds
// the ends, and the Pike VM reads only the text before those that are chosen: as much as
// the longest match has, or all since the DFA was last idle.
type finder struct {
	*Pattern
	k        int
	everyEnd bool
	text     *window

	ends *scanner
	vm   *pikeVM // that of ends, or one for starts alone, which is made when needed
	vmAt int64   // the next symbol for the latter

	latest    match.Hit // the latest end; without endsHaveStarts, its Start is a lower bound
	isFalling bool      // it is a local minimum, unless the next end costs no more
	hits      []match.Hit
}

func newFinder(p *Pattern, k int, everyEnd bool, text *window) *finder {
	f := &finder{Pattern: p, k: k, everyEnd: everyEnd, text: text}
	f.ends = p.newScanner(k, false)
	f.vm, _ = f.ends.engine.(*pikeVM)
	f.restart()
	return f
}

func (f *finder) restart() {
	f.ends.restart()
	f.vmAt, f.latest.End, f.isFalling, f.hits = -1, -2, false, f.hits[:0]
}

func (f *finder) endsHaveStarts() bool { return needsPikeVM(f.k, false) }

func (f *finder) hasEdits() bool { return f.k > 0 && !f.opts.MismatchesOnly }

func (f *finder) hitsMayNest() bool { return f.minLen < f.maxLen && !f.everyEnd }

// boundOnStart returns where a match may start, at the earliest, that the scanner has just ended or may end next.
func (f *finder) boundOnStart(end int64) int64 {
	switch {
	case f.maxLen >= unbounded:
		return f.ends.lastIdle
	case f.hasEdits():
		return max(end-int64(f.maxLen+f.k), f.ends.lastIdle)
	}
	return max(end-int64(f.maxLen), f.ends.lastIdle)
}

// advance searches what is new in the window.
func (f *finder) advance(last bool) {
	f.ends.feed(f.text.slice(f.ends.offset, f.text.end()), last, func(h match.Hit) bool {
		f.addEnd(h)
		return true
	})
	if f.isFalling && (last || f.latest.End+1 < f.ends.offset) {
		f.isFalling = false
		f.choose(f.latest)
	}
}

// addEnd takes the ends within k, in order.
func (f *finder) addEnd(h match.Hit) {
	if !f.endsHaveStarts() {
		h.Start = f.boundOnStart(h.End)
	}
	if f.everyEnd || !f.hasEdits() {
		f.choose(h)
		return
	}
	isAdjacent := h.End == f.latest.End+1
	if f.isFalling && (!isAdjacent || h.Distance > f.latest.Distance || f.latest.Distance == 0) {
		f.choose(f.latest)
	}
	f.isFalling = !isAdjacent || h.Distance < f.latest.Distance || h.Distance == f.latest.Distance && f.isFalling
	f.latest = h
}

// choose makes a hit of h, unless it contains a cheaper one.
func (f *finder) choose(h match.Hit) {
	switch {
	case f.endsHaveStarts():
	case f.minLen == f.maxLen && (!f.hasEdits() || h.Distance == 0):
		h.Start = h.End - int64(f.maxLen)
	default:
		f.catchUp(h.Start, h.End)
		h.Start = f.vm.arrive(f.vmAt, f.nextClass(), true).start
	}
	n := len(f.hits)
	for ; f.hitsMayNest() && n > 0 && f.hits[n-1].Start >= h.Start; n-- {
		if f.hits[n-1].Distance < h.Distance {
			return
		}
	}
	f.hits = append(f.hits[:n], h)
}

// catchUp has the Pike VM read up to end. It may skip the text before from.
func (f *finder) catchUp(from, end int64) {
	if f.vm == nil {
		f.vm = f.newPikeVM(f.k)
	}
	if f.vmAt < from {
		f.vm.reset(f.alphabet.kindBefore(f.text.data, int(from-f.text.offset)))
		f.vmAt = from
	}
	for ; f.vmAt < end; f.vmAt++ {
		class := f.nextClass()
		f.vm.arrive(f.vmAt, class, true)
		f.vm.consume(class)
	}
}

// nextClass returns that of the symbol at vmAt.
func (f *finder) nextClass() int32 {
	class, _ := f.alphabet.symbolAt(f.text.data, int(f.vmAt-f.text.offset))
	return class
}

// earliestNewEnd returns where a hit that has yet to be chosen may end.
func (f *finder) earliestNewEnd() int64 {
	if f.isFalling {
		return f.latest.End
	}
	return f.ends.offset
}

// earliestNewStart returns where such a hit may start.
func (f *finder) earliestNewStart() int64 {
	next := f.latest
	if !f.isFalling {
		next = match.Hit{Start: f.ends.offset, End: f.ends.offset}
	}
	if f.endsHaveStarts() {
		return f.vm.earliestStart(next.Start)
	}
	if !f.isFalling {
		next.Start = f.boundOnStart(next.End)
	}
	if f.maxLen < unbounded {
		return next.Start
	}
	f.catchUp(next.Start, next.End) // since the DFA may never be idle
	return f.vm.earliestStart(next.End)
}

// earliestUnsettledEnd returns the least end of a hit that may yet be chosen, or replaced.
func (f *finder) earliestUnsettledEnd() int64 {
	if f.hitsMayNest() { // then those that are kept are in order of start too
		start := f.earliestNewStart()
		if i := sort.Search(len(f.hits), func(i int) bool { return f.hits[i].Start >= start }); i < len(f.hits) {
			return f.hits[i].End
		}
	}
	return f.earliestNewEnd()
}
