package grammar

import (
	"slices"

	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A symbol is a substring of the text, as some level sees it. It starts where the one before it ends.
type symbol struct {
	// id is a polynomial in the keys of the levels below, and symbols that are
	// parsed differently have different polynomials.
	id  uint64
	end int64
}

// A run is one or more copies of a unit. A single copy has the unit's id.
type run struct {
	symbol
	unit      uint64
	lastStart int64 // of its last copy
}

// A parser is a stack of levels, each of which feeds the next.
type parser struct {
	*Scheme
	bottom   *level
	top      int       // the height whose symbols go to emit; if 0, only whole blocks do
	cutKey   uint64    // 0 never cuts
	cutAbove uint64    // the hash above which it does
	recorder *Recorder // nil if no rules are made
	emit     func(start int64, symbols []symbol)
}

// A level turns the symbols of one height into at most half as many of the next.
// Where its runs and groups end is random, so its two loops do not branch on that.
type level struct {
	*parser
	levelKeys
	height int
	above  *level // nil until it is needed

	start   int64 // of the open group
	runs    []run // its members, and then those yet to be grouped; the last is open
	members int   // 0 only at the start of a block

	group   symbol   // the open one
	rank    uint64   // of its last member
	falling int      // 1 if that is below the rank before it
	groups  []symbol // scratch
}

func (s *Scheme) newParser(height int, emit func(int64, []symbol)) *parser {
	p := &parser{Scheme: s, emit: emit}
	p.bottom = p.newLevel(height)
	return p
}

func (p *parser) newLevel(height int) *level {
	return &level{parser: p, levelKeys: p.keys[height], height: height}
}

// push takes the next symbols, of which there is at least one.
func (l *level) push(start int64, symbols []symbol) {
	if len(l.runs) == 0 {
		l.start = start
	}
	l.runs = appendRuns(l.runs, start, symbols, l.runKey)
	l.groupAllBut(1)
}

// appendRuns adds symbols to the last run, or begins new ones.
func appendRuns(runs []run, start int64, symbols []symbol, key uint64) []run {
	last, id, unit := len(runs)-1, uint64(0), uint64(mersenne.P) // which is no id
	if last >= 0 {
		id, unit = runs[last].id, runs[last].unit
	}
	runs = slices.Grow(runs, len(symbols))[:len(runs)+len(symbols)]
	for _, s := range symbols {
		differs := oneIf(s.id != unit)
		id = choose(differs, s.id, mersenne.Add(id, key))
		last += differs
		r := &runs[last]
		r.id, r.end, r.unit, r.lastStart = id, s.end, s.id, start
		unit, start = s.id, s.end
	}
	return runs[:last+1]
}

// groupAllBut groups the runs, except for some last ones, and passes up the groups that end.
func (l *level) groupAllBut(open int) {
	for l.members < len(l.runs)-open {
		if ended := l.groupUpToCut(l.runs[:len(l.runs)-open]); len(ended) > 0 {
			l.passUp(l.release(ended), ended)
		}
		if l.members < len(l.runs)-open {
			l.endBlock()
		}
	}
}

// groupUpToCut adds runs to groups, and returns those that end. A group ends after
// each local minimum of the ranks, and so has at least two members, and three on average.
func (l *level) groupUpToCut(runs []run) []symbol {
	l.groups = numeric.Resize(l.groups, len(runs)/2+2)
	groups, ended := l.groups, 0
	groups[0] = l.group
	if l.members == 0 {
		groups[0].id, l.rank, l.falling = 1, 0, 0
	}
	i, id, previous, falling := l.members, groups[0].id, l.rank, l.falling
	for ; i < len(runs); i++ {
		s := runs[i].symbol
		rank := mix(s.id * l.rankKey)
		if rank*l.cutKey > l.cutAbove && i > 0 {
			break
		}
		falls := oneIf(rank < previous)
		begins := falling &^ falls
		ended += begins
		id = mersenne.MulAdd(choose(begins, 1, id), l.groupKey, s.id)
		groups[ended] = symbol{id, s.end}
		previous, falling = rank, falls
	}
	l.members, l.group, l.rank, l.falling = i, groups[ended], previous, falling
	return groups[:ended]
}

// mix is a bijection, so that neighbours never tie.
func mix(x uint64) uint64 { return (x ^ x>>32) * 0x9e3779b97f4a7c15 }

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// choose returns a for 1, and b for 0.
func choose(bit int, a, b uint64) uint64 { return b ^ (a^b)&uint64(-bit) }

// release lets go of the members of groups that have ended, and returns where those start.
func (l *level) release(groups []symbol) (start int64) {
	if l.recorder != nil {
		l.recorder.record(l.start, groups, l.runs)
	}
	start, l.start = l.start, groups[len(groups)-1].end
	done := l.members
	for l.runs[done-1].end > l.start {
		done--
	}
	l.runs, l.members = l.runs[:copy(l.runs, l.runs[done:])], l.members-done
	return start
}

func (l *level) passUp(start int64, groups []symbol) {
	if l.height+1 == l.top {
		l.emit(start, groups)
		return
	}
	if l.above == nil {
		l.above = l.newLevel(l.height + 1)
	}
	l.above.push(start, groups)
}

// endBlock empties the open group and all the levels above it. The block is the
// first group that finds nothing above it.
func (l *level) endBlock() {
	if l.members == 0 {
		return
	}
	last := l.groups[:1]
	last[0] = l.group
	start := l.release(last)
	if l.above == nil || len(l.above.runs) == 0 {
		l.emit(start, last)
	} else {
		l.above.push(start, last)
		l.above.finish()
	}
}

// finish empties l and all the levels above it.
func (l *level) finish() {
	l.groupAllBut(0)
	l.endBlock()
}
