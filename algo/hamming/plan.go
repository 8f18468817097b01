package hamming

import (
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/parallel"
)

// A planner is a pattern that can give a number for each shift of a text of symbols T.
type planner[T any] interface {
	config() *settings
	// planFor returns the best plan for a text with so many shifts.
	planFor(shifts int) plan[T]
}

// A plan is a way to get all distances. It takes a text in chunks, each of one or
// more blocks of shifts.
type plan[T any] interface {
	// chunkLen returns how many shifts it does best at a time.
	chunkLen() int
	// cost returns the nanoseconds for so many shifts, up to a chunk.
	cost(shifts int) float64
	// distances fills dst for up to a chunk of shifts. It may stop if ctx is cancelled.
	distances(ctx context.Context, w *workspace, dst []uint32, text []T)
}

func appendDistances[T any](ctx context.Context, c planner[T], dst []uint32, text []T) ([]uint32, error) {
	shifts := c.config().shifts(len(text))
	return appendChunks(ctx, c.config(), dst, text, c.planFor(shifts))
}

// cloneIfOverwritten returns text, or a copy if appending its distances to dst would
// overwrite it. The engines write to a block before they have read all of it.
func cloneIfOverwritten[T any](s *settings, dst []uint32, text []T) []T {
	same, ok := any(text).([]uint32)
	spare, shifts := dst[len(dst):cap(dst)], s.shifts(len(text))
	if ok && shifts <= len(spare) && numeric.Overlap(spare[:shifts], same) {
		return slices.Clone(text)
	}
	return text
}

// appendChunks appends the distances of a plan, chunk by chunk.
func appendChunks[T any](ctx context.Context, s *settings, dst []uint32, text []T, p plan[T]) ([]uint32, error) {
	shifts := s.shifts(len(text))
	all := slices.Grow(dst, shifts)[:len(dst)+shifts]
	added, size := all[len(dst):], s.jobShifts(shifts, p.chunkLen())
	if size < shifts {
		parallel.Ordered(numeric.CeilDiv(shifts, size), s.Goroutines, func(job int, _ *struct{}) {
			fillChunks(ctx, p, added[job*size:min((job+1)*size, shifts)], text[job*size:])
		}, func(*struct{}) bool { return ctx.Err() == nil })
	} else {
		fillChunks(ctx, p, added, text)
	}
	if err := ctx.Err(); err != nil {
		return dst, err
	}
	return all, nil
}

func fillChunks[T any](ctx context.Context, p plan[T], dst []uint32, text []T) {
	w := borrowWorkspace()
	defer w.release()
	for at, chunk := 0, p.chunkLen(); at < len(dst) && ctx.Err() == nil; at += chunk {
		p.distances(ctx, w, dst[at:min(at+chunk, len(dst))], text[at:])
	}
}

// A planCache keeps a plan for each size of text, to within a factor of two.
type planCache[P any] struct {
	slots [31]atomic.Pointer[sizedPlan[P]]
}

type sizedPlan[P any] struct {
	plan   P
	shifts int
}

func (c *planCache[P]) get(shifts, length int, newPlan func(shifts int) P) P {
	// Past many times the pattern, all texts get the same plan.
	level := min(bits.Len(uint(shifts)), bits.Len(uint(max(length, blockShifts)))+7, 30)
	shifts = 3 << max(level-2, 0)
	slot := &c.slots[level]
	if length > 1<<14 { // its plans are large, so keep only a few
		slot = &c.slots[level%3]
	}
	kept := slot.Load()
	if kept == nil || kept.shifts != shifts {
		kept = &sizedPlan[P]{newPlan(shifts), shifts}
		slot.Store(kept)
	}
	return kept.plan
}
