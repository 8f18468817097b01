// Package regex finds where a text comes within k edits, or k mismatches, of a
// regular expression in Go's syntax.
//
// [Pattern.MatchingLines] and [Pattern.Disjoint] give what grep shows: lines, and spans in them.
//
// A symbol is a UTF-8 character or an invalid byte. Anchors and word boundaries
// are tested on the text, and no edit can make up for one that fails. Time is
// linear in the text for every expression. To find
// ends, a symbol costs at most O(k) word operations for an expression of up to 63
// symbols, and a vector prefilter skips most of an ordinary text. Memory does not
// depend on the text.
//
// [CompileSet] is for motifs in sequences: it has their alphabets, both strands, and
// one hit for each site. [FromPROSITE] translates the motifs of proteins.
//
// [CompileSketched] is for literals of many megabytes, with mismatches only. It
// keeps sketches in their place, and is much slower.
package regex

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"iter"
	"regexp/syntax"
	"sync"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/stream"
	"github.com/kangaroo/kangaroo/kernels"
)

// The limits of an expression.
const (
	MaxLen     = 1 << 20 // bytes, as written
	MaxSymbols = 4095    // characters, classes and anchors, with counted repeats written out
)

// Options adjusts an expression. The zero value is the right default.
type Options struct {
	// MismatchesOnly allows substitutions, but no insertions or deletions.
	MismatchesOnly bool
	// Bytes takes each byte of the expression and the text as one symbol, as in Latin-1.
	Bytes bool
	// Lines takes each line as a text of its own, so no match holds a \n.
	Lines bool
	// Words allows only matches that have no word character just before or after them, as
	// grep -w does. Word characters are _ and the letters, marks and digits of Unicode, or
	// with Bytes of ASCII. Any other symbol at either end of a match must be there without
	// an error, and an empty match must have none.
	Words bool
	// WordEdges reads \< and \> as the start and the end of a run of those word characters.
	// Without it they are < and >.
	WordEdges bool
	// Transpositions adds an error of cost 1: a swap of two adjacent symbols, which no
	// other error may touch (optimal string alignment).
	Transpositions bool
	// The costs of a symbol that the text has in excess, of one that it lacks, and of a wrong
	// one, up to 2^20. 0 means 1. The k of a search is the greatest total cost.
	InsertCost, DeleteCost, SubstituteCost int

	Tier dispatch.Tier
}

// A Pattern is a compiled expression. It is immutable and safe for concurrent use.
type Pattern struct {
	opts  Options
	costs errorCosts
	*automaton
	minLen, maxLen  int // of a word, in symbols, up to unbounded
	alphabet        *alphabet
	follow          func() *followTables
	followSets      func() [][]uint64
	prefilters      [maxPrefilterK + 1]func() *prefilter
	byLines         func() *Pattern // the same with Options.Lines
	spanSearchPools [maxBitParallelK + 1]sync.Pool
	scannerPools    [maxBitParallelK + 1]struct{ ofDFA, ofPikeVM sync.Pool }
}

// Compile parses an expression in the syntax of package regexp.
func Compile(expr string, opts Options) (*Pattern, error) {
	parse := parse
	if opts.WordEdges {
		parse = parseWithWordEdges
	}
	tree, err := parse(expr, opts.Bytes)
	if err != nil {
		return nil, err
	}
	return compile(tree, opts, frequenciesInProse())
}

func compile(tree *syntax.Regexp, opts Options, frequencies *byteFrequencies) (*Pattern, error) {
	kernelSet, err := kernels.For(opts.Tier)
	if err != nil {
		return nil, err
	}
	costs, err := opts.errorCosts()
	if err != nil {
		return nil, err
	}
	p := &Pattern{opts: opts, costs: costs, automaton: newAutomaton()}
	root, err := p.build(tree)
	if err != nil {
		return nil, err
	}
	p.minLen, p.maxLen = root.minLen, root.maxLen
	p.alphabet = newAlphabet(p.automaton, opts)
	p.byLines = sync.OnceValue(func() *Pattern {
		if opts.Lines {
			return p
		}
		withLines := opts
		withLines.Lines = true
		twin, _ := compile(tree, withLines, frequencies) // which has succeeded once
		return twin
	})
	p.follow = sync.OnceValue(func() *followTables { return newFollowTables(p.automaton) })
	p.followSets = sync.OnceValue(func() (sets [][]uint64) {
		for i := range p.states {
			sets = append(sets, p.bitVector(members(&p.states[i].follow)))
		}
		return sets
	})
	for k := range p.prefilters {
		p.prefilters[k] = sync.OnceValue(func() *prefilter {
			return newPrefilter(kernelSet, root, pieceSelector{opts, k + 1, frequencies})
		})
	}
	return p, nil
}

