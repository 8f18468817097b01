package kmismatch

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A Pattern is a base prefix and the levels above it. It is immutable.
type Pattern struct {
	scheme   *syndrome.Scheme
	base     *basePrefix
	levels   []prefixLevel // the last is the whole pattern; none if the base prefix is
	capacity capacity
}

// Compile reads a pattern, of which it keeps up to headLen bytes.
func Compile(ctx context.Context, scheme *syndrome.Scheme, r io.Reader, headLen int) (*Pattern, error) {
	p, c := &Pattern{scheme: scheme, capacity: capacityFor(scheme.K)}, newCursor(ctx, scheme)
	nextLevelLen := 2 * int64(headLen)
	var prefix bytes.Buffer // which grows, since most patterns are shorter than the head of a large k
	for block, err := range blocks(ctx, r, min(headLen, comparerOf(scheme).prefilterLen()), 0) {
		if err != nil {
			return nil, err
		}
		if p.base == nil {
			prefix.Write(block.Data)
			if prefix.Len() == 0 || prefix.Len() < headLen && !block.Last {
				continue
			}
			block, prefix = stream.Block{Data: prefix.Bytes(), Last: block.Last}, bytes.Buffer{}
			p.base = newOuterPrefix(ctx, comparerOf(scheme), block.Data[:min(headLen, len(block.Data))])
		}
		p.base.grow(ctx, block)
		if block.Last && p.base.length == end(block) {
			continue // the base prefix is the whole pattern
		}
		for c.block = block; nextLevelLen < end(block); nextLevelLen *= 2 {
			c.moveTo(nextLevelLen)
			p.levels = append(p.levels, c.prefixLevel())
		}
		c.moveTo(end(block))
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if p.base == nil {
		return nil, errors.New("the pattern is empty")
	}
	p.levels = slices.DeleteFunc(append(p.levels, c.prefixLevel()), func(r prefixLevel) bool { return r.length <= p.base.length })
	return p, nil
}

// HeadLen returns the length of the head, which may be less than Compile has allowed.
func (p *Pattern) HeadLen() int { return len(p.base.data) }

// Len returns the length of the pattern.
func (p *Pattern) Len() int64 {
	if len(p.levels) == 0 {
		return p.base.length
	}
	return p.levels[len(p.levels)-1].length
}

// A Visitor takes an occurrence or a period, with mismatches that are valid until
// it returns, and reports whether to go on.
type Visitor func(at int64, mismatches []syndrome.Mismatch) bool

// untilCancelled runs a search, which stops when its visitor says so or ctx is cancelled.
// It returns the search's own error, or else that of ctx unless visit has stopped it.
func untilCancelled(ctx context.Context, visit Visitor, search func(Visitor) error) error {
	wanted := true
	err := search(func(at int64, mismatches []syndrome.Mismatch) bool {
		if ctx.Err() != nil {
			return false
		}
		wanted = visit(at, mismatches)
		return wanted
	})
	if err != nil || !wanted {
		return err
	}
	return ctx.Err()
}

// Scan visits the start of each occurrence in r, in order.
func (p *Pattern) Scan(ctx context.Context, r io.Reader, visit Visitor) error {
	return untilCancelled(ctx, visit, func(visit Visitor) error {
		s := p.NewScanner(ctx, visit)
		for block, err := range blocks(ctx, r, p.HeadLen(), p.HeadLen()-1) {
			if err != nil || !s.Feed(block) {
				return err
			}
		}
		return nil
	})
}
