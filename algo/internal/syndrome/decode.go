package syndrome

import (
	"cmp"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome/internal/polynomial"
	"github.com/kangaroo/kangaroo/internal/mersenne"
)

// A Decoder compares sketches. It holds scratch memory, so it serves one goroutine.
//
// The syndromes of the difference of two strings obey a recurrence, whose polynomial,
// the locator, has a root for each mismatch. With t mismatches, or k if there are more,
// to find it takes O(t log² t + k log t) time, and its roots O(t log t log P).
type Decoder struct {
	scheme     *Scheme
	solver     *polynomial.Solver
	difference Vector

	start, lastStart int64    // of the window that is decoded next, and of the last
	last             []Change // that the last one had
}

// NewDecoder returns a decoder for the sketches of s.
func (s *Scheme) NewDecoder() *Decoder {
	return &Decoder{scheme: s, solver: s.ring.NewSolver(), difference: s.Empty()}
}

// SlideTo says where in its text the second string of the next comparison starts.
// That changes no answer. But windows of a periodic text have the same few errors,
// each of which stays in place or slides by, and to confirm one is far cheaper than to find it.
func (d *Decoder) SlideTo(start int64) { d.start = start }

// MayBeClose is a test that strings within k mismatches always pass, and others
// hardly ever. It finds only the locator.
func (d *Decoder) MayBeClose(a, b Vector) bool {
	_, ok := d.findLocator(a, b)
	return ok
}

// AppendMismatches appends, in order, the mismatches of two strings of length n.
// It returns dst and false if there are more than k.
func (d *Decoder) AppendMismatches(dst []Mismatch, a, b Vector, n int64) ([]Mismatch, bool) {
	if slices.Equal(a, b) {
		return dst, true
	}
	changes, locator, ok := d.findChanges(a, b, n, fingerprints)
	_, ofSquare := d.scheme.halves(d.difference)
	if !ok || !d.scheme.ring.Obeys(ofSquare, locator) {
		return dst, false
	}
	all := slices.Grow(dst, len(changes))
	for _, c := range changes {
		m, ok := c.mismatch()
		if !ok {
			return dst, false
		}
		all = append(all, m)
	}
	return all, true
}

// findLocator returns a multiple of the locator of b-a, if its degree is at most k.
func (d *Decoder) findLocator(a, b Vector) ([]uint64, bool) {
	for j := range d.difference {
		d.difference[j] = mersenne.Sub(b[j], a[j])
	}
	return d.solver.Recurrence(d.difference[:d.scheme.syndromes()], d.scheme.K)
}

// findChanges returns, in order, the changes that turn a into b, two strings of length
// n, and their locator. It reports whether at most k changes explain the syndromes of the
// symbols, and so many of the fingerprints.
func (d *Decoder) findChanges(a, b Vector, n int64, confirming int) (changes []Change, locator []uint64, ok bool) {
	locator, ok = d.findLocator(a, b)
	if !ok {
		return nil, nil, false
	}
	locator = polynomial.Monic(locator)
	positions, roots, ok := d.findPositions(locator, n)
	if !ok {
		return nil, nil, false
	}
	ofSymbol, ofSquare := d.scheme.halves(d.difference)
	amounts := d.scheme.ring.Weights(locator, roots, ofSymbol, ofSquare)
	changes = make([]Change, len(positions))
	for i, position := range positions {
		changes[i] = Change{position, amounts[0][i], amounts[1][i]}
	}
	var explained [fingerprints]uint64
	d.scheme.applyToFingerprints(explained[:confirming], n, changes)
	if slices.Contains(amounts[0], 0) || !slices.Equal(explained[:confirming], ofSymbol[d.scheme.syndromes():][:confirming]) {
		return nil, nil, false
	}
	slices.SortFunc(changes, func(x, y Change) int { return cmp.Compare(x.Position, y.Position) })
	d.last, d.lastStart = changes, d.start
	return changes, locator, true
}

// findPositions returns the roots of a locator and their positions, if all stand for one.
func (d *Decoder) findPositions(locator []uint64, n int64) (positions []int64, roots []uint64, ok bool) {
	positions, roots = d.guessPositions(locator, n)
	if len(roots) == len(locator)-1 {
		return positions, roots, true
	}
	rest, _ := d.scheme.ring.Deflate(locator, roots)
	roots, ok = d.scheme.ring.AppendRoots(roots, rest)
	if !ok {
		return nil, nil, false
	}
	for _, root := range roots[len(positions):] {
		positions = append(positions, n-1-int64(mersenne.Log(root)))
	}
	return positions, roots, slices.Min(positions) >= 0
}

// guessPositions returns the roots of a locator that the last window leads to, and their positions.
func (d *Decoder) guessPositions(locator []uint64, n int64) (positions []int64, roots []uint64) {
	guesses := make([]int64, 0, 2*len(d.last))
	for _, c := range d.last {
		for _, position := range [...]int64{c.Position, c.Position - (d.start - d.lastStart)} {
			if position >= 0 && position < n {
				guesses = append(guesses, position)
			}
		}
	}
	slices.Sort(guesses)
	guesses = slices.Compact(guesses)
	points := make([]uint64, len(guesses))
	for i, position := range guesses {
		points[i] = pointOf(position, n)
	}
	positions, roots = guesses[:0], points[:0]
	for i, value := range d.scheme.ring.Evaluate(points, locator)[0] {
		if value == 0 {
			positions, roots = append(positions, guesses[i]), append(roots, points[i])
		}
	}
	return positions, roots
}

// mismatch returns the two bytes of which c turns one into the other, if there are any.
func (c Change) mismatch() (Mismatch, bool) {
	for a, square := range squares {
		b := mersenne.Add(uint64(a), c.symbol)
		if b < 256 && uint64(squares[b]) == mersenne.Add(uint64(square), c.square) {
			return Mismatch{Position: c.Position, A: byte(a), B: byte(b)}, true
		}
	}
	return Mismatch{}, false
}