// Ends yields, in order, every offset at which some substring ends that is
// within k of the language, and the least cost of any. It panics if k is negative.
func (p *Pattern) Ends(text []byte, k int) iter.Seq2[int, int] {
	param.Errors.PanicIfNegative(k)
	return func(yield func(int, int) bool) { p.ends(text, k, yield) }
}

func (p *Pattern) ends(text []byte, k int, yield func(int, int) bool) {
	s := p.newScanner(k, false)
	defer s.release()
	s.load(text, true)
	for s.next() {
		if !yield(int(s.hit.End), s.hit.Distance) {
			return
		}
	}
}

// Matches yields a hit for each of [Pattern.Ends], with the smallest start that
// attains its cost. Tracking the starts makes it many times slower where
// matches are frequent.
func (p *Pattern) Matches(text []byte, k int) iter.Seq[match.Hit] {
	param.Errors.PanicIfNegative(k)
	return func(yield func(match.Hit) bool) {
		s := p.newScanner(k, true)
		s.feed(text, true, yield)
		s.release()
	}
}

// MatchesContext is [Pattern.Matches], except that it ends with an error if k is
// negative, or soon after ctx is cancelled.
func (p *Pattern) MatchesContext(ctx context.Context, text []byte, k int) iter.Seq2[match.Hit, error] {
	return func(yield func(match.Hit, error) bool) { p.ScanContext(ctx, bytes.NewReader(text), k)(yield) }
}

// Scan yields the hits of [Pattern.Matches] for the text that r holds. A negative
// k or a read error ends it with that error, after the hits of the text before it.
func (p *Pattern) Scan(r io.Reader, k int) iter.Seq2[match.Hit, error] {
	return p.ScanContext(context.Background(), r, k)
}

// ScanContext is [Pattern.Scan], except that it also ends with an error soon
// after ctx is cancelled. It cannot interrupt a Read.
func (p *Pattern) ScanContext(ctx context.Context, r io.Reader, k int) iter.Seq2[match.Hit, error] {
	return func(yield func(match.Hit, error) bool) {
		if k < 0 {
			yield(match.Hit{}, param.Errors.Negative(k))
			return
		}
		s := p.newScanner(k, true)
		s.ctx = ctx
		for block, err := range stream.Blocks(r, make([]byte, stream.Room(1)), 0) {
			if err == nil && !s.feed(block.Data, block.Last, func(h match.Hit) bool { return yield(h, nil) }) {
				return
			}
			err = cmp.Or(err, ctx.Err())
			if err != nil {
				yield(match.Hit{}, err)
				return
			}
		}
	}
}

// A Stream is [Pattern.Ends] for a text that is written to it.
type Stream struct {
	s      *scanner
	found  func(match.Hit) bool
	closed bool
}

// NewStream returns a stream that calls found for each end within k. It does so
// during the Write that completes the end's last symbol, or, if the expression has
// anchors, word boundaries or Options.Words, the symbol after it. It panics if k is negative.
func (p *Pattern) NewStream(k int, found func(end int64, cost int)) *Stream {
	param.Errors.PanicIfNegative(k)
	return &Stream{s: p.newScanner(k, false), found: func(h match.Hit) bool {
		found(h.End, h.Distance)
		return true
	}}
}

// Write adds to the text. It fails only after Close.
func (s *Stream) Write(text []byte) (int, error) {
	if s.closed {
		return 0, io.ErrClosedPipe
	}
	s.s.feed(text, false, s.found)
	return len(text), nil
}

// Close ends the text, which may settle its last ends.
func (s *Stream) Close() error {
	if !s.closed {
		s.closed = true
		s.s.feed(nil, true, s.found)
	}
	return nil
}
