package regex

import (
	"iter"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
)

// Disjoint yields spans, which are matches that do not overlap, from left to right, for
// showing them. It panics if k is negative.
//
// Spans are chosen from all the substrings within k: the cheapest first, of those the
// leftmost, and of those the longest. One is passed over if it overlaps a span, or is empty
// and touches one. So no span displaces a cheaper match, and for k=0 the spans are those
// of FindAll in package regexp, after Longest.
//
// Last, a span is left out if it is only the lead-in to a cheaper one: that one starts
// where it ends, and the cost does not rise on the way, since after each symbol of that
// one some match ends that starts no earlier than the lead-in, and costs no more. Within
// two edits of "cat", the text "a cat" has the one span "cat".
func (p *Pattern) Disjoint(text []byte, k int) iter.Seq[match.Hit] {
	param.Errors.PanicIfNegative(k)
	return func(yield func(match.Hit) bool) {
		var held match.Hit
		holding := false
		emit := func(h match.Hit) bool {
			if holding && !(held.End == h.Start && h.Distance < held.Distance && p.leadsIn(text, held, h)) && !yield(held) {
				return false
			}
			held, holding = h, true
			return true
		}
		lines := func(yield func(match.Hit) bool) { yield(match.Hit{End: int64(len(text))}) }
		if p.opts.Lines {
			lines = p.MatchingLines(text, k)
		}
		for line := range lines {
			if !p.spans(text, gap{from: int(line.Start), to: int(line.End)}, k, emit) {
				return
			}
		}
		if holding {
			yield(held)
		}
	}
}

// A gap is a part of the text in which spans are still to be chosen.
type gap struct {
	from, to              int
	afterSpan, beforeSpan bool
}

func (p *Pattern) leadsIn(text []byte, a, b match.Hit) bool {
	vm := p.newPikeVM(a.Distance)
	vm.reset(p.alphabet.kindBefore(text, int(a.Start)))
	for at := int(a.Start); at <= int(b.End); {
		class, size := p.alphabet.symbolAt(text, at)
		if vm.arrive(int64(at), class, true) == noThread && at > int(a.End) {
			return false
		}
		vm.consume(class)
		at += size
	}
	return true
}

func (p *Pattern) spans(text []byte, g gap, k int, yield func(match.Hit) bool) bool {
	vm, cost := p.newPikeVM(k), noThread.cost
	vm.reset(p.alphabet.kindBefore(text, g.from))
	for at := g.from; at <= g.to && cost > 0; {
		class, size := p.alphabet.symbolAt(text, at)
		if t := vm.arrive(int64(at), class, at < g.to || !g.beforeSpan); at > g.from || !g.afterSpan {
			cost = min(cost, t.cost)
		}
		vm.consume(class)
		at += size
	}
	if cost == noThread.cost {
		return true
	}
	vm.k = cost
	for {
		best := match.Hit{Start: -1, Distance: cost}
		vm.reset(p.alphabet.kindBefore(text, g.from))
		for at := g.from; at <= g.to && (best.Start < 0 || vm.earliestStart(int64(at)) <= best.Start); {
			class, size := p.alphabet.symbolAt(text, at)
			t := vm.arrive(int64(at), class, best.Start < 0 && (at < g.to || !g.beforeSpan))
			if t != noThread && (at > g.from || !g.afterSpan) && (best.Start < 0 || t.start <= best.Start) {
				best.Start, best.End = t.start, int64(at)
			}
			vm.consume(class)
			at += size
		}
		if best.Start < 0 {
			return cost == k || p.spans(text, g, k, yield)
		}
		if cost < k && !p.spans(text, gap{g.from, int(best.Start), g.afterSpan, true}, k, yield) || !yield(best) {
			return false
		}
		g.from, g.afterSpan = int(best.End), true
	}
}
