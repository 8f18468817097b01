package regex

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/algo/match"
)

// A pikeVM simulates the NFA with one thread for each active state, so it knows where
// matches start. A state keeps the best thread that reaches it: the cheapest, and of
// those the one that starts first.
type pikeVM struct {
	*Pattern
	k          int
	followSets [][]uint64
	threads    [layers]threadSet

	previous      kind
	previousClass int32

	// Threads move best first, so the first to get to a state is the only one that counts.
	queues  [layers][]queuedThread
	deleted []queuedThread // made by a deletion during the closure
	reached []uint64
}

// Threads are kept apart, in layers, by what they may do next.
const (
	ordinary = iota
	fresh    // with Options.Words, has read nothing: an error may only read a word character
	ragged   // with Options.Words, has just read some other symbol by an error: may not end
	swapping // has read the symbol after that of its state, and must read that one next
	layers
)

type threadSet struct {
	best   []thread // for each state
	active []int
}

type queuedThread struct {
	thread
	state int
}

type thread struct {
	cost  int
	start int64
}

var noThread = thread{cost: math.MaxInt}

func (t thread) compare(other thread) int {
	return cmp.Or(cmp.Compare(t.cost, other.cost), cmp.Compare(t.start, other.start))
}

func (t thread) less(other thread) bool {
	return t.cost < other.cost || t.cost == other.cost && t.start < other.start
}

func (t thread) plus(cost int) thread { return thread{t.cost + cost, t.start} }

func (s *threadSet) clear() {
	for _, state := range s.active {
		s.best[state] = noThread
	}
	s.active = s.active[:0]
}

// appendSorted appends the threads, best first.
func (s *threadSet) appendSorted(queue []queuedThread) []queuedThread {
	for _, state := range s.active {
		queue = append(queue, queuedThread{s.best[state], state})
	}
	if len(queue) > 1 {
		slices.SortFunc(queue, func(a, b queuedThread) int { return a.compare(b.thread) })
	}
	return queue
}

func (p *Pattern) newPikeVM(k int) *pikeVM {
	vm := &pikeVM{Pattern: p, k: min(k, never-1), followSets: p.followSets(), reached: make([]uint64, p.words())}
	for layer, used := range [layers]bool{ordinary: true, fresh: p.opts.Words, ragged: p.opts.Words, swapping: p.opts.Transpositions} {
		if used {
			vm.threads[layer].best = slices.Repeat([]thread{noThread}, len(p.states))
		}
	}
	return vm
}

func (vm *pikeVM) idle() bool {
	return len(vm.threads[ordinary].active)+len(vm.threads[ragged].active)+len(vm.threads[swapping].active) == 0
}

func (vm *pikeVM) reset(previous kind) {
	for layer := range vm.threads {
		vm.threads[layer].clear()
	}
	vm.previous = previous
}

func (vm *pikeVM) run(c *cursor, limit int, starting bool) bool {
	for c.at < limit {
		at := c.offset + int64(c.at)
		if vm.idle() {
			c.lastIdle = at
		}
		class, size := vm.alphabet.symbolAt(c.text, c.at)
		best := vm.arrive(at, class, starting)
		vm.consume(class)
		c.at += size
		if best != noThread {
			c.hit = match.Hit{Start: best.start, End: at, Distance: best.cost}
			return true
		}
		if !starting && vm.idle() {
			break
		}
	}
	return false
}

func (vm *pikeVM) peek(c *cursor) bool {
	at := c.offset + int64(c.at)
	best := vm.arrive(at, edgeClass, true)
	c.hit = match.Hit{Start: best.start, End: at, Distance: best.cost}
	return best != noThread
}

// earliestStart returns the least of limit and the starts of the matches in progress.
func (vm *pikeVM) earliestStart(limit int64) int64 {
	for layer := range vm.threads {
		for _, state := range vm.threads[layer].active {
			limit = min(limit, vm.threads[layer].best[state].start)
		}
	}
	return limit
}

// add gives t to a state if it is the best for it so far, and reports whether it was.
func (vm *pikeVM) add(layer, state int, t thread) bool {
	set := &vm.threads[layer]
	if t.cost > vm.k || !t.less(set.best[state]) {
		return false
	}
	if set.best[state] == noThread {
		set.active = append(set.active, state)
	}
	set.best[state] = t
	return true
}

