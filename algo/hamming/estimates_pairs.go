package hamming

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/algo/internal/sumsample"
	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// pairSamples is how many samples a pairsPlan may judge one shift by.
const pairSamples = 2

// A pairsPlan is [SampledPairs]: section 3 of Chan, Jin, Vassilevska Williams and Xu.
//
// A match at a shift is a witness of that shift, as the sum of a place in the text and a
// negated position of the same class. Frequent classes are counted exactly, which leaves a
// ceiling on each distance. One sample of the rare classes then settles the shifts with few
// witnesses. Each other shift gets a second sample at the rate that it needs, or an exact count.
type pairsPlan[T any] struct {
	*scheme[T]
	exact      plan[T]
	isRare     []bool // by class
	rareWeight int
	bound      float64 // the evidence for each estimate
	seed       uint64  // of the second samples
	first      func() pairSample[T]
	negated    func() [][]int64 // the positions of each rare class
}

// A pairSample is each position of the rare classes with the probability rate.
type pairSample[T any] struct {
	size  int
	count counter[T]
}

func newPairsPlan[T any](c *scheme[T], exact plan[T], shifts int, random *rand.Rand) plan[T] {
	p := &pairsPlan[T]{scheme: c, exact: exact, isRare: make([]bool, len(c.counts)), bound: c.evidence(pairSamples, shifts), seed: random.Uint64()}
	for _, class := range c.rare {
		p.isRare[class] = true
		p.rareWeight += c.counts[class]
	}
	source := rand.NewPCG(random.Uint64(), random.Uint64())
	p.first = sync.OnceValue(func() pairSample[T] { return p.newSample(c.rate, shifts, rand.New(source)) })
	p.negated = sync.OnceValue(func() [][]int64 {
		lists := make([][]int64, len(c.counts))
		for index := range c.config().length {
			if class := c.classAt(index); class != symbols.Wild && p.isRare[class] {
				lists[class] = append(lists[class], -int64(index))
			}
		}
		return lists
	})
	return p
}

func (p *pairsPlan[T]) newSample(rate float64, shifts int, random *rand.Rand) pairSample[T] {
	var sample []position
	for index := range sumsample.Draw(random, p.config().length, rate) {
		if class := p.classAt(index); class != symbols.Wild && p.isRare[class] {
			sample = append(sample, position{index, class})
		}
	}
	sliced, pairs, _ := p.splitSample(rate, shifts)
	return pairSample[T]{len(sample), p.countByClass(sample, sliced, pairs)}
}

// chunkLen is a multiple of the exact plan's, so that falling back on that wastes nothing.
func (p *pairsPlan[T]) chunkLen() int {
	least := max(pairChunkLen(p.config().length), blockShifts)
	if p.frequent != nil {
		least = max(least, p.frequent.chunkLen())
	}
	return numeric.RoundUp(least, p.exact.chunkLen())
}

func (p *pairsPlan[T]) cost(shifts int) float64 { return p.perShift * float64(shifts) }

func (p *pairsPlan[T]) distances(ctx context.Context, w *workspace, dst []uint32, text []T) {
	if p.frequent != nil {
		fillChunks(ctx, p.frequent, dst, text)
	} else {
		fill(dst, uint32(p.weight))
	}
	mismatches, loan := numeric.Borrow[uint32](len(dst))
	defer loan.Return()
	sample := p.first()
	sample.count(ctx, w, mismatches, text)
	if ctx.Err() != nil {
		return
	}
	unsettled, rates := p.settle(dst, mismatches, sample.size)
	if len(unsettled) == 0 {
		return
	}
	// What is left of the text tells the chunks apart, whichever goroutine has them.
	r := recount[T]{pairsPlan: p, w: w, dst: dst, text: text, scratch: mismatches, random: rand.New(rand.NewPCG(p.seed, uint64(len(text))))}
	r.run(ctx, unsettled, rates)
}

// A verdict is what some number of sampled witnesses says of a shift.
type verdict struct {
	matches uint32 // of the rare classes, as estimated
	ceiling uint32 // the least one that leaves the estimate within a factor of 1+ε; not 0
	margin  float32
}

func (p *pairsPlan[T]) judge(witnesses, rate float64) verdict {
	weight := float64(p.rareWeight)
	matches := math.Round(min(witnesses/rate, weight))
	margin := min(sumsample.Margin(witnesses/rate, rate, p.bound)+0.5, weight)
	return verdict{uint32(matches), uint32(min(matches+margin*(1+1/p.epsilon)+1, math.MaxUint32)), float32(margin)}
}

