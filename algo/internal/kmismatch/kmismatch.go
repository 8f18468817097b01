// Package kmismatch is streaming k-mismatch: it matches with k mismatches in one
// pass and keeps neither pattern nor text, after Clifford, Kociumaka and Porat.
//
// A short prefix of the pattern is matched by the vector kernels. Each occurrence
// is a candidate, which is then tested against prefixes of doubling length, each
// known only by its sketch. [Pattern] does this for a given pattern, and [Periods]
// for the text's own prefixes.
//
// The terms, in the order in which a candidate meets them:
//
//	prefilter           a short prefix of the head, which rules out most of its starts
//	head                up to [HeadLen] first bytes of the pattern, which are kept as they are
//	approximate period  a string Q such that those bytes are within 2k mismatches of QQQ...
//	misperiod           a position at which a string differs from QQQ...
//	base prefix         the head; or, with an approximate period, the pattern up to misperiod 2k+1
//	outer prefix        a base prefix for a Q that is close to its rotations; an inner one gives its phases
//	prefix level        a longer prefix, held as a sketch
//	checkpoint          a position in the text, with the sketch of all the text before it
//	progression         evenly spaced checkpoints with equal text between them, held in O(k) words
package kmismatch

import (
	"context"
	"io"
	"iter"
	"math"

	"github.com/kangaroo/kangaroo/internal/stream"
)

const never = math.MaxInt64

// HeadLen returns how much of a pattern may be kept as it is: 8 KB for each of the first
// 128 mismatches, and 1 KB for each further one. A period of up to half of that needs no
// sketches. A longer one needs some decoded for each multiple, in time near-linear
// in k, so a length that grows with k keeps that cost per byte near the cost of sketching.
func HeadLen(k int) int { return min(max(k, 1), 128)*(7<<10) + max(k, 1)<<10 }

// blocks cuts r into blocks that are long enough to be worth searching for a head.
func blocks(ctx context.Context, r io.Reader, headLen, overlap int) iter.Seq2[stream.Block, error] {
	return func(yield func(stream.Block, error) bool) {
		readLen := max(headLen, min(64*min(headLen, stream.Room(1)), stream.Room(1)))
		for block, err := range stream.Blocks(stream.FillingContext(ctx, r), make([]byte, overlap+readLen), overlap) {
			if err == nil {
				err = ctx.Err()
			}
			if !yield(block, err) || err != nil {
				return
			}
		}
	}
}

func end(block stream.Block) int64 { return block.Offset + int64(len(block.Data)) }

// suffixFrom returns what a block has from a position on, which is at most its end.
func suffixFrom(block stream.Block, from int64) stream.Block {
	from = max(from, block.Offset)
	return stream.Block{Offset: from, Data: block.Data[from-block.Offset:], Last: block.Last}
}
