package hamming

import (
	"errors"
	"fmt"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// MaxPatternLen is the length of the longest pattern.
const MaxPatternLen = 1 << 30

// Options adjusts a pattern. The zero value is the right default. Only the
// alphabet, Exact and Overhang affect exact results.
type Options struct {
	Alphabet   match.Alphabet // for patterns of bytes
	Tier       dispatch.Tier
	Engine     Engine
	Goroutines int // how many may work on one call; 0 means 1

	// For searches with a pattern of bytes, which then gives no distances or estimates:

	// Exact is the positions of each pattern that must match. See also [CompileSetExact].
	Exact match.Range
	// Overhang, if above 0, lets a pattern of up to 4,096 symbols run off either end of a
	// text. At least so many of its m symbols must stay on the text, and L of them allow
	// ⌊k·L/m⌋ mismatches. Every such shift is a hit (see [match.Hit]). Exact positions that
	// are off the text need not match.
	Overhang int

	// For [Pattern.AppendEstimates]:
	Estimator          Estimator
	Seed               uint64  // repeats a call on the same tier; 0 means a random one
	FailureProbability float64 // of a whole call; 0 means one in a million
}

// An Engine is a way to count matches. All give the same results. Lanes and
// BitSliced are the direct engines, which look at every symbol of the pattern at
// every shift.
type Engine uint8

const (
	// Auto gives each symbol of the pattern to the engine that is cheapest for it.
	Auto Engine = iota
	// Lanes compares one pattern symbol with a vector of text symbols. It needs no
	// preparation of the text, so it suits short patterns and short texts.
	Lanes
	// BitSliced turns the text into one bitmap for each symbol, and adds up shifted
	// bitmaps. It takes the 255 most frequent of wider symbols, and leaves the rest
	// to Pairs.
	BitSliced
	// Transform correlates each symbol's occurrences by an exact FFT. It suits symbols
	// that the pattern has a thousand times or so.
	Transform
	// Pairs visits each pair of equal symbols. It suits symbols that are rare in the text.
	Pairs
	// Sumset counts those pairs with the LightHeavy engine of package sumset. It
	// has not been seen to win, so Auto never picks it.
	Sumset
)

// maxSumsetLen keeps the sums within the range of package sumset.
const maxSumsetLen = 1 << 23

// String returns the engine's name.
func (e Engine) String() string {
	return param.EngineName(e, "auto", "lanes", "bit-sliced", "transform", "pairs", "sumset")
}

// An Estimator is a method of [Pattern.AppendEstimates]. All keep its guarantee, and
// count exactly where a sample would have to be most of the pattern.
type Estimator uint8

const (
	// AutoEstimator picks the cheapest.
	AutoEstimator Estimator = iota
	// ExactCounts is [Pattern.AppendDistances].
	ExactCounts
	// SampledPositions compares a sample of the pattern's positions at every shift. It
	// suits a large epsilon.
	SampledPositions
	// SampledPairs counts the matches of frequent symbols exactly, and a sample of the
	// pairs of other equal symbols. Shifts with many of those are counted again in a larger
	// sample, by Fredman's trick. It suits a small epsilon and a large alphabet.
	SampledPairs
)

// String returns the estimator's name.
func (e Estimator) String() string {
	return param.EngineName(e, "auto", "exact-counts", "sampled-positions", "sampled-pairs")
}

// settings are checked options.
type settings struct {
	Options
	kernels kernels.Set
	length  int // of the pattern
}

func (o Options) check(length int) (s settings, err error) {
	switch {
	case o.hasConstraints(): // which searches have taken out
		return s, param.ErrSearchOnly
	case length == 0:
		return s, errors.New("the pattern is empty")
	case length > MaxPatternLen:
		return s, fmt.Errorf("the pattern has %d symbols, and the limit is %d", length, MaxPatternLen)
	case o.Goroutines < 0:
		return s, fmt.Errorf("the number of goroutines, %d, is negative", o.Goroutines)
	case o.Engine > Sumset:
		return s, fmt.Errorf("unknown engine %d", o.Engine)
	case o.Estimator > SampledPairs:
		return s, fmt.Errorf("unknown estimator %d", o.Estimator)
	case o.Engine == Sumset && length > maxSumsetLen:
		return s, fmt.Errorf("the pattern has %d symbols, and the limit of the sumset engine is %d", length, maxSumsetLen)
	}
	o.Goroutines = min(max(o.Goroutines, 1), maxGoroutines)
	o.FailureProbability, err = param.FailureProbability(o.FailureProbability)
	if err != nil {
		return s, err
	}
	kernelSet, err := kernels.For(o.Tier)
	return settings{o, kernelSet, length}, err
}

func (o Options) checkIntegers(length int) (settings, error) {
	if o.Alphabet != match.Exact {
		return settings{}, errors.New("only patterns of bytes have an alphabet")
	}
	return o.check(length)
}

func (s *settings) config() *settings { return s }

// shifts returns the number of places at which the pattern fits into a text.
func (s *settings) shifts(textLen int) int { return max(textLen-s.length+1, 0) }

func (s *settings) checkWindow(n int) {
	if n != s.length {
		panic(fmt.Sprintf("hamming: a window of %d symbols for a pattern of %d", n, s.length))
	}
}
