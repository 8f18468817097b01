package editperiod

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"math/rand/v2"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/grammar"
	"github.com/kangaroo/kangaroo/algo/internal/kmismatch"
	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A repetition is one way to cut the text, and what the first pass learns of its blocks.
type repetition struct {
	cutKey      uint64
	first, last grammar.Block
	blocks      *kmismatch.Weighted
}

func (r *repetition) add(b grammar.Block) {
	r.last = b
	if r.first.Len == 0 {
		r.first = b
	}
	r.blocks.Add(b.ID, b.Len)
}

// passes holds what goes from the first pass to the second.
type passes struct {
	Search
	scheme      *grammar.Scheme
	repetitions []*repetition
	chunks      *chunkList
	chunkKey    uint64
	buf         []byte
	hashSeed    maphash.Seed
	checksum    uint64
}

func newPasses(s Search, r *rand.Rand) *passes {
	p := &passes{Search: s, scheme: grammar.NewScheme(s.Plan.Shape, r), hashSeed: maphash.MakeSeed()}
	p.chunks, p.chunkKey = newChunkList(s, r), r.Uint64()|1
	p.buf = make([]byte, min(int64(s.Plan.ReadLen), s.N+1))
	words := syndrome.NewWordScheme(s.K+2, r.Uint64()) // the two ends of an overlap are ragged
	for range s.Plan.Repetitions {
		p.repetitions = append(p.repetitions, &repetition{cutKey: r.Uint64() | 1, blocks: kmismatch.NewWeighted(words, s.N)})
	}
	return p
}

// findBlockPeriods is the first pass.
func (p *passes) findBlockPeriods(ctx context.Context) (err error) {
	cutters := []grammar.Cutter{{Key: p.chunkKey, Spacing: p.Plan.ChunkSpacing, Found: p.chunks.add}}
	for _, r := range p.repetitions {
		cutters = append(cutters, grammar.Cutter{Key: r.cutKey, Spacing: p.Plan.Spacing, Found: r.add})
	}
	decomposer := p.scheme.NewDecomposer(cutters)
	p.checksum, err = p.read(ctx, decomposer.Add)
	decomposer.Finish()
	return err
}

// isOneGrammar reports whether two blocks and k bytes make up the text. That is
// so whenever a period starts in the last block and is not missed.
func (p *passes) isOneGrammar() bool {
	return slices.ContainsFunc(p.repetitions, func(r *repetition) bool { return r.first.Len+r.last.Len+int64(p.K) >= p.N })
}

// fetchText is the second pass over a text that is one small grammar.
func (p *passes) fetchText(ctx context.Context) (grammar.Text, error) {
	recorder, whole := p.scheme.NewRecorder(nil), grammar.Block{Len: p.N}
	recorder.Keep(whole)
	err := p.readAgain(ctx, recorder.Add)
	return recorder.Finish()[whole.ID], err
}

// fetchBlocks is the second pass over any other text. It returns the blocks that the
// periods need, each in every layout that it has.
func (p *passes) fetchBlocks(ctx context.Context) (map[uint64][]grammar.Text, error) {
	wanted, repetitions, err := p.wantedBlocks(ctx)
	if err != nil {
		return nil, err
	}
	if len(repetitions) == 0 {
		return nil, p.readAgain(ctx, func([]byte) {})
	}
	var recorder *grammar.Recorder
	stretches, layouts := p.chunks.stretches(), make(map[uint64][]uint64)
	keep := func(b grammar.Block) {
		if !wanted[b.ID] {
			return
		}
		if layout := p.chunks.layoutOf(b, stretches); !slices.Contains(layouts[b.ID], layout) {
			layouts[b.ID] = append(layouts[b.ID], layout)
			recorder.Keep(grammar.Block{ID: layout, Start: b.Start, Len: b.Len})
		}
	}
	var cutters []grammar.Cutter
	for _, r := range repetitions {
		cutters = append(cutters, grammar.Cutter{Key: r.cutKey, Spacing: p.Plan.Spacing, Found: keep})
	}
	recorder = p.scheme.NewRecorder(cutters)
	o := omitter{Search: p.Search, recorder: recorder, stretches: stretches}
	if err := p.readAgain(ctx, o.add); err != nil {
		return nil, err
	}
	texts, blocks := recorder.Finish(), make(map[uint64][]grammar.Text)
	for id, list := range layouts {
		for _, layout := range list {
			blocks[id] = append(blocks[id], texts[layout])
		}
	}
	return blocks, nil
}

// wantedBlocks returns, for each period of the blocks that the chunks admit, the first block
// and those that differ; and the repetitions that have such a period.
func (p *passes) wantedBlocks(ctx context.Context) (wanted map[uint64]bool, repetitions []*repetition, err error) {
	wanted = make(map[uint64]bool)
	for _, r := range p.repetitions {
		hasPeriods := false
		for period := range r.blocks.Periods() {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			if !p.chunks.admit(period.Shift) {
				continue
			}
			hasPeriods, wanted[r.first.ID] = true, true
			for _, m := range period.Mismatches {
				wanted[m.A], wanted[m.B] = true, true
			}
		}
		if hasPeriods {
			repetitions = append(repetitions, r)
		}
	}
	return wanted, repetitions, nil
}

func (p *passes) readAgain(ctx context.Context, add func([]byte)) error {
	checksum, err := p.read(ctx, add)
	switch {
	case err != nil:
		return fmt.Errorf("in the second pass: %w", err)
	case checksum != p.checksum:
		return errors.New("the stream changed between the two passes")
	}
	return nil
}

// read makes one pass, and returns a checksum of the text.
func (p *passes) read(ctx context.Context, add func([]byte)) (uint64, error) {
	r, err := p.Open()
	if err != nil {
		return 0, err
	}
	defer r.Close()

	var hash maphash.Hash
	hash.SetSeed(p.hashSeed)
	for block, err := range stream.Blocks(stream.FillingContext(ctx, stream.Exactly(r, p.N)), p.buf, 0) {
		if err == nil {
			err = ctx.Err()
		}
		if err != nil {
			return 0, err
		}
		hash.Write(block.Data)
		add(block.Data)
	}
	return hash.Sum64(), nil
}
