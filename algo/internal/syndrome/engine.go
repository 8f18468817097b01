package syndrome

import "github.com/kangaroo/kangaroo/dispatch"

// maxHornerK is the largest k that has tables for Horner's rule, at 6 KB for each
// mismatch. Larger ones would be read from memory, more slowly than a chirp transform runs.
const maxHornerK = 1024

// chirpRatios say how many steps of Horner's rule, each for a byte and a point, cost as much
// as a chirp transform does for one byte or one point. NEON's is an estimate.
var chirpRatios = [...]int64{
	dispatch.Generic: 50,
	dispatch.AVX2:    220,
	dispatch.AVX512:  150,
	dispatch.NEON:    200,
}

// usesHorner reports whether Horner's rule is the faster way to append n bytes.
func (s *Scheme) usesHorner(n int) bool {
	points, bytes := int64(Words(s.K)), int64(n)
	// Symbols and squares need a transform each.
	return s.K <= maxHornerK && points*bytes <= chirpRatios[s.Kernels.Tier()]*(points+2*bytes)
}

// BlockLen returns how many bytes Extend needs at once to reach its full speed, of
// O(log k) for each. It is 0 where Horner's rule is faster for any number.
func (s *Scheme) BlockLen() int {
	if s.usesHorner(s.chirp.BlockLen()) {
		return 0
	}
	return s.chirp.BlockLen()
}

// appliesSingly reports whether so many changes are made faster one by one than as a sum of fractions.
func (s *Scheme) appliesSingly(changes int) bool { return changes < 4 || s.K < 32 }

// changesAtOnce is the most changes in one sum of fractions. More would only deepen its tree.
func (s *Scheme) changesAtOnce() int { return 2 * s.K }
