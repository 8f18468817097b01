package kmismatch

import (
	"context"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A phase is the starts in a text that are whole periods apart, and the text's misperiods
// from the copies that begin there.
type phase struct {
	*basePrefix
	ctx            context.Context
	next           int64               // the first start that is still open
	compared       int64               // how far the text has been compared
	recent         []syndrome.Mismatch // its misperiods from next on
	coincidences   coincidences        // which are up to date if next is before their end
	lastMismatches []syndrome.Mismatch
	overhang       []syndrome.Mismatch // the pattern's misperiods that the last overhang has reached
}

func (b *basePrefix) newPhase(ctx context.Context) phase {
	return phase{basePrefix: b, ctx: ctx, coincidences: newCoincidences(b), overhang: b.misperiods}
}

// nextMatches reports whether the first open start is within k of the pattern, or of the
// prefix of it that has these misperiods. If so, it sets lastMismatches.
func (f *phase) nextMatches(pattern []syndrome.Mismatch) bool {
	if max(len(pattern)-len(f.recent), len(f.recent)-len(pattern)) > f.k {
		return false
	}
	if excess := len(pattern) + len(f.recent) - f.k; excess > 0 {
		if f.next >= f.coincidences.end {
			f.coincidences.begin(f.next, f.recent)
		}
		if 2*f.coincidences.at(f.next) < excess {
			return false
		}
	}
	f.lastMismatches = mergeMisperiods(f.lastMismatches, pattern, f.recent, f.next)
	return len(f.lastMismatches) <= f.k
}

// skip closes so many starts.
func (f *phase) skip(starts int64) {
	f.next += starts * f.period.length
	for len(f.recent) > 0 && f.recent[0].Position < f.next {
		f.recent = f.recent[1:]
	}
}

// add adds a misperiod, and reports whether the first open start then has too many.
func (f *phase) add(m syndrome.Mismatch) (tooMany bool) {
	f.recent, f.compared = append(f.recent, m), m.Position+1
	if f.next < f.coincidences.end {
		f.coincidences.add(m.Position)
	}
	return len(f.recent) > len(f.misperiods)+f.k
}

// skipOldest closes the starts whose windows have the first misperiod.
func (f *phase) skipOldest() { f.skip((f.recent[0].Position-f.next)/f.period.length + 1) }

func (f *phase) isOpen(start int64) bool {
	return start >= f.next && (start-f.next)%f.period.length == 0
}

// seekOverhang moves to the first start up to last from which the rest of a text of
// length n matches, and reports whether there is one.
func (f *phase) seekOverhang(n, last int64) bool {
	for ; f.next <= last; f.skip(1) {
		f.overhang = before(f.overhang, n-f.next)
		if f.nextMatches(f.overhang) {
			return true
		}
		if f.ctx.Err() != nil {
			break
		}
	}
	return false
}

func (f *phase) mismatches(stream.Block, int64) []syndrome.Mismatch { return f.lastMismatches }

func (f *phase) lookahead() int64 { return f.length }

func (f *phase) sketchFrom(scheme *syndrome.Scheme, start, n int64) syndrome.Vector {
	return f.period.sketch(scheme, start, n, f.recent)
}

func (f *phase) checkpointAt(start int64, ahead *cursor) checkpoint {
	window := f.sketchFrom(ahead.scheme, start, f.length)
	return checkpoint{start, window.Prefix(ahead.before, window, ahead.scheme.Shift(-f.length))}
}
