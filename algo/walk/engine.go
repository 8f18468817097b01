package walk

import (
	"context"
	"fmt"
	"math"

	"github.com/kangaroo/kangaroo/algo/internal/param"
)

// An Engine is a way to decide.
type Engine uint8

const (
	// Auto starts with DynamicProgramming, and turns to Dense if that would be faster.
	// It picks SmallSpace only if neither fits in [MaxBytes].
	Auto Engine = iota
	// Dense keeps, for each two nodes, every weight and cost that a walk between
	// them has, and doubles the walks' length by Boolean convolutions. It is exact,
	// and suits a few nodes with very many edges.
	Dense
	// SmallSpace counts walks modulo a random prime, at a few roots of unity at a
	// time. It may miss a walk, but never makes one up.
	SmallSpace
	// DynamicProgramming finds the nodes and costs that can be reached with each
	// weight in turn, up to 64 costs at a time. It is exact.
	DynamicProgramming
)

// String returns the engine's name.
func (e Engine) String() string {
	return param.EngineName(e, "auto", "dense", "small-space", "dynamic-programming")
}

// chooseEngine goes by memory alone.
func (q query) chooseEngine(asked Engine) (Engine, error) {
	if asked > DynamicProgramming {
		return 0, fmt.Errorf("unknown engine %d", asked)
	}
	engines := []Engine{asked}
	if asked == Auto {
		engines = []Engine{DynamicProgramming, Dense, SmallSpace}
	}
	need := math.Inf(1)
	for _, engine := range engines {
		need = min(need, q.bytes(engine))
		if need <= MaxBytes {
			return engine, nil
		}
	}
	return 0, fmt.Errorf("%d nodes, a weight of %d and a cost of %d need %.0f bytes, and the limit is %d", q.nodes, q.target.Weight, q.target.Cost, need, MaxBytes)
}

// dynamic runs the programme. If it may switch, it does so once its steps have clearly
// cost more than their share of the dense engine; most graphs reach too few states
// for a count of their edges to tell.
func (q query) dynamic(ctx context.Context, maySwitch bool) (bool, error) {
	const allowance = 1.0 / 16
	maySwitch = maySwitch && q.bytes(Dense) <= MaxBytes
	p, denseSteps := newProgramme(q), q.denseTime()/costs.step
	found, answered, err := p.run(ctx, func(done float64) bool { return maySwitch && p.steps > (allowance+done)*denseSteps })
	if answered || err != nil {
		return found, err
	}
	return q.dense(ctx)
}

// denseBits is the length of the bitmap of two nodes.
func (q query) denseBits() float64 {
	return float64(q.target.Weight+1) * (2*float64(q.target.Cost) + 1)
}

func (q query) denseTime() float64 {
	// Rounds work in place, so that each goes further than to double.
	rounds := 2 + math.Log2(q.denseBits())/float64(q.nodes)
	return rounds * q.pairs() * float64(q.nodes) * (costs.convolution + costs.convolutionBit*q.denseBits())
}

func (q query) bytes(engine Engine) float64 {
	costBits := float64(q.target.Cost) + 1
	switch engine {
	case Dense:
		const convolution = 128 // bytes of scratch for each bit
		return q.pairs()*(q.denseBits()/8+32) + convolution*q.denseBits()
	case SmallSpace:
		return 4 * 8 * batch * q.pairs() * costBits
	}
	if costBits*float64(q.nodes) > MaxBytes { // so that the number of a bit is an int everywhere
		return 3 * costBits * float64(q.nodes)
	}
	layer := math.Ceil(float64(q.nodes)*float64(costStride(q.target.Cost))/64) * 8
	layers := q.ringLayers()
	if q.seeksCycles() {
		layers *= 2
	}
	return layer*float64(layers+2) + 17*float64(q.nodes)
}
