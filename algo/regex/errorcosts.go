package regex

import (
	"cmp"
	"fmt"
	"math"
)

const (
	// maxCost is the greatest cost of one error.
	maxCost = 1 << 20
	// never is the cost of an error that is not allowed. It exceeds every k, and two of it fit in an int.
	never = math.MaxInt / 2
)

// errorCosts are those of each kind of error.
type errorCosts struct{ insertion, deletion, substitution, swap int }

func (o Options) errorCosts() (errorCosts, error) {
	for _, cost := range []int{o.InsertCost, o.DeleteCost, o.SubstituteCost} {
		if cost < 0 || cost > maxCost {
			return errorCosts{}, fmt.Errorf("an error cannot cost %d: the range is 1 to %d", cost, maxCost)
		}
	}
	c := errorCosts{cmp.Or(o.InsertCost, 1), cmp.Or(o.DeleteCost, 1), cmp.Or(o.SubstituteCost, 1), never}
	if o.MismatchesOnly {
		c.insertion, c.deletion = never, never
	}
	if o.Transpositions {
		c.swap = 1
	}
	return c, nil
}

// piecesDamaged returns the most disjoint pieces of a word that errors within k can touch,
// given that no swap can straddle two.
func (c errorCosts) piecesDamaged(k int) int {
	return k / min(c.insertion, c.deletion, c.substitution, c.swap)
}

// fewestSymbols returns a length that every match within k reaches.
func (p *Pattern) fewestSymbols(k int) int { return max(p.minLen-min(k, never-1)/p.costs.deletion, 0) }

// mostSymbols returns a length that no match within k exceeds, up to unbounded.
func (p *Pattern) mostSymbols(k int) int {
	return min(p.maxLen+min(k, never-1)/p.costs.insertion, unbounded)
}
