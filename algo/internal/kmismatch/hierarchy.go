package kmismatch

import (
	"context"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A cursor is a checkpoint that moves through the blocks of a stream.
type cursor struct {
	checkpoint
	ctx    context.Context
	scheme *syndrome.Scheme
	block  stream.Block
}

func newCursor(ctx context.Context, scheme *syndrome.Scheme) cursor {
	return cursor{checkpoint: checkpoint{0, scheme.Empty()}, ctx: ctx, scheme: scheme}
}

func (c *cursor) cancelled() bool { return c.ctx.Err() != nil }

// moveTo moves forward to a position within the block, unless it is past it. The sketch is of
// no use once the search is cancelled.
func (c *cursor) moveTo(at int64) {
	stride := int64(256<<10 + 64*c.scheme.K) // which takes a fraction of a second
	for c.at < at {
		next := min(c.at+stride, at)
		if !c.cancelled() {
			c.scheme.Extend(c.before, c.block.Data[c.at-c.block.Offset:next-c.block.Offset])
		}
		c.at = next
	}
}

// A prefixLevel is a prefix of the pattern.
type prefixLevel struct {
	length        int64
	sketch, shift syndrome.Vector
}

// prefixLevel returns the text so far as a level.
func (c *cursor) prefixLevel() prefixLevel {
	return prefixLevel{c.at, c.clone().before, c.scheme.Shift(c.at)}
}

// A hierarchy is the prefix levels of a pattern, and the candidates of one text at each.
type hierarchy struct {
	cursor
	decoder    *syndrome.Decoder
	levels     []prefixLevel
	candidates []*progressionList // the starts that wait for each level, and for the one yet to come
	window     syndrome.Vector
}

func newHierarchy(ctx context.Context, scheme *syndrome.Scheme) hierarchy {
	return hierarchy{cursor: newCursor(ctx, scheme), decoder: scheme.NewDecoder(), candidates: []*progressionList{newProgressionList(scheme)}, window: scheme.Empty()}
}

func (h *hierarchy) addLevel(prefix prefixLevel) {
	h.levels, h.candidates = append(h.levels, prefix), append(h.candidates, newProgressionList(h.scheme))
}

// nextTest returns the first position at which a candidate has seen a whole level.
func (h *hierarchy) nextTest() (at int64, level int) {
	at = never
	for i := range h.levels {
		if w := h.candidates[i]; !w.empty() && w.front().at+h.levels[i].length < at {
			at, level = w.front().at+h.levels[i].length, i
		}
	}
	return at, level
}

// dueWindow returns the sketch of the text since the first candidate of a level.
func (h *hierarchy) dueWindow(level int) syndrome.Vector {
	return h.window.Suffix(h.before, h.candidates[level].front().before, h.levels[level].shift)
}

// passes tests the first candidate of a level. It need not find the mismatches,
// since the last test looks at the whole window again.
func (h *hierarchy) passes(level int) bool {
	return h.decoder.MayBeClose(h.levels[level].sketch, h.dueWindow(level))
}
