package polynomial

import (
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
)

// eachRing runs a check in each tier, with its thresholds and with some so low that small inputs recurse.
func eachRing(t *trial.T, check func(r *Ring)) {
	leaf := 1 + t.IntN(7)
	low := thresholds{transformTerms: 1, treeLeaf: leaf, plainSteps: 1 + t.IntN(9), leafSteps: leaf, splitDegree: 2}
	t.EachTier(func(tier dispatch.Tier) {
		set, err := kernels.For(tier)
		t.Must(err)
		check(For(set))
		check(&Ring{low, For(set).transforms})
	})
}

// residues are random, or of a few values that make sums overflow and discrepancies vanish.
func residues(t *trial.T, n int) []uint64 {
	few := trial.OneOf(t, nil, nil, []uint64{mersenne.P - 1}, []uint64{0, 0, 0, 0, 0, 1, mersenne.P - 1})
	return trial.Fill(n, func(int) uint64 {
		if few != nil {
			return trial.OneOf(t, few...)
		}
		return t.Word() % mersenne.P
	})
}

// distinctPoints are random, or those of neighbouring positions.
func distinctPoints(t *trial.T, n int) []uint64 {
	gap, exponent := trial.OneOf[uint64](t, 1, 1<<40), uint64(0)
	return trial.Fill(n, func(int) uint64 {
		point := mersenne.Pow(mersenne.Generator, exponent)
		exponent += 1 + t.Uint64N(gap)
		return point
	})
}

func plainProduct(a, b []uint64) []uint64 {
	c := make([]uint64, max(len(a)+len(b)-1, 0))
	for i, x := range a {
		for j, y := range b {
			c[i+j] = mersenne.MulAdd(x, y, c[i+j])
		}
	}
	return c
}

func plainValue(f []uint64, x uint64) (value uint64) {
	for _, c := range f {
		value = mersenne.MulAdd(value, x, c)
	}
	return value
}

func withRoots(roots []uint64) []uint64 {
	f := []uint64{1}
	for _, root := range roots {
		f = plainProduct(f, []uint64{1, mersenne.Sub(0, root)})
	}
	return f
}

func plainPowerSums(n int, points, weights []uint64) []uint64 {
	sums := make([]uint64, n)
	for i, term := range weights {
		for j := range sums {
			sums[j], term = mersenne.Add(sums[j], term), mersenne.Mul(term, points[i])
		}
	}
	return sums
}

// plainOrder is the textbook Berlekamp-Massey.
func plainOrder(terms []uint64) (order int) {
	current, previous, last := make([]uint64, len(terms)+2), []uint64{1}, uint64(1)
	current[0] = 1
	for j := range terms {
		previous = append([]uint64{0}, previous...)
		var discrepancy uint64
		for i := range order + 1 {
			discrepancy = mersenne.MulAdd(current[i], terms[j-i], discrepancy)
		}
		before, factor := slices.Clone(current[:order+1]), mersenne.Mul(discrepancy, mersenne.Inverse(last))
		for i, c := range previous {
			current[i] = mersenne.Sub(current[i], mersenne.Mul(factor, c))
		}
		if discrepancy != 0 && 2*order <= j {
			order, previous, last = j+1-order, before, discrepancy
		}
	}
	return order
}

func checkProduct(t *trial.T) {
	a, b := residues(t, t.N), residues(t, t.IntN(1+t.N>>t.IntN(5)))
	whole := plainProduct(a, b)
	from := t.IntN(len(whole) + 3)
	want := trial.Fill(t.IntN(len(whole)+3), func(i int) uint64 { return at(whole, from+i) })
	f := append([]uint64{1}, b...)
	eachRing(t, func(r *Ring) {
		got := trial.Dirty[uint64](t, len(want))
		r.product(got, a, b, from)
		trial.SameSlice(t, got, want)
		r.divide(got, a, f)
		trial.SameSlice(t, plainProduct(got, f)[:len(got)], trial.Fill(len(got), func(i int) uint64 { return at(a, i) }))
	})
}

func checkEvaluate(t *trial.T) {
	points, f := residues(t, t.N), residues(t, t.IntN(2*t.N+1))
	want := trial.Fill(len(points), func(i int) uint64 { return plainValue(f, points[i]) })
	eachRing(t, func(r *Ring) { trial.SameSlice(t, r.Evaluate(points, nil, f)[1], want) })
}