// arrive may start a match at an offset, and takes the epsilon closure before a symbol
// of some class. It returns the best match that ends there, or noThread.
func (vm *pikeVM) arrive(at int64, next int32, starting bool) thread {
	after := vm.alphabet.kindOf[next]
	switch {
	case !starting:
	case !vm.opts.Words:
		vm.add(ordinary, 0, thread{0, at})
	case !vm.previous.isWord():
		vm.add(fresh, 0, thread{0, at})
	}
	for layer := range swapping {
		if len(vm.threads[layer].active) > 0 {
			vm.closure(layer, vm.alphabet.satisfied[vm.previous][after])
		}
	}
	if vm.opts.Words && after.isWord() {
		return noThread
	}
	best := vm.bestFinal(ordinary)
	if empty := vm.bestFinal(fresh); empty.cost == 0 && empty.less(best) {
		return empty
	}
	return best
}

func (vm *pikeVM) bestFinal(layer int) thread {
	best, set := noThread, &vm.threads[layer]
	for _, state := range set.active {
		if vm.final.Bit(state) == 1 && set.best[state].less(best) {
			best = set.best[state]
		}
	}
	return best
}

// unreached yields the states of within that follow from, and that no better thread has reached.
func (vm *pikeVM) unreached(from int, within []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range vm.followSets[from] {
			word &= within[w] &^ vm.reached[w]
			vm.reached[w] |= word
			for ; word != 0; word &= word - 1 {
				if !yield(64*w + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// closure follows the epsilon transitions: assertions that are satisfied, and deletions.
func (vm *pikeVM) closure(layer int, satisfied []uint64) {
	if vm.assertions == 0 && vm.costs.deletion > vm.k {
		return
	}
	queue := vm.threads[layer].appendSorted(vm.queues[layer][:0])
	vm.queues[layer], vm.deleted = queue, vm.deleted[:0] // each costs the same more than its source, so they come in order too
	clear(vm.reached)
	for i, j := 0, 0; i < len(queue) || j < len(vm.deleted); {
		if j == len(vm.deleted) || i < len(queue) && queue[i].less(vm.deleted[j].thread) {
			vm.closureFrom(layer, queue[i], satisfied)
			i++
		} else {
			vm.closureFrom(layer, vm.deleted[j], satisfied)
			j++
		}
	}
}

func (vm *pikeVM) closureFrom(layer int, from queuedThread, satisfied []uint64) {
	if t := from.plus(vm.costs.deletion); t.cost <= vm.k {
		for to := range vm.unreached(from.state, vm.alphabet.consuming) {
			if vm.add(layer, to, t) {
				vm.deleted = append(vm.deleted, queuedThread{t, to})
			}
		}
	}
	if vm.assertions != 0 {
		for to := range vm.unreached(from.state, satisfied) {
			if vm.add(layer, to, from.thread) {
				vm.closureFrom(layer, queuedThread{from.thread, to}, satisfied)
			}
		}
	}
}

// consume reads the symbol that arrive was told of.
func (vm *pikeVM) consume(class int32) {
	for layer := range vm.threads {
		vm.queues[layer] = vm.threads[layer].appendSorted(vm.queues[layer][:0])
	}
	vm.reset(vm.alphabet.kindOf[class])
	if class == edgeClass {
		return
	}
	accepts, erring := vm.alphabet.statesEnteredBy(class), ordinary
	if vm.opts.Words && !vm.previous.isWord() {
		erring = ragged
	}
	for layer, queue := range vm.queues[:swapping] {
		if len(queue) > 0 {
			vm.advance(queue, accepts, erring, layer != fresh || erring != ragged)
		}
	}
	clear(vm.reached)
	for _, from := range vm.queues[swapping] {
		if has(accepts, from.state) {
			for to := range vm.unreached(from.state, vm.alphabet.statesEnteredBy(vm.previousClass)) {
				vm.add(erring, to, from.thread)
			}
		}
	}
	vm.previousClass = class
}

// advance moves threads over a symbol. Those that do so by an error go to the layer erring.
func (vm *pikeVM) advance(queue []queuedThread, accepts []uint64, erring int, mayErr bool) {
	clear(vm.reached)
	for _, from := range queue {
		if mayErr {
			vm.add(erring, from.state, from.plus(vm.costs.insertion))
		}
		for to := range vm.unreached(from.state, vm.alphabet.consuming) {
			if has(accepts, to) {
				vm.add(ordinary, to, from.thread)
			} else if mayErr {
				vm.add(erring, to, from.plus(vm.costs.substitution))
			}
			if mayErr && vm.opts.Transpositions && intersect(vm.followSets[to], accepts) {
				vm.add(swapping, to, from.plus(vm.costs.swap))
			}
		}
	}
}
