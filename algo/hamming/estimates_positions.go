package hamming

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// maxSamples is how many a positionsPlan may take, each twice the one before.
const maxSamples = 8

// A positionsPlan is [SampledPositions]. It tries larger and larger samples before an exact plan.
type positionsPlan[T any] struct {
	plan[T]
	*scheme[T]
	samples []func() positionSample[T]
	budget  float64 // for each shift, so that no text costs much more than twice the exact plan
}

// A positionSample is positions drawn independently, with repetition.
type positionSample[T any] struct {
	size      int
	count     counter[T]
	estimates []uint32 // by the number of mismatches; 0 where that proves too little
}

func newPositionsPlan[T any](c *scheme[T], exact plan[T], shifts int, random *rand.Rand) plan[T] {
	p := &positionsPlan[T]{plan: exact, scheme: c, budget: costPerShift(exact, shifts)}
	if c.config().Estimator == SampledPositions { // which gets two samples, whatever they cost
		p.budget += 3 * c.size * c.laneCost()
	}
	evidence := c.evidence(maxSamples, shifts)
	for size := c.size; len(p.samples) < maxSamples && size < float64(c.weight); size *= 2 {
		source := rand.NewPCG(random.Uint64(), random.Uint64())
		p.samples = append(p.samples, sync.OnceValue(func() positionSample[T] { return p.newSample(int(size), rand.New(source), evidence) }))
	}
	return p
}

// divergence is that of Kullback and Leibler. By Chernoff's bound, a share p of
// mismatches shows as x or beyond, in n draws, with probability exp(-n*divergence).
func divergence(x, p float64) float64 {
	term := func(x, p float64) float64 {
		if x == 0 {
			return 0
		}
		return x * math.Log(x/p)
	}
	return term(x, p) + term(1-x, 1-p)
}

// rulesOut reports whether a share x, seen in a sample, rules out every true
// share outside low..high.
func rulesOut(x, low, high, size, evidence float64) bool {
	return low < x && x <= high && size*divergence(x, low) >= evidence && (high >= 1 || size*divergence(x, high) >= evidence)
}

func settles(x, size, epsilon, evidence float64) bool {
	return rulesOut(x, x/(1+epsilon), x*(1+epsilon), size, evidence)
}

// drawPositions draws independently, with repetition, and returns them in order.
func (c *scheme[T]) drawPositions(size int, random *rand.Rand) []position {
	positions, draws := make([]position, 0, size), make([]int, size)
	for i := range draws {
		draws[i] = random.IntN(c.weight)
	}
	slices.Sort(draws)
	hasWildcards := c.weight < c.config().length
	for index, seen := 0, 0; len(positions) < size; index++ {
		if !hasWildcards {
			index, seen = draws[len(positions)], draws[len(positions)]
		}
		if class := c.classAt(index); class != symbols.Wild {
			for len(positions) < size && draws[len(positions)] == seen {
				positions = append(positions, position{index, class})
			}
			seen++
		}
	}
	return positions
}

func (p *positionsPlan[T]) newSample(size int, random *rand.Rand, evidence float64) positionSample[T] {
	s, weight := positionSample[T]{size, p.countByLanes(p.drawPositions(size, random)), make([]uint32, size+1)}, float64(p.weight)
	for mismatches := range s.estimates {
		x := float64(mismatches) / float64(size)
		if estimate := math.Round(x * weight); rulesOut(x, estimate/(1+p.epsilon)/weight, estimate*(1+p.epsilon)/weight, float64(size), evidence) {
			s.estimates[mismatches] = uint32(estimate)
		}
	}
	return s
}

func (p *positionsPlan[T]) distances(ctx context.Context, w *workspace, dst []uint32, text []T) {
	budget := p.budget * float64(len(dst))
	for at := 0; at < len(dst) && ctx.Err() == nil; at += blockShifts {
		if !p.estimateBlock(ctx, w, dst[at:min(at+blockShifts, len(dst))], text[at:], &budget) {
			p.plan.distances(ctx, w, dst[at:], text[at:])
			return
		}
	}
}

// estimateBlock reports false if it cannot finish within the budget.
func (p *positionsPlan[T]) estimateBlock(ctx context.Context, w *workspace, dst []uint32, text []T, budget *float64) bool {
	clear(dst)
	w.distances = numeric.Resize(w.distances, len(dst))
	settings, cost := p.config(), p.size*p.laneCost()*float64(len(dst))
	var oneByOne float64
	for _, sample := range p.samples {
		*budget -= cost
		if *budget < 0 {
			return false
		}
		s := sample()
		s.count(ctx, w, w.distances, text)
		if ctx.Err() != nil {
			return true
		}
		for i, mismatches := range w.distances {
			if dst[i] == 0 {
				dst[i] = s.estimates[mismatches]
			}
		}
		w.markWithin(settings.kernels, dst, 0)
		oneByOne, cost = float64(settings.kernels.PopCount(w.within))*p.windowCost(), 2*cost
		if oneByOne < cost {
			break
		}
	}
	*budget -= oneByOne
	if *budget < 0 {
		return false
	}
	for i := range w.within.Ones() {
		if ctx.Err() != nil {
			break
		}
		dst[i] = uint32(p.distanceAt(text[i:], settings.length))
	}
	return true
}
