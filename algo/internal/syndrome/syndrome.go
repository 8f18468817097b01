// Package syndrome is the algebra of the k-mismatch sketch of Clifford, Kociumaka
// and Porat, on bare vectors whose lengths the caller keeps track of.
//
// A string is read as a polynomial, last symbol lowest, and its sketch is that
// polynomial's values at some points. So sketches join and split point by point,
// and the difference of two is the syndrome of a Reed-Solomon code.
package syndrome

import (
	"fmt"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome/internal/polynomial"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

const (
	// MaxK is the most mismatches that a sketch can hold.
	MaxK = 1 << 16
	// MaxLen is the length of the longest string.
	MaxLen int64 = 1 << 60

	fingerprints = 2
)

// A Mismatch is a position at which one string has the symbol A and another has B.
type Mismatch = match.Mismatch

// A Vector has a residue for each point: 2k+1 syndromes of the symbols, the
// fingerprints, and k syndromes of the symbols' squares. It is a sketch, or a
// shift: the points raised to some length. The receiver of a method may also be any
// of its operands.
type Vector []uint64

// Words returns the length of a Vector.
func Words(k int) int { return 3*k + 1 + fingerprints }

// squares holds 3x² modulo 257. Like x² itself, it tells two bytes from their
// difference, and because -3 is no square, it is never 256.
var squares = func() (table [256]byte) {
	for x := range table {
		table[x] = byte(3 * x * x % 257)
	}
	return table
}()

// A Scheme makes sketches that can be compared. It is immutable.
type Scheme struct {
	K       int
	Seed    uint64
	Kernels kernels.Set

	bases [fingerprints]uint64
	ring  *polynomial.Ring
	chirp *polynomial.Chirp

	// Tables are built on first use, since to decode takes none.
	horner            func() (ofSymbol, ofSquare *kernels.Horner)
	fingerprintHorner func() *kernels.Horner
}

// NewScheme returns the scheme for k mismatches whose fingerprints the seed picks.
func NewScheme(k int, seed uint64, tier dispatch.Tier) (*Scheme, error) {
	if k < 0 || k > MaxK {
		return nil, fmt.Errorf("the number of mismatches, %d, is not between 0 and %d", k, MaxK)
	}
	kernelSet, err := kernels.For(tier)
	if err != nil {
		return nil, err
	}
	s := &Scheme{K: k, Seed: seed, Kernels: kernelSet, ring: polynomial.For(kernelSet)}
	for i := range s.bases {
		s.bases[i] = randomPoint(seed, i+1)
	}
	s.chirp = s.ring.NewChirp(s.syndromes())
	s.horner = sync.OnceValues(func() (*kernels.Horner, *kernels.Horner) {
		ofSymbol, ofSquare := s.halves(s.Shift(1))
		return kernels.NewHorner(kernelSet, ofSymbol), kernels.NewHorner(kernelSet, ofSquare)
	})
	s.fingerprintHorner = sync.OnceValue(func() *kernels.Horner { return kernels.NewHorner(kernelSet, s.bases[:]) })
	return s, nil
}

// randomPoint returns point i of a seed, from 1.
func randomPoint(seed uint64, i int) uint64 { return 2 + splitMix(seed, uint64(i))%(mersenne.P-3) }

// splitMix returns output i of SplitMix64. Stored sketches depend on it.
func splitMix(seed, i uint64) uint64 {
	z := seed + i*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// syndromes returns how many syndromes of the symbols a Vector starts with.
func (s *Scheme) syndromes() int { return 2*s.K + 1 }

func (s *Scheme) halves(v Vector) (ofSymbol, ofSquare Vector) {
	return v[:s.syndromes()+fingerprints], v[s.syndromes()+fingerprints:]
}

// Empty returns the sketch of the empty string.
func (s *Scheme) Empty() Vector { return make(Vector, Words(s.K)) }

// Shift returns the points raised to the power n, which may be negative.
func (s *Scheme) Shift(n int64) Vector {
	if n < 0 {
		n += mersenne.P - 1
	}
	shift := s.Empty()
	step, power := mersenne.Pow(mersenne.Generator, uint64(n)), uint64(1)
	for j := range s.syndromes() {
		shift[j], power = power, mersenne.Mul(power, step)
	}
	for i, base := range s.bases {
		shift[s.syndromes()+i] = mersenne.Pow(base, uint64(n))
	}
	ofSymbol, ofSquare := s.halves(shift)
	copy(ofSquare, ofSymbol)
	return shift
}

// Extend appends symbols to the string that v sketches. For n of them it takes
// O((n+k) log k) time; see [Scheme.BlockLen].
func (s *Scheme) Extend(v Vector, symbols []byte) {
	for len(symbols) > 0 {
		n := min(len(symbols), s.chirp.BlockLen())
		if s.usesHorner(n) {
			s.extendByHorner(v, symbols)
			return
		}
		s.extendByChirp(v, symbols[:n])
		symbols = symbols[n:]
	}
}

func (s *Scheme) extendByHorner(v Vector, symbols []byte) {
	ofSymbol, ofSquare := s.halves(v)
	symbolHorner, squareHorner := s.horner()
	var squared [1024]byte
	for chunk := range slices.Chunk(symbols, len(squared)) {
		symbolHorner.Extend(ofSymbol, chunk)
		squareHorner.Extend(ofSquare, square(squared[:], chunk))
	}
}

func (s *Scheme) extendByChirp(v Vector, symbols []byte) {
	ofSymbol, ofSquare := s.halves(v)
	squared, loan := numeric.Borrow[byte](len(symbols))
	defer loan.Return()
	polynomial.Extend(s.chirp, ofSymbol[:s.syndromes()], symbols)
	s.fingerprintHorner().Extend(ofSymbol[s.syndromes():], symbols)
	polynomial.Extend(s.chirp, ofSquare, square(squared, symbols))
}

// square returns the squares of symbols, in the memory of dst.
func square(dst, symbols []byte) []byte {
	dst = dst[:len(symbols)]
	for i, symbol := range symbols {
		dst[i] = squares[symbol]
	}
	return dst
}

// Add adds w to v, and returns it.
func (v Vector) Add(w Vector) Vector {
	for j := range v {
		v[j] = mersenne.Add(v[j], w[j])
	}
	return v
}

// Subtract takes w from v, and returns it.
func (v Vector) Subtract(w Vector) Vector {
	for j := range v {
		v[j] = mersenne.Sub(v[j], w[j])
	}
	return v
}

// Join sets v to the sketch of AB, given the shift of B's length, and returns it.
func (v Vector) Join(a, shift, b Vector) Vector {
	for j := range v {
		v[j] = mersenne.MulAdd(a[j], shift[j], b[j])
	}
	return v
}

// Suffix sets v to the sketch of B, given the shift of its length, and returns it.
func (v Vector) Suffix(ab, a, shift Vector) Vector {
	for j := range v {
		v[j] = mersenne.Sub(ab[j], mersenne.Mul(a[j], shift[j]))
	}
	return v
}

// Prefix sets v to the sketch of A, given the shift of minus B's length, and returns it.
func (v Vector) Prefix(ab, b, unshift Vector) Vector {
	for j := range v {
		v[j] = mersenne.Mul(mersenne.Sub(ab[j], b[j]), unshift[j])
	}
	return v
}

// Repeat appends to v so many copies of B, given the shift of its length, and returns it.
func (v Vector) Repeat(b, shift Vector, count int64) Vector {
	b, shift = slices.Clone(b), slices.Clone(shift)
	for ; count > 0; count /= 2 {
		if count%2 == 1 {
			v.Join(v, shift, b)
		}
		b.Join(b, shift, b)
		for j, x := range shift {
			shift[j] = mersenne.Mul(x, x)
		}
	}
	return v
}
