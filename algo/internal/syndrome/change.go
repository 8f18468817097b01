package syndrome

import (
	"slices"

	"github.com/kangaroo/kangaroo/internal/mersenne"
)

// A Change is what is added to the symbol at a position, and to its square, as
// residues. Unlike mismatches, changes add up without the symbols being known.
type Change struct {
	Position       int64
	symbol, square uint64
}

// ChangeOf returns the change that turns A into B.
func ChangeOf(m Mismatch) Change {
	return Change{m.Position, mersenne.Sub(uint64(m.B), uint64(m.A)), mersenne.Sub(uint64(squares[m.B]), uint64(squares[m.A]))}
}

// Plus returns c and d together, at the position of c.
func (c Change) Plus(d Change) Change {
	return Change{c.Position, mersenne.Add(c.symbol, d.symbol), mersenne.Add(c.square, d.square)}
}

// Inverse returns the change that undoes c.
func (c Change) Inverse() Change {
	return Change{c.Position, mersenne.Sub(0, c.symbol), mersenne.Sub(0, c.square)}
}

// IsZero reports whether c changes nothing.
func (c Change) IsZero() bool { return c.symbol == 0 && c.square == 0 }

// Patch turns A into B at some positions of the string of length n that v sketches,
// in the time of [Scheme.Apply].
func (s *Scheme) Patch(v Vector, n int64, mismatches ...Mismatch) {
	changes := make([]Change, len(mismatches))
	for i, m := range mismatches {
		changes[i] = ChangeOf(m)
	}
	s.Apply(v, n, changes...)
}

// Apply makes changes in the string of length n that v sketches. One takes O(k + log n)
// time, but t at once only O((k + t) log² k + t log n).
func (s *Scheme) Apply(v Vector, n int64, changes ...Change) {
	ofSymbol, ofSquare := s.halves(v)
	s.applyToFingerprints(ofSymbol[s.syndromes():], n, changes)
	ofSymbol = ofSymbol[:s.syndromes()]
	if s.appliesSingly(len(changes)) {
		for _, c := range changes {
			point, power := pointOf(c.Position, n), uint64(1)
			for j := range ofSymbol {
				if j < len(ofSquare) {
					ofSquare[j] = mersenne.MulAdd(power, c.square, ofSquare[j])
				}
				ofSymbol[j], power = mersenne.MulAdd(power, c.symbol, ofSymbol[j]), mersenne.Mul(power, point)
			}
		}
		return
	}
	for batch := range slices.Chunk(changes, s.changesAtOnce()) {
		points, toSymbol, toSquare := make([]uint64, len(batch)), make([]uint64, len(batch)), make([]uint64, len(batch))
		for i, c := range batch {
			points[i], toSymbol[i], toSquare[i] = pointOf(c.Position, n), c.symbol, c.square
		}
		s.ring.AddPowerSums([][]uint64{ofSymbol, ofSquare}, points, [][]uint64{toSymbol, toSquare})
	}
}

// applyToFingerprints is Apply for the first few fingerprints alone.
func (s *Scheme) applyToFingerprints(values []uint64, n int64, changes []Change) {
	for _, c := range changes {
		for i := range values {
			values[i] = mersenne.MulAdd(mersenne.Pow(s.bases[i], uint64(n-1-c.Position)), c.symbol, values[i])
		}
	}
}

// pointOf returns the residue whose powers weigh a position in the syndromes of a string of length n.
func pointOf(position, n int64) uint64 { return mersenne.Pow(mersenne.Generator, uint64(n-1-position)) }
