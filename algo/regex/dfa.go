package regex

// A lazyDFA caches the steps of a bit-parallel NFA, so that a step that has been
// taken before costs one table look-up. DFA states are built as the text reaches
// them. The cache is bounded; if it fills too quickly to pay, the search falls
// back to the NFA for a while.
//
// A state is the offset of its row of transitions. The first rows are those of the idle
// states, one for each kind of previous symbol. The next stands for whatever state the NFA
// is in during a fallback, and its transitions stay unknown.
type lazyDFA struct {
	*alphabet
	nfa        nfa
	isAnchored bool // so steps that start a match are marked isDead too

	// A row has a column for each class, and one that stays unknown for the bytes that need
	// decoding. Then it has all those again, for steps that also start a match.
	columns  [2][256]uint32
	width    uint32
	uncached uint32 // the row after the idle ones

	state       uint32
	transitions []transition
	vectors     vectorTable // the NFA's, for each row
	vector      []uint64    // that of the row uncached
	saved       snapshot    // while the DFA does another job

	clears          int
	bytesSinceClear int64
	fallbackSteps   int // that the NFA still has to run alone
}

// A transition is the next state, below some marks. One without a mark is a state as it stands.
type transition uint32

const (
	stateMask transition = 1<<costShift - 1
	costMask  transition = isDead - 1 - stateMask // 1 more than the cost of a match that ends before the symbol
	isDead    transition = 1 << 31                // no match goes on
	unknown              = ^transition(0)
	costShift            = 24

	maxCacheWords = 1 << 20        // of 32 bits
	fixedRows     = int(kinds) + 1 // which outlast the cache
)

func (t transition) cost() int { return int(t&costMask>>costShift) - 1 }

func newLazyDFA(n nfa, al *alphabet) *lazyDFA {
	classes := uint32(len(al.kindOf))
	d := &lazyDFA{alphabet: al, nfa: n, width: 2 * (classes + 1), vector: make([]uint64, n.vectorLen()), vectors: newVectorTable(n.vectorLen())}
	for b := range 256 {
		d.columns[0][b] = classes
		if b < al.firstWide {
			d.columns[0][b] = uint32(al.classOfShort[b])
		}
		d.columns[1][b] = d.columns[0][b] + d.width/2
	}
	for previous := range kinds {
		d.vector[0] = uint64(previous)
		d.addRow()
	}
	d.uncached = d.addRow() // with an idle vector, which is never looked up
	return d
}

// reset forgets the text, but keeps the cache.
func (d *lazyDFA) reset(previous kind) { d.state = uint32(previous) * d.width }

func (d *lazyDFA) idle() bool { return d.state < d.uncached }

func (d *lazyDFA) columnsFor(starting bool) *[256]uint32 {
	if starting {
		return &d.columns[1]
	}
	return &d.columns[0]
}

func (d *lazyDFA) run(c *cursor, limit int, starting bool) bool {
	text, columns := c.text[:min(limit, len(c.text))], d.columnsFor(starting)
	for c.at < limit {
		if d.state == d.uncached && d.fallbackSteps > 0 {
			if d.runNFA(c, limit, starting) {
				return true
			}
			if d.idle() && !starting {
				break
			}
			continue
		}
		at, lastIdle, t := d.runUnmarked(text, c.at, columns)
		if lastIdle >= 0 {
			c.lastIdle = c.offset + int64(lastIdle)
		}
		d.bytesSinceClear += int64(at - c.at)
		c.at = at
		if at >= limit {
			break
		}
		if t == unknown {
			t, c.at = d.step(c.text, at, starting)
		} else {
			d.state, c.at = uint32(t&stateMask), at+1
		}
		if t&costMask != 0 {
			c.hit.End, c.hit.Distance = c.offset+int64(at), t.cost()
			return true
		}
		if t&isDead != 0 {
			break
		}
	}
	return false
}

// runNFA is run during a fallback. It also stops when that ends, or the NFA is idle.
func (d *lazyDFA) runNFA(c *cursor, limit int, starting bool) bool {
	from, at, cost, alive := c.at, c.at, noMatch, true
	for ; c.at < limit && cost == noMatch && alive && d.fallbackSteps > 0; d.fallbackSteps-- {
		class, size := d.symbolAt(c.text, c.at)
		at, c.at = c.at, c.at+size
		cost, alive = d.nfa.step(d.vector, class, starting)
	}
	d.bytesSinceClear += int64(c.at - from)
	d.state = d.rowOfVector()
	if cost != noMatch {
		c.hit.End, c.hit.Distance = c.offset+int64(at), cost
	}
	return cost != noMatch
}

