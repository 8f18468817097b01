package grammar

import "github.com/kangaroo/kangaroo/internal/mersenne"

// A symbol is a stretch of the text, as some level sees it.
type symbol struct {
	// id is a polynomial in the keys of the levels below, and symbols that are
	// parsed differently have different polynomials.
	id            uint64
	start, length int64
	rule          *rule // nil unless a Recorder has had to make it
}

// A tower is some levels on top of each other.
type tower struct {
	*Scheme
	bottom   *level
	top      int       // the height whose symbols go to emit; if 0, only whole blocks do
	cutKey   uint64    // 0 never cuts
	recorder *Recorder // nil if no rules are made
	emit     func(symbol)
}

// A level turns the symbols of one height into at most half as many of the next.
type level struct {
	*tower
	levelKeys
	height int
	above  *level // nil until it is needed

	unit  symbol // of the open run
	count int64

	group   symbol   // the open one, which is empty only at the start of a block
	members []symbol // of that, if rules are made
	rank    uint64   // of its last member
	falling bool     // whether that is below the rank before it
}

func (s *Scheme) newTower(height int, emit func(symbol)) *tower {
	t := &tower{Scheme: s, emit: emit}
	t.bottom = t.newLevel(height)
	return t
}

func (t *tower) newLevel(height int) *level {
	return &level{tower: t, levelKeys: t.keys[height], height: height}
}

func (l *level) push(s symbol) {
	if s.id != l.unit.id || l.count == 0 {
		l.endRun()
		l.unit = s
	}
	l.count++
}

// endRun adds the open run to a group. A group ends after each local minimum of
// the ranks, and so has at least two members, and three on average.
func (l *level) endRun() {
	s := l.unit
	switch {
	case l.count == 0:
		return
	case l.count > 1:
		s = symbol{id: mersenne.MulAdd(uint64(l.count-1), l.runKey, s.id), start: s.start, length: l.count * s.length}
		if l.recorder != nil {
			s.rule = l.recorder.join(s, l.unit)
		}
	}
	l.count = 0

	rank := scramble(s.id * l.rankKey)
	if rank*l.cutKey > l.cutAbove {
		l.endBlock()
	} else if l.falling && rank > l.rank {
		l.raise(l.takeGroup())
	}
	l.rank, l.falling = rank, rank < l.rank

	if l.group.length == 0 {
		l.group.id, l.group.start = 1, s.start
	}
	l.group.id = mersenne.MulAdd(l.group.id, l.groupKey, s.id)
	l.group.length += s.length
	if l.recorder != nil {
		l.members = append(l.members, s)
	}
}

// scramble is a bijection, so that neighbours never tie.
func scramble(x uint64) uint64 { return (x ^ x>>32) * 0x9e3779b97f4a7c15 }

func (l *level) takeGroup() symbol {
	s := l.group
	if l.group.length = 0; l.recorder != nil {
		s.rule, l.members = l.recorder.join(s, l.members...), l.members[:0]
	}
	return s
}

func (l *level) raise(s symbol) {
	if l.height+1 == l.top {
		l.emit(s)
		return
	}
	if l.above == nil {
		l.above = l.newLevel(l.height + 1)
	}
	l.above.push(s)
}

// endBlock empties the open group and all the levels above it. The block is the
// first group that finds nothing above it.
func (l *level) endBlock() {
	if l.group.length == 0 {
		return
	}
	l.rank, l.falling = 0, false
	if s := l.takeGroup(); l.above == nil || l.above.count == 0 {
		l.emit(s)
	} else {
		l.above.push(s)
		l.above.finish()
	}
}

// finish empties l and all the levels above it.
func (l *level) finish() {
	l.endRun()
	l.endBlock()
}

// pin gives a rule to every symbol that waits in the tower, before its bytes are gone.
func (t *tower) pin() {
	for l := t.bottom; l != nil; l = l.above {
		if l.count > 0 {
			l.unit.rule = t.recorder.ruleOf(l.unit)
		}
		for i, s := range l.members {
			l.members[i].rule = t.recorder.ruleOf(s)
		}
	}
}
