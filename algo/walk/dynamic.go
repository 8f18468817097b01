package walk

import (
	"cmp"
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A programme finds the walks from one node in order of weight. A layer, for one weight,
// has a bit for each node and cost: bit node*stride+cost. An edge shifts a word of
// costs at a time, into its own layer or a later one. Those are kept in a ring.
//
// The ring alone decides all that follows. So once it repeats, which for most graphs is
// soon, whole cycles are skipped.
type programme struct {
	query
	stride     int // a power of two up to 64, or a multiple of 64
	layerWords int
	ring       []uint64 // the layers from the present one to the heaviest edge's

	moves           []move // of the edges that have a weight
	weightless      []move // of the others, in order of their sources
	firstWeightless []int  // of each node, and then their number

	// A field is a node's bits in one word. These fields of the present layer have
	// grown since their weightless edges were followed.
	pending   []int
	isPending []bool

	steps, nextPoll float64 // in words that were scanned or moved
}

// A move is an edge, as a shift of bits.
type move struct {
	from, to uint // the bits for the cost 0, and for the edge's own
	count    uint // of the bits that stay within the target's cost
	ahead    int  // the words from one layer to the other
}

func costStride(cost int) int {
	if cost < 64 {
		return numeric.CeilPowerOfTwo(cost + 1)
	}
	return (cost/64 + 1) * 64
}

func (q query) ringLayers() int {
	heaviest := 0
	for _, e := range q.edges {
		heaviest = max(heaviest, e.Weight)
	}
	return heaviest + 1
}

// seeksCycles reports whether the weight has room for the ring to repeat, and for a
// cycle to skip. To notice one takes a copy of the ring.
func (q query) seeksCycles() bool { return q.target.Weight >= 3*q.ringLayers() }

func newProgramme(q query) *programme {
	p := &programme{query: q, stride: costStride(q.target.Cost)}
	p.layerWords = numeric.CeilDiv(q.nodes*p.stride, 64)
	p.ring, p.isPending = make([]uint64, q.ringLayers()*p.layerWords), make([]bool, q.nodes*numeric.CeilDiv(p.stride, 64))
	p.firstWeightless = make([]int, q.nodes+1)
	for _, e := range q.edges {
		m := move{uint(e.From * p.stride), uint(e.To*p.stride + e.Cost), uint(q.target.Cost + 1 - e.Cost), e.Weight * p.layerWords}
		if e.Weight == 0 {
			p.weightless = append(p.weightless, m)
			p.firstWeightless[e.From+1]++
		} else {
			p.moves = append(p.moves, m)
		}
	}
	slices.SortFunc(p.weightless, func(a, b move) int { return cmp.Compare(a.from, b.from) })
	for node := range q.nodes {
		p.firstWeightless[node+1] += p.firstWeightless[node]
	}
	return p
}

// run answers the query, unless giveUp, which it asks now and then with the share of
// the weights that are done, makes it stop without an answer.
func (p *programme) run(ctx context.Context, giveUp func(done float64) bool) (found, answered bool, err error) {
	start, end := p.target.From*p.stride, p.target.To*p.stride+p.target.Cost
	p.ring[start/64] = 1 << (start % 64)
	var cycles cycleFinder
	seeksCycles := p.seeksCycles()
	for weight, at := 0, 0; ; weight++ {
		layer := p.ring[at:][:p.layerWords]
		if len(p.weightless) > 0 && !p.closeLayer(ctx, layer) {
			return false, false, ctx.Err()
		}
		if weight == p.target.Weight {
			return layer[end/64]>>(end%64)&1 == 1, true, nil
		}
		p.moveLayer(at)
		if p.isTimeToPoll() && (ctx.Err() != nil || giveUp(float64(weight)/float64(p.target.Weight))) {
			return false, false, ctx.Err()
		}
		at += p.layerWords
		if at == len(p.ring) {
			at = 0
		}
		if at == 0 && seeksCycles {
			if cycle := cycles.add(p.ring, weight); cycle > 0 {
				weight += (p.target.Weight - weight - 1) / cycle * cycle
			}
		}
	}
}

func (p *programme) isTimeToPoll() bool {
	const pollSteps = 1 << 16
	if p.steps < p.nextPoll {
		return false
	}
	p.nextPoll = p.steps + pollSteps
	return true
}

// moveLayer follows the edges that have a weight from the layer at ring[at], and clears it.
func (p *programme) moveLayer(at int) {
	ring, layer := p.ring, p.ring[at:][:p.layerWords]
	p.steps += float64(len(layer))
	if slices.Max(layer) == 0 {
		return
	}
	for _, m := range p.moves {
		to := at + m.ahead
		if to >= len(ring) {
			to -= len(ring)
		}
		if p.stride <= 64 {
			ring[to+int(m.to/64)] |= m.costs(layer, 0) << (m.to % 64)
			continue
		}
		for least := uint(0); least < m.count; least += 64 {
			m.add(ring[to:], least, m.costs(layer, least))
		}
	}
	p.steps += float64(len(p.moves)) * float64(1+p.target.Cost/64)
	clear(layer)
}

// costs returns the bits that m moves from one word of a layer, from the given cost on.
func (m move) costs(layer []uint64, least uint) uint64 {
	return layer[(m.from+least)/64] >> (m.from % 64) & (^uint64(0) >> ((64 - min(m.count-least, 64)) % 64))
}

// add sets those bits where m takes them, and reports whether each of the two words there has grown.
func (m move) add(layer []uint64, least uint, costs uint64) (grown [2]bool) {
	word, shift := (m.to+least)/64, m.to%64
	for i, part := range [2]uint64{costs << shift, costs >> 1 >> (63 - shift)} {
		if part != 0 {
			grown[i] = part&^layer[word+uint(i)] != 0
			layer[word+uint(i)] |= part
		}
	}
	return grown
}

// closeLayer follows the edges of no weight until nothing changes. It reports false if ctx is cancelled.
func (p *programme) closeLayer(ctx context.Context, layer []uint64) bool {
	nodeBits := min(p.stride, 64)
	for word, states := range layer {
		for bit := 64 * word; states != 0; bit, states = bit+nodeBits, states>>nodeBits {
			if states<<(64-nodeBits) != 0 {
				p.schedule(bit / nodeBits)
			}
		}
	}
	for len(p.pending) > 0 {
		last := len(p.pending) - 1
		field := p.pending[last]
		p.pending, p.isPending[field] = p.pending[:last], false
		node, least := field*nodeBits/p.stride, uint(field*nodeBits%p.stride)
		moves := p.weightless[p.firstWeightless[node]:p.firstWeightless[node+1]]
		for _, m := range moves {
			if least >= m.count {
				continue
			}
			for i, grown := range m.add(layer, least, m.costs(layer, least)) {
				if grown {
					p.schedule(int(m.to+least)/nodeBits + i)
				}
			}
		}
		p.steps += float64(1 + len(moves))
		if p.isTimeToPoll() && ctx.Err() != nil {
			return false
		}
	}
	return true
}

func (p *programme) schedule(field int) {
	if !p.isPending[field] {
		p.pending, p.isPending[field] = append(p.pending, field), true
	}
}

// A cycleFinder notices when a state repeats, by Brent's method.
type cycleFinder struct {
	saved   []uint64
	savedAt int
}

// add takes the state at some time, and returns how long ago it was the same, or 0.
func (c *cycleFinder) add(state []uint64, time int) int {
	if slices.Equal(state, c.saved) {
		return time - c.savedAt
	}
	if time >= 2*c.savedAt {
		c.saved, c.savedAt = append(c.saved[:0], state...), time
	}
	return 0
}
