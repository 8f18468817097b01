package kmismatch

import (
	"cmp"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
)

// overlapping encodes the checkpoints of all the occurrences of a string of length m
// that start within m of the first, in O(k·polylog m) words. Clifford, Kociumaka and
// Porat show that a few occurrences tell all the others.
//
// Two occurrences, p apart, say that the text repeats with the period p but for
// the changes that their mismatches make. Euclid's algorithm turns two such
// periods into their greatest common divisor, as in the proof of the theorem of
// Fine and Wilf, and carries the changes along. Only an occurrence that lowers
// that divisor is recorded, so at most log m are.
type overlapping struct {
	scheme *syndrome.Scheme
	origin checkpoint        // of the first occurrence; positions below count from here
	undo   []syndrome.Change // from that occurrence back to the string
	steps  []euclidStep      // each with a shorter period than the one before
}

// A euclidStep says that T[u+period] is T[u] but for the changes. It holds as far as
// the period of the step before it, or over all occurrences if it is the first.
type euclidStep struct {
	period  int64
	block   syndrome.Vector // the sketch of T[:period]
	changes []syndrome.Change
}

func newOverlapping(scheme *syndrome.Scheme, first checkpoint, mismatches []syndrome.Mismatch) overlapping {
	o := overlapping{scheme: scheme, origin: first.clone()}
	for _, m := range mismatches {
		o.undo = append(o.undo, syndrome.ChangeOf(m).Inverse())
	}
	return o
}

func (o *overlapping) last() euclidStep { return o.steps[len(o.steps)-1] }

// covers reports whether checkpointAt can give the checkpoint of a later occurrence.
func (o *overlapping) covers(at int64) bool {
	return len(o.steps) > 0 && (at-o.origin.at)%o.last().period == 0
}

func (o *overlapping) checkpointAt(at int64) checkpoint {
	n := at - o.origin.at
	return checkpoint{at, o.scheme.Empty().Join(o.origin.before, o.scheme.Shift(n), o.reduction(n))}
}

// record adds an occurrence that o does not cover.
func (o *overlapping) record(m checkpoint, mismatches []syndrome.Mismatch) {
	shift, changes := m.at-o.origin.at, slices.Clone(o.undo)
	for _, mismatch := range mismatches {
		changes = append(changes, syndrome.ChangeOf(mismatch))
	}
	block := o.scheme.Empty().Suffix(m.before, o.origin.before, o.scheme.Shift(shift))
	if len(o.steps) == 0 {
		o.steps = []euclidStep{{shift, block, changes}}
		return
	}
	block.Subtract(o.reduction(shift))
	for current := o.last(); shift%current.period != 0; current = o.last() {
		// Within the current period, the shift is a rotation. The part that moves up is the
		// next step, and the part that wraps around is the next shift.
		next := euclidStep{period: shift % current.period, block: block}
		rotation := o.rotation(shift, changes)
		shift, changes = current.period-next.period, nil
		for _, c := range rotation {
			switch {
			case c.IsZero():
			case c.Position < shift:
				next.changes = append(next.changes, c)
			default:
				c.Position -= shift
				changes = append(changes, c.Inverse())
			}
		}
		block = slices.Clone(current.block).Subtract(next.reduction(o.scheme, current.period))
		o.steps = append(o.steps, next)
	}
}

// rotation takes the changes from T[u] to T[u+shift], and returns those from T[u]
// to T[(u+shift) mod p] for each u below p, the last period.
func (o *overlapping) rotation(shift int64, changes []syndrome.Change) map[int64]syndrome.Change {
	p, sums := o.last().period, make(map[int64]syndrome.Change)
	add := func(u int64, c syndrome.Change) {
		c.Position = u
		sums[u] = c.Plus(sums[u])
	}
	for _, c := range changes {
		if c.Position < p {
			add(c.Position, c)
		}
	}
	for i, step := range o.steps {
		for _, c := range step.changes {
			// Every period is a multiple of p, so only one u can meet c on its way down.
			u := (c.Position + p - shift%p) % p
			at := u + shift
			for _, earlier := range o.steps[:i] {
				at %= earlier.period
			}
			if at > c.Position && (at-c.Position)%step.period == 0 {
				add(u, c.Inverse())
			}
		}
	}
	return sums
}

// reduction returns the sketch of T[:n] less that of T[:n mod p], for the last period p.
func (o *overlapping) reduction(n int64) syndrome.Vector {
	sum := o.scheme.Empty()
	for _, step := range o.steps {
		sum.Add(step.reduction(o.scheme, n))
		n %= step.period
	}
	return sum
}

// reduction returns the sketch of T[:n] less that of T[:n mod period]. A change
// lasts through all later copies of the block.
func (step euclidStep) reduction(scheme *syndrome.Scheme, n int64) syndrome.Vector {
	shift := scheme.Shift(step.period)
	sum := scheme.Empty().Repeat(step.block, shift, n/step.period)
	sum.Join(sum, scheme.Shift(n%step.period), scheme.Empty())
	// By Horner's rule over the copies, so that all the changes in one are applied together.
	copiesAfter := func(c syndrome.Change) int64 { return max(n-1-c.Position, 0) / step.period }
	changes := slices.SortedFunc(slices.Values(step.changes), func(a, b syndrome.Change) int { return cmp.Compare(a.Position, b.Position) })
	lastCopy, allCopies := scheme.Empty(), scheme.Empty()
	for len(changes) > 0 && copiesAfter(changes[0]) > 0 {
		copies, count := copiesAfter(changes[0]), 0
		for ; count < len(changes) && copiesAfter(changes[count]) == copies; count++ {
			changes[count].Position += copies * step.period
		}
		scheme.Apply(lastCopy, n, changes[:count]...)
		changes = changes[count:]
		if len(changes) > 0 {
			copies -= copiesAfter(changes[0])
		}
		allCopies.Repeat(lastCopy, shift, copies)
	}
	return sum.Add(allCopies)
}
