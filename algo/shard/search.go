package shard

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/kangaroo/kangaroo/algo/edit"
	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
)

// A Search is compiled patterns and their k. It is immutable and safe for
// concurrent use.
type Search struct {
	before, after int64 // how far it must see on either side of a shard
	checksum      uint32
	// find fills in a part, given part.Shard's text[From:To].
	find func(ctx context.Context, part *Part, text []byte) error
}

// CompileHamming prepares a search whose joined hits are those of
// [hamming.Set.Matches], or for one pattern those of [hamming.Pattern.Matches].
func CompileHamming(patterns [][]byte, k int, opts hamming.Options) (*Search, error) {
	if k < 0 {
		return nil, param.Mismatches.Negative(k)
	}
	if opts.Exact != (match.Range{}) || opts.Overhang != 0 {
		return nil, errors.New("a search of shards does not take the options Exact and Overhang")
	}
	set, err := hamming.CompileSet(patterns, opts)
	if err != nil {
		return nil, err
	}
	return &Search{
		after:    longest(patterns) - 1,
		checksum: checksum("mismatches", patterns, k, opts.Alphabet),
		find: func(ctx context.Context, part *Part, text []byte) error {
			for h, err := range set.MatchesContext(ctx, text, k) {
				hit := part.Shard.place(h)
				if err != nil || hit.Start >= part.Shard.End {
					return err
				}
				part.add(hit)
			}
			return nil
		},
	}, nil
}

// CompileEdit prepares a search whose joined hits are those of [edit.Set.Matches],
// or for one pattern those of [edit.Pattern.Matches].
func CompileEdit(patterns [][]byte, k int, opts edit.Options) (*Search, error) {
	if k < 0 {
		return nil, param.Edits.Negative(k)
	}
	if opts.Exact != (match.Range{}) || opts.Overhang != 0 || opts.Transpositions {
		return nil, errors.New("a search of shards does not take the options Exact, Overhang and Transpositions")
	}
	set, err := edit.CompileSet(patterns, opts)
	if err != nil {
		return nil, err
	}
	rule := "loci"
	if opts.EveryEnd {
		rule = "ends"
	}
	m := longest(patterns)
	e := editSearch{set: set, k: k, everyEnd: opts.EveryEnd, maxHitLen: m + min(int64(k), m)}
	return &Search{before: e.maxHitLen, checksum: checksum(rule, patterns, k, opts.Alphabet), find: e.find}, nil
}

// Overlap returns the least overlap for [Cut]. If the longest pattern has m
// symbols, that is m-1 with mismatches, and m+min(k, m) with edits.
func (s *Search) Overlap() int64 { return max(s.before, s.after) }

// Run searches one shard. Its text is the bytes from shard.From up to shard.To of
// the whole, and the part keeps none of them. It is an error if the shard has too
// little overlap, or if ctx is cancelled.
func (s *Search) Run(ctx context.Context, shard Shard, text []byte) (Part, error) {
	if err := shard.check(); err != nil {
		return Part{}, err
	}
	needed := shard.seeing(s.before, s.after)
	switch {
	case int64(len(text)) != shard.To-shard.From:
		return Part{}, fmt.Errorf("the shard from %d to %d was given %d bytes", shard.From, shard.To, len(text))
	case needed.From < shard.From || needed.To > shard.To:
		return Part{}, fmt.Errorf("the shard at %d has too little overlap: the search needs %d", shard.Start, s.Overlap())
	}
	part := Part{Shard: needed, Checksum: s.checksum}
	if err := s.find(ctx, &part, text[needed.From-shard.From:needed.To-shard.From]); err != nil {
		return Part{}, err
	}
	part.Shard = shard
	return part, nil
}

// place moves a hit from the shard's bytes to the whole text.
func (s Shard) place(h match.SetHit) Hit {
	return Hit{match.Hit{Start: s.From + h.Start, End: s.From + h.End, Distance: h.Distance}, h.Pattern}
}

func longest(patterns [][]byte) (m int64) {
	for _, pattern := range patterns {
		m = max(m, int64(len(pattern)))
	}
	return m
}

// checksum covers all that affects hits, and nothing that may differ between
// machines, such as the tier or the size of math.MaxInt.
func checksum(rule string, patterns [][]byte, k int, alphabet match.Alphabet) uint32 {
	sum := crc32.NewIEEE()
	fmt.Fprintf(sum, "%s %d %d", rule, min(int64(k), longest(patterns)), alphabet)
	for _, pattern := range patterns {
		fmt.Fprintf(sum, " %d:%s", len(pattern), pattern)
	}
	return sum.Sum32()
}
