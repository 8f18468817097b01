// Package hamming finds where a pattern occurs in a text with at most k
// mismatches, and gives its Hamming distance at every shift.
//
// Compile a pattern once and use it on many texts. All distances cost O(nm)
// divided by the vector's width in bits. A search costs by k rather than m on
// ordinary text, and never much more than all distances. Working memory does not
// depend on the text.
package hamming

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// MaxPatternLen is the length of the longest pattern.
const MaxPatternLen = 1 << 30

// Options adjusts [Compile]. The zero value is the right default. Only Alphabet
// affects results.
type Options struct {
	Alphabet   match.Alphabet
	Tier       dispatch.Tier
	Engine     Engine
	Goroutines int // how many may work on one call; 0 means 1
}

// A Pattern is a compiled pattern. It is immutable and safe for concurrent use.
type Pattern struct {
	symbols    []byte
	classes    *classes
	set        kernels.Set
	goroutines int
	planner    planner

	// Engines are built when they are first needed, since a search for a long
	// pattern may never need more than a filter.
	filters  [directEngines]func() stretch
	counters [directEngines]func() []stretch
}

// Compile prepares a search for pattern, which it copies.
func Compile(pattern []byte, opts Options) (*Pattern, error) {
	switch {
	case len(pattern) == 0:
		return nil, errors.New("the pattern is empty")
	case len(pattern) > MaxPatternLen:
		return nil, fmt.Errorf("the pattern has %d symbols, and the limit is %d", len(pattern), MaxPatternLen)
	case opts.Goroutines < 0:
		return nil, fmt.Errorf("the number of goroutines, %d, is negative", opts.Goroutines)
	case opts.Engine > lastEngine:
		return nil, fmt.Errorf("unknown engine %d", opts.Engine)
	}
	if err := opts.Alphabet.Check(pattern); err != nil {
		return nil, err
	}
	set, err := kernels.For(opts.Tier)
	if err != nil {
		return nil, err
	}
	p := &Pattern{
		symbols:    slices.Clone(pattern),
		classes:    newClasses(pattern, opts.Alphabet),
		set:        set,
		goroutines: min(max(opts.Goroutines, 1), maxGoroutines),
	}
	p.planner = newPlanner(p, opts.Engine)
	for i := range directEngines {
		engine := ByteLanes + Engine(i)
		p.filters[i] = sync.OnceValue(func() stretch { return p.newFilter(engine) })
		p.counters[i] = sync.OnceValue(func() []stretch { return p.newCounters(engine) })
	}
	return p, nil
}

// Len returns the length of the pattern.
func (p *Pattern) Len() int { return len(p.symbols) }

// shifts returns the number of places at which the pattern fits into text.
func (p *Pattern) shifts(text []byte) int { return max(len(text)-len(p.symbols)+1, 0) }
