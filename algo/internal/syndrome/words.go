package syndrome

import (
	"github.com/kangaroo/kangaroo/algo/internal/syndrome/internal/polynomial"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/kernels"
)

// A WordScheme sketches strings whose symbols are residues, and have weights. The
// total weight takes the place of the last fingerprint, at the point 1, so it
// follows every join and split. Of Scheme's methods, those for bytes do not apply.
type WordScheme struct {
	*Scheme
	step Vector
}

// A WordMismatch is a position at which one string has the word A and another has B.
type WordMismatch struct {
	Position int64
	A, B     uint64
}

// NewWordScheme returns the scheme for k mismatches whose fingerprint the seed picks.
func NewWordScheme(k int, seed uint64) WordScheme {
	set, _ := kernels.For(dispatch.Auto) // which every CPU has
	s := &Scheme{K: k, Seed: seed, Kernels: set, ring: polynomial.For(set), bases: [fingerprints]uint64{2 + seed%(mersenne.P-3), 1}}
	return WordScheme{s, s.Shift(1)}
}

func (s *Scheme) weightIndex() int { return 2*s.K + fingerprints }

// Weight returns the weight of the string that v sketches.
func (s WordScheme) Weight(v Vector) int64 { return int64(v[s.weightIndex()]) }

// AddWeight adds to the weight of the string that v sketches, which must stay below MaxLen.
func (s WordScheme) AddWeight(v Vector, weight int64) { v[s.weightIndex()] += uint64(weight) }

// ExtendWord appends a word of no weight to the string that v sketches.
func (s WordScheme) ExtendWord(v Vector, word uint64) {
	for j, point := range s.step {
		if j == s.weightIndex() {
			word = mersenne.Mul(word, word)
		} else {
			v[j] = mersenne.MulAdd(v[j], point, word)
		}
	}
}

// AppendWordMismatches is AppendMismatches for the sketches of a WordScheme. It ignores weights.
func (d *Decoder) AppendWordMismatches(dst []WordMismatch, a, b Vector, n int64) ([]WordMismatch, bool) {
	changes, _, ok := d.findChanges(a, b, n, fingerprints-1)
	if !ok {
		return dst, false
	}
	inverses := make([]uint64, len(changes))
	for i, c := range changes {
		inverses[i] = c.symbol
	}
	mersenne.InvertAll(inverses)
	for i, c := range changes {
		sum := mersenne.Mul(c.square, inverses[i])
		word := mersenne.Mul(mersenne.Sub(sum, c.symbol), (mersenne.P+1)/2)
		dst = append(dst, WordMismatch{c.Position, word, mersenne.Add(word, c.symbol)})
	}
	return dst, true
}
