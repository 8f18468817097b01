package hamming

import (
	"context"
	"fmt"
	"math"

	"github.com/kangaroo/kangaroo/algo/internal/param"
)

// AppendEstimates is [Pattern.AppendDistances], except that in place of
// each distance d it gives a number between d/(1+epsilon) and d(1+epsilon), so a
// distance of 0 is exact. Any estimate of the call is outside that range with at
// most the probability that [Options] sets, whatever the text; a 0 is never wrong.
//
// It counts the matches of a sample of the pattern, and counts exactly where that
// proves too little. So it pays for long patterns with large distances. Where it
// expects no gain it gives exact distances, and a text that misleads it pays for
// both samples and exact distances.
func (p *Pattern) AppendEstimates(dst []uint32, text []byte, epsilon float64) ([]uint32, error) {
	return p.AppendEstimatesContext(context.Background(), dst, text, epsilon)
}

// AppendEstimatesContext is [Pattern.AppendEstimates] in the manner of
// [Pattern.AppendDistancesContext].
func (p *Pattern) AppendEstimatesContext(ctx context.Context, dst []uint32, text []byte, epsilon float64) ([]uint32, error) {
	if p.constrained != nil {
		return dst, param.ErrSearchOnly
	}
	if err := checkEpsilon(epsilon); err != nil {
		return dst, err
	}
	if !p.m.maySample(len(text)) {
		return p.AppendDistancesContext(ctx, dst, text)
	}
	return appendEstimates(ctx, p.m, dst, text, epsilon)
}

func checkEpsilon(epsilon float64) error {
	if epsilon <= 0 || math.IsNaN(epsilon) || math.IsInf(epsilon, 1) {
		return fmt.Errorf("epsilon is %v: any finite number above 0 would work", epsilon)
	}
	return nil
}

func appendEstimates[T any](ctx context.Context, m sampler[T], dst []uint32, text []T, epsilon float64) ([]uint32, error) {
	return appendChunks(ctx, m.config(), dst, text, planEstimates(m, len(text), epsilon))
}

// A sampler is a pattern that can count the matches of some of its positions.
type sampler[T any] interface {
	planner[T]
	windowCost() float64
	distanceAt(text []T, k int) int

	classCounts() []int
	// classMatches returns those of each class at a shift of a text like the pattern.
	classMatches() []float64
	// classAt returns the class of a symbol of the pattern, or symbols.Wild.
	classAt(index int) int
	// occurrences returns a function that appends the places in text that a class matches.
	occurrences(text []T) func(dst []int64, class int) []int64
	cachedSchemes() *schemeCache[T]

	// planSplit returns a plan in which the classes that s leaves out match nothing.
	planSplit(s splitter) plan[T]
	// countByLanes takes positions in order. Its counter takes up to blockShifts shifts.
	countByLanes(sample []position) counter[T]
	// laneCost is that of one such position at one shift.
	laneCost() float64
	// countByClass takes positions in order. It has bitmaps for some classes, and visits the
	// pairs of the others, of which it expects so many at a shift.
	countByClass(sample []position, sliced []int, pairs float64) counter[T]
	// hasPairs reports whether it can visit any.
	hasPairs() bool
}

// A counter sets dst to the mismatches of a sample of positions. It may stop if ctx is cancelled.
type counter[T any] func(ctx context.Context, w *workspace, dst []uint32, text []T)

// A profile is what the costs of estimates depend on in a pattern.
type profile struct {
	counts    []int     // of each class
	weight    int       // their sum
	matchesOf []float64 // each class, at a shift of a text like the pattern
	matches   float64   // their sum, but at most half the weight
}

func newProfile[T any](m sampler[T]) profile {
	p := profile{counts: m.classCounts(), matchesOf: m.classMatches()}
	for class, count := range p.counts {
		p.weight += count
		p.matches += p.matchesOf[class]
	}
	p.matches = min(p.matches, float64(p.weight)/2)
	return p
}

// tolerance returns how far a distance may be from its estimate, less the estimate's rounding.
func tolerance(estimate, epsilon float64) float64 { return estimate/(1+1/epsilon) - 0.5 }