// runUnmarked is the inner loop. It returns where it stopped, the last offset at which
// the DFA was idle or else -1, and the transition that it has not taken.
func (d *lazyDFA) runUnmarked(text []byte, at int, columns *[256]uint32) (stop, lastIdle int, t transition) {
	transitions, state, uncached := d.transitions, d.state, d.uncached
	for lastIdle = -1; ; at++ {
		if state < uncached {
			lastIdle = at
		}
		if uint(at) >= uint(len(text)) {
			t = unknown
			break
		}
		t = transitions[state+columns[text[at]]]
		if t > stateMask {
			break
		}
		state = uint32(t)
	}
	d.state = state
	return at, lastIdle, t
}

// step consumes any one symbol, and returns the offset after it.
func (d *lazyDFA) step(text []byte, at int, starting bool) (t transition, next int) {
	class, size := d.symbolAt(text, at)
	index := d.state + uint32(class)
	if starting {
		index += d.width / 2
	}
	t = d.transitions[index]
	if t == unknown {
		t = d.addTransition(index, class, starting)
	}
	d.state = uint32(t & stateMask)
	d.bytesSinceClear += int64(size)
	return t, at + size
}

func (d *lazyDFA) peek(c *cursor) bool {
	d.save(&d.saved)
	t, _ := d.step(nil, 0, true)
	d.restore(&d.saved)
	c.hit.End, c.hit.Distance = c.offset+int64(c.at), t.cost()
	return t&costMask != 0
}

// addTransition has the NFA take one step from the current state, and caches it if it can.
func (d *lazyDFA) addTransition(index uint32, class int32, starting bool) transition {
	from, clears := d.state, d.clears
	cost, alive := d.nfa.step(d.loadVector(), class, starting)
	t := transition(d.uncached)
	if d.fallbackSteps > 0 {
		d.fallbackSteps--
	}
	if !alive || d.fallbackSteps == 0 {
		t = transition(d.rowOfVector())
	}
	t |= transition(cost+1) << costShift
	if !alive && (!starting || d.isAnchored) {
		t |= isDead
	}
	if from != d.uncached && uint32(t&stateMask) != d.uncached && d.clears == clears {
		d.transitions[index] = t
	}
	return t
}

// loadVector returns that of the current state, as d.vector.
func (d *lazyDFA) loadVector() []uint64 {
	if d.state != d.uncached {
		copy(d.vector, d.vectors.at(d.state/d.width))
	}
	return d.vector
}

// rowOfVector returns the state for d.vector, which it adds if it is new.
func (d *lazyDFA) rowOfVector() uint32 {
	switch {
	case isEmpty(d.vector[1:]):
		return uint32(d.vector[0]) * d.width
	case d.fallbackSteps > 0:
		return d.uncached
	}
	if number, ok := d.vectors.find(d.vector); ok {
		return number * d.width
	}
	if len(d.transitions)+d.vectors.words() > maxCacheWords && d.vectors.len() > fixedRows {
		d.clearCache()
	}
	return d.addRow()
}

// addRow adds one for d.vector.
func (d *lazyDFA) addRow() uint32 {
	row := len(d.transitions)
	d.vectors.add(d.vector)
	d.transitions = withRoom(d.transitions, int(d.width))
	for range d.width {
		d.transitions = append(d.transitions, unknown)
	}
	return uint32(row)
}

func (d *lazyDFA) clearCache() {
	const minBytesPerState = 32
	if states := d.vectors.len() - fixedRows; d.bytesSinceClear < minBytesPerState*int64(states) {
		d.fallbackSteps = 8 * minBytesPerState * states
	}
	d.vectors.truncate(fixedRows)
	d.transitions = d.transitions[:d.uncached+d.width]
	for i := range d.transitions {
		d.transitions[i] = unknown
	}
	d.clears++
	d.bytesSinceClear = -int64(d.fallbackSteps)
}

// A snapshot is a state that outlasts the cache.
type snapshot struct {
	state  uint32
	clears int
	vector []uint64
}

// isStale reports whether the row of a snapshot may now stand for another state.
func (d *lazyDFA) isStale(s *snapshot) bool { return s.state == d.uncached || s.clears != d.clears }

func (d *lazyDFA) save(s *snapshot) {
	if s.vector == nil || s.state != d.state || d.isStale(s) {
		s.state, s.clears, s.vector = d.state, d.clears, append(s.vector[:0], d.loadVector()...)
	}
}

func (d *lazyDFA) restore(s *snapshot) {
	d.state = s.state
	if d.isStale(s) {
		copy(d.vector, s.vector)
		d.state = d.rowOfVector()
	}
}
