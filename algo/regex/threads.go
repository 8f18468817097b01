package regex

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"
)

// threads is the machine that knows starts. Each state holds the best match that
// reaches it: the cheapest, and of those the one that starts first.
type threads struct {
	*Pattern
	k         int
	followers [][]uint64
	best      []thread
	live      []int

	// Threads move best first, so the first to get to a state is the only one that counts.
	movers, later []mover
	reached       []uint64
}

type mover struct {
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

func (t thread) beats(other thread) bool { return t.compare(other) < 0 }

func (t thread) plus(cost int) thread { return thread{t.cost + cost, t.start} }

func (p *Pattern) newThreads(k int) *threads {
	return &threads{
		Pattern: p, k: min(k, math.MaxInt-2), followers: p.followers(),
		best: slices.Repeat([]thread{noThread}, len(p.states)), reached: make([]uint64, p.words()),
	}
}

func (m *threads) idle() bool { return len(m.live) == 0 }

// offer reports whether t is the best for a state so far.
func (m *threads) offer(state int, t thread) bool {
	if t.cost > m.k || !t.beats(m.best[state]) {
		return false
	}
	if m.best[state] == noThread {
		m.live = append(m.live, state)
	}
	m.best[state] = t
	return true
}

func (m *threads) run(steps []step, at int64, starting bool, report func(end, start int64, cost int)) {
	for _, s := range steps {
		if starting {
			m.offer(0, thread{0, at})
		}
		m.spread(s)
		winner := noThread
		for _, state := range m.live {
			if m.final.Bit(state) == 1 && m.best[state].beats(winner) {
				winner = m.best[state]
			}
		}
		if winner != noThread {
			report(at, winner.start, winner.cost)
		}
		if at += int64(s.size); s.class != stay {
			m.read(s.class)
		}
	}
}

// line puts the live threads in m.movers, best first.
func (m *threads) line() {
	m.movers = m.movers[:0]
	for _, state := range m.live {
		m.movers = append(m.movers, mover{m.best[state], state})
	}
	slices.SortFunc(m.movers, func(a, b mover) int { return a.compare(b.thread) })
	clear(m.reached)
}

// unreached yields the followers of a state, within a set, that no better thread has got to.
func (m *threads) unreached(from int, within []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range m.followers[from] {
			word &= within[w] &^ m.reached[w]
			for m.reached[w] |= word; word != 0; word &= word - 1 {
				if !yield(64*w + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// spread makes the moves that read nothing: assertions, and symbols left out.
func (m *threads) spread(s step) {
	m.line()
	m.later = m.later[:0] // each costs one more than its source, so they come in order too
	for i, j := 0, 0; i < len(m.movers) || j < len(m.later); {
		if j == len(m.later) || i < len(m.movers) && m.movers[i].beats(m.later[j].thread) {
			m.spreadFrom(m.movers[i], s)
			i++
		} else {
			m.spreadFrom(m.later[j], s)
			j++
		}
	}
}

func (m *threads) spreadFrom(from mover, s step) {
	if from.cost < m.k && !m.opts.MismatchesOnly {
		for to := range m.unreached(from.state, m.alphabet.reading) {
			if m.offer(to, from.plus(1)) {
				m.later = append(m.later, mover{from.plus(1), to})
			}
		}
	}
	if m.asserts {
		for to := range m.unreached(from.state, m.alphabet.holding[s.context]) {
			if m.offer(to, from.thread) {
				m.spreadFrom(mover{from.thread, to}, s)
			}
		}
	}
}

func (m *threads) read(class int32) {
	m.line()
	for _, state := range m.live {
		m.best[state] = noThread
	}
	if m.live = m.live[:0]; class == lineBreak {
		return
	}
	accepts := m.alphabet.accepts[int(class)*m.words():]
	for _, from := range m.movers {
		if !m.opts.MismatchesOnly {
			m.offer(from.state, from.plus(1))
		}
		for to := range m.unreached(from.state, m.alphabet.reading) {
			m.offer(to, from.plus(int(^accepts[to/64]>>(to%64)&1)))
		}
	}
}
