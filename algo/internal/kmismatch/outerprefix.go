package kmismatch

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A unit such as aaa...ab, or one of two long runs, is so close to its rotations that no
// head shows its phase. The first approximate period is then a shorter one, or there is
// none, and the base prefix occurs at every copy of the unit. To spare each copy a decoding,
// that prefix becomes the inner one of a longer prefix, whose period is the unit.

// newOuterPrefix is newBasePrefix, with a prefix around it for each period that fits better.
func newOuterPrefix(ctx context.Context, c comparer, prefix []byte) *basePrefix {
	const mostPeriods = 4
	b := newBasePrefix(ctx, c, prefix)
	length := b.shift
	for tried := 0; tried < mostPeriods && length > 0; tried, length = tried+1, c.longerPeriod(prefix, length) {
		if b.period != nil && int64(length) == b.period.length {
			continue
		}
		period, misperiods := fitPeriod(c, prefix, length)
		if period != nil && (b.period == nil || 2*len(misperiods) < len(b.misperiods)) {
			b = &basePrefix{head: b.head, length: int64(len(prefix)), period: period, misperiods: misperiods, inner: b}
			b.cutHead(ctx)
		}
	}
	return b
}

// cutHead halves an inner prefix that is only a head, for as long as that leaves few phases.
// Its prefilter passes near every copy, so it is transforms that find it, in memory for its length.
func (b *basePrefix) cutHead(ctx context.Context) {
	if b.inner.period != nil {
		return
	}
	length := b.inner.length
	for length/2 >= max(b.period.length, int64(b.prefilterLen())) && b.hasFewPhases(ctx, length/2) {
		length /= 2
	}
	if length < b.inner.length {
		b.head = newHead(ctx, b.comparer, slices.Clone(b.data[:length]))
		b.inner = &basePrefix{head: b.head, length: length, ended: true}
	}
}

// longerPeriod guesses the spacing at which the mismatches of prefix with a shift of it
// recur, or returns 0. Some of them vote, each for its distance to those like it.
func (c comparer) longerPeriod(prefix []byte, shift int) int {
	const mostVoters, mostPerUnit = 64, 256
	var mismatches []syndrome.Mismatch
	for i := 0; len(mismatches) < 4*c.k+16; i++ {
		i += c.kernels.FirstMismatch(prefix[i:], prefix[i+shift:])
		if i+shift == len(prefix) {
			break
		}
		mismatches = append(mismatches, syndrome.Mismatch{Position: int64(i), A: prefix[i], B: prefix[i+shift]})
	}
	votes, most, voters := map[int]int{}, 0, min(len(mismatches)/2, mostVoters)
	for voter := range voters {
		rest := mismatches[voter*(len(mismatches)/2)/voters:]
		for _, m := range rest[:min(len(rest), mostPerUnit)] {
			if spacing := int(m.Position - rest[0].Position); m.A == rest[0].A && m.B == rest[0].B && spacing > shift && spacing <= len(prefix)/2 {
				votes[spacing]++
				most = max(most, votes[spacing])
			}
		}
	}
	// The multiples of a unit have about as many votes as it has.
	needed, least := max(most-most/4, voters/8, 2), 0
	for spacing, count := range votes {
		if count >= needed && (least == 0 || spacing < least) {
			least = spacing
		}
	}
	return least
}

// hasFewPhases reports whether an inner prefix of some length leaves few phases to follow,
// each of which takes O(k) words and a pass over the text. Where it occurs in two, the
// text is near both, and so they are near each other.
func (b *basePrefix) hasFewPhases(ctx context.Context, length int64) bool {
	const mostPhases = 256
	period, near := int(b.period.length), 2*(b.k+len(before(b.misperiods, length)))
	perCopy := comparer{int(int64(near) / (length / b.period.length)), b.kernels}
	rotations, phases := unroll(b.period.unrolled[:period], 2*period-1), 0
	return newHead(ctx, perCopy, rotations[:period]).newFinder(ctx).find(stream.Block{Data: rotations}, func(int64) bool {
		phases++
		return phases <= mostPhases
	})
}

// replay gives f the blocks of b itself that come before the one at an offset.
func (b *basePrefix) replay(ctx context.Context, f finder, offset int64, overlap int) {
	step := min(offset, int64(max(overlap, stream.Room(1))))
	buffer := make([]byte, int(step)+overlap)
	for at := int64(0); at < offset && ctx.Err() == nil; at += step {
		block := stream.Block{Offset: at, Data: buffer[:int(min(step, offset-at))+overlap]}
		for done := 0; done < len(block.Data); {
			done += copy(block.Data[done:], b.period.unrolled[(at+int64(done))%b.period.length:])
		}
		for _, m := range before(b.misperiods, end(block)) {
			if m.Position >= at {
				block.Data[m.Position-at] = m.B
			}
		}
		f.find(block, func(int64) bool { return true }) // only 0 has room
	}
}
