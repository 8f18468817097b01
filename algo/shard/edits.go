package shard

import (
	"context"

	"github.com/kangaroo/kangaroo/algo/edit"
)

// An editSearch gives a shard the ends from its Start up to its End, and the last
// shard its End too.
//
// A search of the shard's bytes gets every cost and start right from Start on.
// Before that its costs can only be too high, and it takes the cost past End to be
// higher, so it finds every true hit. It can add two false ones for a pattern: one
// at End, where the run may go on, and one whose run reaches back to Start, which
// may have begun with a rise any number of shards earlier. The first is just what
// the next shard must know to settle the second.
type editSearch struct {
	set       *edit.Set
	k         int
	everyEnd  bool
	maxHitLen int64
}

func (e editSearch) find(ctx context.Context, part *Part, text []byte) error {
	shard := part.Shard
	hasHit := make([]bool, e.set.Len())
	for h, err := range e.set.MatchesContext(ctx, text, e.k) {
		if err != nil {
			return err
		}
		hit := shard.place(h)
		if hit.End < shard.Start {
			continue
		}
		standsForRun := hit.Distance > 0 && !e.everyEnd
		switch {
		case standsForRun && shard.Start > 0 && !hasHit[hit.Pattern] && e.isPlateau(ctx, shard, text, hit):
			part.Pending = append(part.Pending, hit)
		case shard.ownsEnd(hit):
			part.add(hit)
		case standsForRun:
			part.Dipping = append(part.Dipping, hit.Pattern)
		}
		hasHit[hit.Pattern] = true
	}
	return ctx.Err()
}

func (s Shard) ownsEnd(h Hit) bool { return h.End < s.End || s.isLast() }

// isPlateau reports whether every end from the shard's Start to the hit's has the
// hit's cost. Most runs are short, so it looks in steps that start small.
func (e editSearch) isPlateau(ctx context.Context, shard Shard, text []byte, hit Hit) bool {
	const longStep = 1 << 20 // worth a look at ctx
	next, last := shard.Start-shard.From, hit.End-shard.From
	for step := e.maxHitLen; next <= last && ctx.Err() == nil; step += min(step, longStep) {
		from, to := max(next-e.maxHitLen, 0), min(next+step, last)
		for end, cost := range e.set.Pattern(hit.Pattern).Ends(text[from:to], hit.Distance) {
			if from+int64(end) == next && cost == hit.Distance {
				next++
			}
		}
		if next <= to {
			return false
		}
	}
	return true
}
