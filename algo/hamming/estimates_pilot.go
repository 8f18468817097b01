package hamming

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

const (
	pilotSize  = 240  // positions
	pilotRuns  = 4    // of shifts, spread over a chunk
	pilotShare = 0.01 // of the time of exact counts
)

// A pilot tries a small sample on a few shifts of each chunk. Where so many are close to the
// pattern that estimates would not pay, as on periodic text, it goes straight to exact counts.
// It affects only the time.
type pilot[T any] struct {
	plan[T] // which samples
	*scheme[T]
	exact plan[T]
	count counter[T]
}

func newPilot[T any](c *scheme[T], sampling, exact plan[T], random *rand.Rand) plan[T] {
	return &pilot[T]{sampling, c, exact, c.countByLanes(c.drawPositions(pilotSize, random))}
}

func (p *pilot[T]) distances(ctx context.Context, w *workspace, dst []uint32, text []T) {
	exactCost := costPerShift(p.exact, len(dst))
	run := int(pilotShare * exactCost * float64(len(dst)) / (pilotRuns * pilotSize * p.laneCost()))
	run = min(laneShifts(run+1), blockShifts, len(dst))
	w.distances = numeric.Resize(w.distances, run)
	var shares [pilotSize + 1]float64 // of the shifts, by their mismatches
	for i := range pilotRuns {
		p.count(ctx, w, w.distances, text[(len(dst)-run)/(2*pilotRuns)*(2*i+1):])
		if ctx.Err() != nil {
			return
		}
		for _, mismatches := range w.distances {
			shares[mismatches] += 1 / float64(pilotRuns*run)
		}
	}
	if p.expectedCost(&shares) < maxPilotedShare*exactCost {
		p.plan.distances(ctx, w, dst, text)
	} else {
		fillChunks(ctx, p.exact, dst, text)
	}
}

// expectedCost returns that of a shift, if the closest ones are counted one by one and a larger
// sample serves the rest.
func (p *pilot[T]) expectedCost(shares *[pilotSize + 1]float64) float64 {
	weight := float64(p.weight)
	usual := 1 - p.matches/weight
	unusual := pilotSize*usual - 4*math.Sqrt(pilotSize*usual*(1-usual)) - 2
	// A sample grows with its witnesses, and as the square of a falling tolerance.
	witnesses := p.matches / weight
	if p.estimator == SampledPairs {
		witnesses = p.rareMatches / weight
	}
	witnesses += usual / (1 + 1/p.epsilon) / 2
	best, oneByOne := math.Inf(1), 0.0
	for mismatches := 0; float64(mismatches) < unusual; mismatches++ {
		if x := float64(mismatches) / pilotSize; x > 0 {
			growth := (1 + (usual-x)/witnesses) * (usual / x) * (usual / x)
			best = min(best, oneByOne+growth*p.perShift)
		}
		oneByOne += shares[mismatches] * p.windowCost()
	}
	return p.perShift + min(best, oneByOne)
}
