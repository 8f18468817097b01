package sumset

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// count walks x upwards and y downwards.
func (p problem) count(sum int64) (count int64) {
	for i, j := 0, len(p.y)-1; i < len(p.x) && j >= 0; {
		s := p.x[i].Value + p.y[j].Value
		if s == sum {
			count += p.x[i].Count * p.y[j].Count
		}
		if s < sum {
			i++
		} else {
			j--
		}
	}
	return count
}

func (p problem) appendSorted(ctx context.Context, dst []Sum) ([]Sum, error) {
	if p.pairs() > MaxSums {
		return dst, fmt.Errorf("%.0f pairs over a range of %d: up to %d pairs, or a range of %d, would work", p.pairs(), p.size(), MaxSums, MaxRange)
	}
	all := make([]Sum, 0, int(p.pairs()))
	for _, x := range p.x {
		for _, y := range p.y {
			all = append(all, Sum{x.Value + y.Value, x.Count * y.Count})
		}
	}
	slices.SortFunc(all, func(a, b Sum) int { return cmp.Compare(a.Value, b.Value) })
	if err := ctx.Err(); err != nil {
		return dst, err
	}
	from := len(dst)
	for _, s := range all {
		dst = addSorted(dst, from, s)
	}
	return dst, nil
}

// addPairs takes y a tile at a time, so that the counts it reaches stay in the cache.
func (p problem) addPairs(ctx context.Context, counts []int64) error {
	const tileRange, tileLeast = 4096, 64
	for y := p.y; len(y) > 0; {
		n := min(tileLeast, len(y))
		for n < len(y) && y[n].Value-y[0].Value < tileRange {
			n++
		}
		for _, x := range p.x {
			base := x.Value - p.least()
			for _, y := range y[:n] {
				counts[base+y.Value] += x.Count * y.Count
			}
		}
		if y = y[n:]; ctx.Err() != nil {
			break
		}
	}
	return ctx.Err()
}
