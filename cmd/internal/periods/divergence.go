package periods

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/algo/period"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// countEveryShift selects the periods of a record from the distances of all its shifts.
func (q *Query) countEveryShift(ctx context.Context, record *input.Record, sink Sink) error {
	symbols, opts := q.symbolsOf(record)
	text, err := readWhole(record.ID, symbols)
	if err != nil {
		return err
	}
	distances, err := period.Distances(ctx, text, opts)
	if err != nil {
		return fmt.Errorf("%s: %w", record.ID, err)
	}
	if q.Plot != nil {
		q.Plot(record.ID, distances, len(text))
	}
	p := profile{distances, len(text)}
	shifts, add := q.shifts(p), sink(record.ID)
	for _, shift := range shifts {
		if err := add(int64(shift), int(distances[shift]), p.divergence(shift)); err != nil {
			return err
		}
	}
	if q.Top > 0 && len(shifts) > 0 {
		if hint := p.unitHint(shifts[0]); hint != "" {
			q.Hint(fmt.Sprintf("%s: %s", record.ID, hint))
		}
	}
	return nil
}

// A profile has the mismatches of every shift of a record.
type profile struct {
	distances []uint32 // from the shift 0 on
	length    int      // of the record
}

// divergence returns the share of mismatches among the symbols that a shift compares.
func (p profile) divergence(shift int) float64 {
	return float64(p.distances[shift]) / float64(p.length-shift)
}

// compare orders shifts by divergence, exactly, and then by length.
func (p profile) compare(a, b int) int {
	left, right := int64(p.distances[a])*int64(p.length-b), int64(p.distances[b])*int64(p.length-a)
	return cmp.Or(cmp.Compare(left, right), cmp.Compare(a, b))
}

// shifts returns those that the query selects, in the order of its rows.
func (q *Query) shifts(p profile) (selected []int) {
	keepTop := func() {
		slices.SortFunc(selected, p.compare)
		selected = selected[:min(len(selected), q.Top)]
	}
	worst := 0 // once set, no shift beyond it can be among the top
	for shift := 1; shift < len(p.distances); shift++ {
		isClose := int(p.distances[shift]) <= q.K && p.divergence(shift) <= q.Divergence
		if !isClose || worst > 0 && p.compare(shift, worst) > 0 {
			continue
		}
		selected = append(selected, shift)
		if q.Top > 0 && len(selected)/2 >= q.Top {
			keepTop()
			worst = selected[q.Top-1]
		}
	}
	if q.Top > 0 {
		keepTop()
	}
	return selected
}

// unitHint returns a hint, or else "", if the best shift is a multiple of one that is
// as good but for chance. The multiples of a repeat's unit all are, unless it has indels.
func (p profile) unitHint(best int) string {
	// The best of many shifts is a few standard deviations below their mean.
	const deviations = 6
	limit := p.divergence(best) + deviations*math.Sqrt(float64(p.distances[best])+1)/float64(p.length-best)
	if limit > p.meanDivergence()/2 { // there is no repeat to speak of
		return ""
	}
	for unit := 1; unit <= best/2; unit++ {
		if best%unit == 0 && p.divergence(unit) <= limit {
			return fmt.Sprintf("the best shift, %d, is a multiple of %d, which has about the same divergence and is likely the unit", best, unit)
		}
	}
	return ""
}

func (p profile) meanDivergence() float64 {
	var sum float64
	for shift := 1; shift < len(p.distances); shift++ {
		sum += p.divergence(shift)
	}
	return sum / float64(len(p.distances)-1)
}
