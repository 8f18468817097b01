package polynomial

import (
	"slices"

	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A tree is a product tree: each node has the product of x-p over its points p.
type tree struct {
	points, product []uint64
	left, right     *tree // nil in a leaf
}

func (r *Ring) newTree(points []uint64) *tree {
	n := len(points)
	t := &tree{points: points, product: make([]uint64, n+1)}
	if n <= r.treeLeaf {
		t.product[0] = 1
		for i, p := range points {
			multiplyLinear(t.product[:i+2], p)
		}
		return t
	}
	size := t.size()
	t.left, t.right = r.newTree(points[:size/2]), r.newTree(points[size/2:])
	right := r.forward(t.right.product, size)
	defer right.release()
	r.multiplyInto(t.product[:min(n+1, size)], 0, r.forward(t.left.product, size), right)
	if n == size { // the last coefficient has wrapped onto the first, which is 1
		t.product[0], t.product[n] = 1, mersenne.Sub(t.product[0], 1)
	}
	return t
}

// size is that of the node's transforms.
func (t *tree) size() int { return numeric.CeilPowerOfTwo(len(t.points)) }

// multiplyLinear multiplies by x-p a polynomial that is followed by one 0.
func multiplyLinear(f []uint64, p uint64) {
	minus := mersenne.Sub(0, p)
	for i := len(f) - 1; i > 0; i-- {
		f[i] = mersenne.MulAdd(f[i-1], minus, f[i])
	}
}

// Evaluate returns the values of each polynomial at all the points. For n points and
// coefficients it takes O(M(n) log n) time, by Bernstein's scaled remainder tree.
func (r *Ring) Evaluate(points []uint64, polynomials ...[]uint64) [][]uint64 {
	n, longest := len(points), 0
	values := make([][]uint64, len(polynomials))
	for i, f := range polynomials {
		values[i], longest = make([]uint64, n), max(longest, len(f))
	}
	if min(n, longest) <= r.horner {
		for i, f := range polynomials {
			horner(values[i], f, points)
		}
		return values
	}
	t := r.newTree(points)
	for i, f := range polynomials {
		series := make([]uint64, len(f))
		r.divide(series, f, t.product)
		copy(values[i][max(n-len(f), 0):], series[max(len(f)-n, 0):])
	}
	r.descend(t, values, 0)
	return values
}

// horner works on all the points at once, so that no product waits for the one before.
func horner(values, f, points []uint64) {
	values = values[:len(points)]
	clear(values)
	for _, c := range f {
		for i, p := range points {
			values[i] = mersenne.MulAdd(values[i], p, c)
		}
	}
}

// descend takes in each list, from start on, the terms after the point of some
// f/t.product, one for each point. It replaces them by the values of f. The terms for
// one child are those of the parent times the other child's product.
func (r *Ring) descend(t *tree, lists [][]uint64, start int) {
	n := len(t.points)
	if t.left == nil {
		remainder := make([]uint64, n)
		for _, list := range lists {
			schoolbook(remainder, t.product, list[start:][:n], 0)
			horner(list[start:], remainder, t.points)
		}
		return
	}
	half := len(t.left.points)
	children := []spectrum{r.forward(t.left.product, t.size()), r.forward(t.right.product, t.size())}
	for _, list := range lists {
		terms := list[start:][:n]
		parent := r.forward(terms, t.size())
		r.sumProducts(terms[:half], n-half, []spectrum{parent}, children[1:])
		r.multiplyInto(terms[half:], half, parent, children[0])
	}
	releaseAll(children)
	r.descend(t.left, lists, start)
	r.descend(t.right, lists, start+half)
}

// AddPowerSums adds to each sums[l][j] the sum of weights[l][i]*points[i]^j. Those are
// the terms of the sum of the fractions weight/(x-point). For n points and m sums it
// takes O(M(n) log n + m log n) time.
func (r *Ring) AddPowerSums(sums [][]uint64, points []uint64, weights [][]uint64) {
	t := r.newTree(points)
	for l, numerator := range r.addFractions(t, weights, 0) {
		series := make([]uint64, len(sums[l]))
		r.divide(series, numerator, t.product)
		for j, x := range series {
			sums[l][j] = mersenne.Add(sums[l][j], x)
		}
	}
}

// addFractions returns, for each list of weights from start on, the numerator over t.product.
func (r *Ring) addFractions(t *tree, weights [][]uint64, start int) [][]uint64 {
	numerators := make([][]uint64, len(weights))
	for l := range numerators {
		numerators[l] = make([]uint64, len(t.points))
	}
	if t.left == nil {
		for l, numerator := range numerators {
			terms := slices.Clone(weights[l][start:][:len(t.points)])
			sums := make([]uint64, len(terms))
			for j := range sums {
				for i, p := range t.points {
					sums[j], terms[i] = mersenne.Add(sums[j], terms[i]), mersenne.Mul(terms[i], p)
				}
			}
			schoolbook(numerator, t.product, sums, 0)
		}
		return numerators
	}
	left, right := r.addFractions(t.left, weights, start), r.addFractions(t.right, weights, start+len(t.left.points))
	crossed := []spectrum{r.forward(t.right.product, t.size()), r.forward(t.left.product, t.size())}
	for l, numerator := range numerators {
		children := []spectrum{r.forward(left[l], t.size()), r.forward(right[l], t.size())}
		r.sumProducts(numerator, 0, children, crossed)
		releaseAll(children)
	}
	releaseAll(crossed)
	return numerators
}

// Weights undoes [Ring.AddPowerSums], by Forney's formula. The points are all the roots
// of the monic f, and each list has at least as many sums. If two points are equal,
// every weight is 0.
func (r *Ring) Weights(f, points []uint64, sums ...[]uint64) [][]uint64 {
	polynomials := append(make([][]uint64, 0, 1+len(sums)), derivative(f))
	for _, list := range sums {
		numerator := make([]uint64, len(points))
		r.product(numerator, f, list, 0)
		polynomials = append(polynomials, numerator)
	}
	values := r.Evaluate(points, polynomials...)
	scales, weights := values[0], values[1:]
	mersenne.InvertAll(scales)
	for _, list := range weights {
		for i, scale := range scales {
			list[i] = mersenne.Mul(list[i], scale)
		}
	}
	return weights
}

// Deflate returns the monic f divided by x-root for each of some roots, and whether
// that leaves no remainder.
func (r *Ring) Deflate(f, roots []uint64) ([]uint64, bool) {
	if len(roots) >= len(f) {
		return nil, false
	}
	quotient, n := make([]uint64, len(f)), len(f)-len(roots)
	r.divide(quotient, f, r.newTree(roots).product)
	return quotient[:n], isZero(quotient[n:])
}
