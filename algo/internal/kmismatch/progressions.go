package kmismatch

import (
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
)

// A checkpoint is a position in the text, and the sketch of all that comes before it.
type checkpoint struct {
	at     int64
	before syndrome.Vector
}

func (cp checkpoint) clone() checkpoint { return checkpoint{cp.at, slices.Clone(cp.before)} }

// A progression is evenly spaced checkpoints with the same text between each two.
type progression struct {
	first, last    checkpoint
	step           int64
	block          syndrome.Vector // the sketch of that text
	shift, unshift syndrome.Vector // of step and -step; the second is made when needed
}

func (p *progression) single() bool { return p.first.at == p.last.at }

// A progressionList is a sequence of checkpoints, rising or falling. This is what
// keeps memory small: where a pattern occurs more than O(k) times within its own
// length, pattern and text are close to one repeated block, and the occurrences
// form O(k²) progressions.
type progressionList struct {
	scheme       *syndrome.Scheme
	progressions []progression
	spare        syndrome.Vector

	// The latest step and its shift, which the progressions of a periodic text all share.
	step  int64
	shift syndrome.Vector
}

func newProgressionList(scheme *syndrome.Scheme) *progressionList {
	return &progressionList{scheme: scheme, spare: scheme.Empty()}
}

// clone returns a list whose checkpoints can be popped without changing l.
func (l *progressionList) clone() *progressionList {
	c := newProgressionList(l.scheme)
	c.progressions = slices.Clone(l.progressions)
	for i, p := range c.progressions {
		c.progressions[i].first, c.progressions[i].last = p.first.clone(), p.last.clone()
	}
	return c
}

func (l *progressionList) empty() bool { return len(l.progressions) == 0 }

// front and back return checkpoints that are valid until the list changes.
func (l *progressionList) front() checkpoint { return l.progressions[0].first }
func (l *progressionList) back() checkpoint  { return l.progressions[len(l.progressions)-1].last }

// push adds a copy of cp at the back.
func (l *progressionList) push(cp checkpoint) {
	if l.empty() || !l.extend(&l.progressions[len(l.progressions)-1], cp) {
		l.progressions = append(l.progressions, progression{first: cp.clone(), last: cp.clone()})
	}
}

// extend adds cp to p if it fits, as any checkpoint does after a single one.
func (l *progressionList) extend(p *progression, cp checkpoint) bool {
	step := cp.at - p.last.at
	switch {
	case step == p.step && slices.Equal(l.spare.Suffix(cp.before, p.last.before, p.shift), p.block):
	case p.single():
		if l.shift == nil || l.step != step {
			l.step, l.shift = step, l.scheme.Shift(step)
		}
		p.step, p.shift, p.unshift = step, l.shift, nil
		p.block = l.scheme.Empty().Suffix(cp.before, p.last.before, p.shift)
	default:
		return false
	}
	p.last.at = cp.at
	copy(p.last.before, cp.before)
	return true
}

func (l *progressionList) popFront() {
	p := &l.progressions[0]
	if p.single() {
		l.progressions[0], l.progressions = progression{}, l.progressions[1:]
		return
	}
	p.first.at += p.step
	p.first.before.Join(p.first.before, p.shift, p.block)
}

func (l *progressionList) popBack() {
	p := &l.progressions[len(l.progressions)-1]
	if p.single() {
		*p, l.progressions = progression{}, l.progressions[:len(l.progressions)-1]
		return
	}
	if p.unshift == nil {
		p.unshift = l.scheme.Shift(-p.step)
	}
	p.last.at -= p.step
	p.last.before.Prefix(p.last.before, p.block, p.unshift)
}

// has reports whether a rising list has a checkpoint at a position.
func (l *progressionList) has(at int64) bool {
	return !l.empty() && at >= l.front().at && l.floor(at) == at
}

// floor returns the last position up to limit in a rising list, or 0 if there is none.
func (l *progressionList) floor(limit int64) int64 {
	p := l.progressionFor(limit)
	switch {
	case p == nil:
		return 0
	case p.last.at <= limit:
		return p.last.at
	}
	return limit - (limit-p.first.at)%p.step
}

// sketchAt returns the sketch of the checkpoint at a position that floor has given.
func (l *progressionList) sketchAt(at int64) syndrome.Vector {
	p := l.progressionFor(at)
	before := slices.Clone(p.first.before)
	if at > p.first.at {
		before.Repeat(p.block, p.shift, (at-p.first.at)/p.step)
	}
	return before
}

func (l *progressionList) progressionFor(limit int64) *progression {
	for i := len(l.progressions) - 1; i >= 0; i-- {
		if l.progressions[i].first.at <= limit {
			return &l.progressions[i]
		}
	}
	return nil
}
