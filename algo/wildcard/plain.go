package wildcard

import (
	"bytes"
	"context"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/kernels"
)

// A difference cover: in each period, the first root positions and the multiples of
// root are sampled. Any two positions then reach samples together within a period,
// which is a short scan, so only one suffix in 16 has to be sorted.
const (
	root      = 32
	period    = root * root
	perPeriod = 2*root - 1
)

// sampleAt returns the number of the first sample from position p on.
func sampleAt(p int) int {
	offset := p % period
	return p/period*perPeriod + min(offset, root-1+(offset+root-1)/root)
}

// positionOf undoes sampleAt.
func positionOf(sample int) int {
	slot := sample % perPeriod
	return sample/perPeriod*period + max(slot, (slot-root+1)*root)
}

// A plainIndex gives the longest common extensions of a string in constant time,
// with every byte matching only itself.
type plainIndex struct {
	set   kernels.Set
	text  []byte
	ranks []int32 // of the sampled suffixes
	// minima[k][r] is the common prefix of the suffixes with ranks r to r+2^k.
	minima [][]int32
}

func newPlainIndex(ctx context.Context, set kernels.Set, text []byte) (*plainIndex, error) {
	x := &plainIndex{set: set, text: text}
	order, err := x.sortSamples(ctx)
	if err != nil {
		return nil, err
	}
	level := x.neighbourPrefixes(ctx, order)
	for width := 1; ctx.Err() == nil; width *= 2 {
		if x.minima = append(x.minima, level); len(level) <= width {
			return x, nil
		}
		wider := make([]int32, len(level)-width)
		for r := range wider {
			wider[r] = min(level[r], level[r+width])
		}
		level = wider
	}
	return nil, ctx.Err()
}

func (x *plainIndex) lce(i, j int) int {
	room := len(x.text) - max(i, j)
	if i == j {
		return room
	}
	// From this offset in the period, j's is a multiple of root.
	offset := (i - j) & (root - 1)
	lead := min((offset-i)&(period-1), room)
	if length := x.set.FirstMismatch(x.text[i:i+lead], x.text[j:]); length < lead || lead == room {
		return length
	}
	a, b := int(x.ranks[sampleAt(i+lead)]), int(x.ranks[sampleAt(j+lead)])
	low, high := min(a, b), max(a, b)
	k := bits.Len(uint(high-low)) - 1
	return lead + int(min(x.minima[k][low], x.minima[k][high-1<<k]))
}

// sortSamples sets x.ranks and returns the samples in the order of their suffixes. It
// sorts them by one period, and then doubles the length until no two are alike.
func (x *plainIndex) sortSamples(ctx context.Context) ([]int32, error) {
	n := sampleAt(len(x.text))
	order, ranks := make([]int32, n), make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	head := func(sample int32) []byte {
		suffix := x.text[positionOf(int(sample)):]
		return suffix[:min(period, len(suffix))]
	}
	comparisons, cancelled := 0, false
	slices.SortFunc(order, func(a, b int32) int {
		if comparisons++; cancelled || comparisons%(1<<16) == 0 && ctx.Err() != nil {
			cancelled = true
			return 0 // which soon ends the sort
		}
		return bytes.Compare(head(a), head(b))
	})
	distinct := rank(ranks, order, func(a, b int32) bool { return bytes.Equal(head(a), head(b)) })

	byTail, spare := make([]int32, 0, n), make([]int32, n)
	for step := int32(perPeriod); !distinct && ctx.Err() == nil; step *= 2 {
		byTail = byTail[:0]
		for sample := max(int32(n)-step, 0); int(sample) < n; sample++ {
			byTail = append(byTail, sample)
		}
		for _, sample := range order {
			if sample >= step {
				byTail = append(byTail, sample-step)
			}
		}
		// A rank is where its samples start in the order, so this is a stable bucket sort.
		filled := spare
		clear(filled)
		for _, sample := range byTail {
			r := ranks[sample]
			order[r+filled[r]] = sample
			filled[r]++
		}
		distinct = rank(spare, order, func(a, b int32) bool {
			return ranks[a] == ranks[b] && int(max(a, b)+step) < n && ranks[a+step] == ranks[b+step]
		})
		ranks, spare = spare, ranks
	}
	x.ranks = ranks
	return order, ctx.Err()
}

// rank gives each sample the place in order of the first that is alike, and reports
// whether they all differ.
func rank(ranks, order []int32, alike func(a, b int32) bool) (distinct bool) {
	distinct = true
	for r, sample := range order {
		ranks[sample] = int32(r)
		if r > 0 && alike(order[r-1], sample) {
			ranks[sample], distinct = ranks[order[r-1]], false
		}
	}
	return distinct
}

// neighbourPrefixes returns the common prefix of each sampled suffix and the next in
// order. As in the method of Kasai et al., a period later it is at most a period shorter.
func (x *plainIndex) neighbourPrefixes(ctx context.Context, order []int32) []int32 {
	prefixes := make([]int32, max(len(order)-1, 0))
	for first := 0; first < perPeriod && ctx.Err() == nil; first++ {
		length := 0
		for sample := first; sample < len(order); sample += perPeriod {
			r := x.ranks[sample]
			if length = max(length-period, 0); r > 0 {
				length += x.set.FirstMismatch(x.text[positionOf(sample)+length:], x.text[positionOf(int(order[r-1]))+length:])
				prefixes[r-1] = int32(length)
			}
		}
	}
	return prefixes
}
