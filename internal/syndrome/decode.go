package syndrome

import (
	"cmp"
	"slices"

	"github.com/kangaroo/kangaroo/internal/mersenne"
)

// A Decoder compares sketches. It holds scratch memory, so it serves one goroutine.
type Decoder struct {
	scheme                 *Scheme
	difference             Vector
	locator, older, backup []uint64
}

// NewDecoder returns a decoder for the sketches of s.
func (s *Scheme) NewDecoder() *Decoder {
	n := s.K + 1
	return &Decoder{s, s.Empty(), make([]uint64, n), make([]uint64, n), make([]uint64, n)}
}

// MayBeClose is a test in O(k²) time that strings within k mismatches always
// pass, and others hardly ever.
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
	changes, ok := d.findChanges(a, b, n)
	if !ok {
		return dst, false
	}
	all, patched := dst, slices.Clone(a)
	for _, c := range changes {
		m, ok := c.mismatch()
		if !ok {
			return dst, false
		}
		d.scheme.Apply(patched, n, c)
		all = append(all, m)
	}
	if !slices.Equal(patched, b) {
		return dst, false
	}
	return all, true
}

// findChanges returns, in order, the changes that would turn a into b, two strings
// of length n, if they are within k mismatches. The fingerprints have yet to confirm them.
func (d *Decoder) findChanges(a, b Vector, n int64) ([]Change, bool) {
	locator, ok := d.findLocator(a, b)
	if !ok {
		return nil, false
	}
	slices.Reverse(locator)
	roots, ok := mersenne.AppendRoots(nil, locator)
	if !ok {
		return nil, false
	}
	changes := make([]Change, len(roots))
	for i, root := range roots {
		if changes[i] = d.changeAt(root, locator, n); changes[i].Position < 0 || changes[i].symbol == 0 {
			return nil, false
		}
	}
	slices.SortFunc(changes, func(x, y Change) int { return cmp.Compare(x.Position, y.Position) })
	return changes, true
}

// findLocator returns the shortest recurrence that the syndromes of a-b obey, if
// its order is at most k. It is the method of Berlekamp and Massey, without divisions.
func (d *Decoder) findLocator(a, b Vector) ([]uint64, bool) {
	for j := range d.difference {
		d.difference[j] = mersenne.Sub(a[j], b[j])
	}
	clear(d.locator)
	locator, older, backup := d.locator[:1], d.older[:1], d.backup
	locator[0], older[0] = 1, 1
	olderError, age := uint64(1), 1
	for j := range 2*d.scheme.K + 1 {
		var e uint64
		for i, c := range locator {
			e = mersenne.MulAdd(c, d.difference[j-i], e)
		}
		if e == 0 {
			age++
			continue
		}
		order := max(len(locator)-1, j+2-len(locator))
		if order > d.scheme.K {
			return nil, false
		}
		backup = append(backup[:0], locator...)
		for i, c := range locator {
			locator[i] = mersenne.Mul(c, olderError)
		}
		locator = locator[:order+1]
		for i, c := range older {
			locator[age+i] = mersenne.Sub(locator[age+i], mersenne.Mul(c, e))
		}
		if age++; len(locator) > len(backup) {
			older, backup, olderError, age = backup, older, e, 1
		}
	}
	return locator, true
}

// changeAt returns the change that a root of the locator stands for. Weighing
// the syndromes by the locator without that root cancels all the others.
func (d *Decoder) changeAt(root uint64, locator []uint64, n int64) Change {
	ofSymbol, ofSquare := d.scheme.halves(d.difference)
	var weight, total, symbolGap, squareGap uint64
	for j := len(locator) - 2; j >= 0; j-- {
		weight = mersenne.MulAdd(weight, root, locator[j+1])
		total = mersenne.MulAdd(total, root, weight)
		symbolGap = mersenne.MulAdd(weight, ofSymbol[j], symbolGap)
		squareGap = mersenne.MulAdd(weight, ofSquare[j], squareGap)
	}
	scale := mersenne.Sub(0, mersenne.Inverse(total))
	return Change{n - 1 - int64(mersenne.Log(root)), mersenne.Mul(symbolGap, scale), mersenne.Mul(squareGap, scale)}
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
