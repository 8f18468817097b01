package regex

import "math"

// threads is the machine that knows starts. Each state holds the best match that
// reaches it: the cheapest, and of those the one that starts first.
type threads struct {
	*Pattern
	k          int
	followers  [][]int
	best, next []thread
	live, work []int
}

type thread struct {
	cost  int
	start int64
}

var noThread = thread{cost: math.MaxInt}

func (t thread) beats(other thread) bool {
	return t.cost < other.cost || t.cost == other.cost && t.start < other.start
}

func (t thread) plus(cost int) thread { return thread{t.cost + cost, t.start} }

func (p *Pattern) newThreads(k int) *threads {
	m := &threads{Pattern: p, k: min(k, math.MaxInt-2), followers: p.followers()}
	for range p.states {
		m.best, m.next = append(m.best, noThread), append(m.next, noThread)
	}
	return m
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

// spread makes the moves that read nothing: assertions, and symbols left out.
func (m *threads) spread(s step) {
	m.work = append(m.work[:0], m.live...)
	for i := 0; i < len(m.work); i++ {
		from := m.work[i]
		for _, to := range m.followers[from] {
			assertion := m.states[to].assertion
			if assertion&s.context != 0 && m.offer(to, m.best[from]) ||
				assertion == 0 && !m.opts.MismatchesOnly && m.offer(to, m.best[from].plus(1)) {
				m.work = append(m.work, to)
			}
		}
	}
}

func (m *threads) read(class int32) {
	before := m.best
	m.best, m.next, m.work, m.live = m.next, before, m.live, m.work[:0]
	for _, from := range m.work {
		t := before[from]
		if before[from] = noThread; class == lineBreak {
			continue
		}
		if !m.opts.MismatchesOnly {
			m.offer(from, t.plus(1))
		}
		accepts := m.alphabet.accepts[int(class)*m.words():]
		for _, to := range m.followers[from] {
			if m.states[to].assertion == 0 {
				m.offer(to, t.plus(int(^accepts[to/64]>>(to%64)&1)))
			}
		}
	}
}