// settle turns ceilings into estimates where the first sample allows that. It returns the
// other shifts, and the rate that each is likely to need.
func (p *pairsPlan[T]) settle(dst, mismatches []uint32, size int) (unsettled []int, rates []float64) {
	verdicts := make([]verdict, size+1) // by mismatches, as they are met
	for i, n := range mismatches[:len(dst)] {
		v := &verdicts[n]
		if v.ceiling == 0 {
			*v = p.judge(float64(size-int(n)), p.rate)
			if n == 0 { // so that a distance of 0 is never missed
				v.ceiling = max(v.ceiling, uint32(p.rareWeight)+1)
			}
		}
		if dst[i] >= v.ceiling {
			dst[i] -= v.matches
			continue
		}
		// The margin is far more than the usual error, and the next sample is judged anyway.
		matches := float64(v.matches) + float64(v.margin)/2
		rate := min(max(sumsample.Rate(matches, tolerance(float64(dst[i])-matches, p.epsilon), p.bound), p.rate), 1)
		if n == 0 || rate > maxRate {
			rate = 1
		}
		unsettled, rates = append(unsettled, i), append(rates, rate)
	}
	return unsettled, rates
}

// A recount finishes a chunk. Until a shift is settled, dst holds its ceiling.
type recount[T any] struct {
	*pairsPlan[T]
	w            *workspace
	dst, scratch []uint32
	text         []T
	random       *rand.Rand
	places       func(dst []int64, class int) []int64 // once they are needed
}

func (r *recount[T]) run(ctx context.Context, unsettled []int, rates []float64) {
	var pending, left []int // for a second sample, and for exact counts
	var rate float64
	// From the highest rate down, since a sample at every shift also serves the lower ones.
	levels := sumsample.Levels(rates)
	for n, level := range slices.Backward(levels) {
		pending, rate = pending[:0], level.Rate
		for _, member := range level.Members {
			pending = append(pending, unsettled[member])
		}
		route := r.routeFor(len(pending), len(r.dst), rate)
		if route == bySums {
			left = r.settleAgain(left, pending, r.countSums(ctx, pending, rate), rate)
			continue
		}
		if route != bySample {
			left = append(left, pending...)
			if r.routeFor(len(left), len(r.dst), 1) == byPlan {
				break
			}
			continue
		}
		for _, lower := range levels[:n] {
			for _, member := range lower.Members {
				pending = append(pending, unsettled[member])
			}
		}
		left = r.settleAgain(left, pending, r.countSample(ctx, pending, rate), rate)
		break
	}
	r.countExactly(ctx, left)
}

// settleAgain settles shifts by their witnesses in a second sample, or appends them to left.
func (r *recount[T]) settleAgain(left, shifts []int, witnesses []int64, rate float64) []int {
	verdicts := map[int64]verdict{}
	for n, i := range shifts {
		v, ok := verdicts[witnesses[n]]
		if !ok {
			v = r.judge(float64(witnesses[n]), rate)
			verdicts[witnesses[n]] = v
		}
		if r.dst[i] >= v.ceiling {
			r.dst[i] -= v.matches
		} else {
			left = append(left, i)
		}
	}
	return left
}

// countSums is Lemma 3.4: it adds up independent samples of the sumsets of the rare classes.
func (r *recount[T]) countSums(ctx context.Context, shifts []int, rate float64) []int64 {
	s := r.config()
	if r.places == nil {
		r.places = r.occurrences(r.text[:len(r.dst)+s.length-1])
	}
	witnesses, sums := make([]int64, len(shifts)), make([]int64, len(shifts))
	for n, i := range shifts {
		sums[n] = int64(i)
	}
	counter := sumsample.Counter{Kernels: s.kernels, Random: r.random, Rate: rate, Force: s.Estimator == SampledPairs}
	var places []int64
	for _, class := range r.rare {
		if ctx.Err() != nil {
			break
		}
		places = r.places(places[:0], class)
		counter.Add(ctx, witnesses, places, r.negated()[class], sums)
	}
	return witnesses
}

func (r *recount[T]) countSample(ctx context.Context, shifts []int, rate float64) []int64 {
	sample, witnesses := r.newSample(rate, len(r.dst), r.random), make([]int64, len(shifts))
	sample.count(ctx, r.w, r.scratch, r.text)
	for n, i := range shifts {
		witnesses[n] = max(int64(sample.size)-int64(r.scratch[i]), 0)
	}
	return witnesses
}

func (r *recount[T]) countExactly(ctx context.Context, shifts []int) {
	if r.routeFor(len(shifts), len(r.dst), 1) == byPlan {
		fillChunks(ctx, r.exact, r.dst, r.text)
		return
	}
	for _, i := range shifts {
		if ctx.Err() != nil {
			return
		}
		r.dst[i] = uint32(r.distanceAt(r.text[i:], r.config().length))
	}
}