func checkPowerSums(t *trial.T) {
	points, weights := distinctPoints(t, t.N), residues(t, t.N)
	f, want := withRoots(points), plainPowerSums(t.N+t.IntN(2*t.N+1), points, weights)
	eachRing(t, func(r *Ring) {
		got := make([]uint64, len(want))
		r.AddPowerSums([][]uint64{got}, points, [][]uint64{weights})
		trial.SameSlice(t, got, want)
		trial.SameSlice(t, r.Weights(f, points, want)[0], weights)
	})
}

// The terms obey a recurrence, but for a few, or follow a run of zeros, or have no pattern.
func checkRecurrence(t *trial.T) {
	terms := residues(t, t.N)
	switch d := t.IntN(t.N/2 + 1); t.IntN(3) {
	case 0:
		terms = plainPowerSums(t.N, distinctPoints(t, d), residues(t, d))
		for range min(t.IntN(3), t.N) {
			terms[t.IntN(t.N)] = 1
		}
	case 1:
		clear(terms[:2*d])
	}
	order := plainOrder(terms)
	eachRing(t, func(r *Ring) {
		solver := r.NewSolver()
		_, ok := solver.Recurrence(terms, order-1)
		trial.Same(t, ok, false)
		f, ok := solver.Recurrence(terms, order)
		trial.Same(t, ok && f[0] != 0, true)
		trial.Same(t, len(f)-1, order)
		trial.Same(t, isZero(plainProduct(terms, f)[order:len(terms)]), true)
	})
}

func checkRoots(t *trial.T) {
	roots := distinctPoints(t, t.N)
	f := withRoots(roots)
	slices.Sort(roots)
	spoilt := plainProduct(f, trial.OneOf(t, withRoots([]uint64{0}), withRoots([]uint64{5, 5}), []uint64{1, 0, 1}, []uint64{1, 0, 4}))
	eachRing(t, func(r *Ring) {
		got, ok := r.AppendRoots(nil, f)
		slices.Sort(got)
		trial.Same(t, ok, true)
		trial.SameSlice(t, got, roots)
		_, ok = r.AppendRoots(nil, spoilt)
		trial.Same(t, ok, false)
		if t.N >= 3 {
			trial.Same(t, r.splits(f), true)
		}
	})
}

func checkChirp(t *trial.T) {
	coefficients, points := residues(t, t.IntN(8*t.N+1)), 1+t.IntN(t.N+1)
	want := trial.Fill(t.IntN(points+1), func(j int) uint64 {
		return plainValue(coefficients, mersenne.Pow(mersenne.Generator, uint64(j)))
	})
	cut := t.IntN(len(coefficients) + 1)
	eachRing(t, func(r *Ring) {
		got, chirp := make([]uint64, len(want)), r.NewChirp(points)
		Extend(chirp, got, coefficients[:cut])
		Extend(chirp, got, coefficients[cut:])
		trial.SameSlice(t, got, want)
	})
}

func TestProduct(t *testing.T)    { trial.Check(checkProduct).Rounds(t, 100, 1500) }
func TestEvaluate(t *testing.T)   { trial.Check(checkEvaluate).Sweep(t, 34, 256, 1025) }
func TestPowerSums(t *testing.T)  { trial.Check(checkPowerSums).Sweep(t, 34, 256, 1025) }
func TestRecurrence(t *testing.T) { trial.Check(checkRecurrence).Sweep(t, 100, 481, 1000, 2100) }
func TestRoots(t *testing.T)      { trial.Check(checkRoots).Sweep(t, 14, 60, 61, 300) }
func TestChirp(t *testing.T)      { trial.Check(checkChirp).Rounds(t, 40, 700) }

func FuzzProduct(f *testing.F)    { trial.Check(checkProduct).Fuzz(f, 2000) }
func FuzzRecurrence(f *testing.F) { trial.Check(checkRecurrence).Fuzz(f, 1200) }
func FuzzRoots(f *testing.F)      { trial.Check(checkRoots).Fuzz(f, 200) }

// Later rounds would hide a first one that finds too few.
func TestOneRoundFindsMostRoots(t *testing.T) {
	roots := trial.Fill(250, func(i int) uint64 { return mersenne.Pow(mersenne.Generator, uint64(i)) })
	if found := For(kernels.Set{}).mostRoots(withRoots(roots), 3); len(found) < len(roots)*2/3 {
		t.Errorf("found %d of %d", len(found), len(roots))
	}
}
