package syndrome

import (
	"encoding/binary"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome/internal/polynomial"
	"github.com/kangaroo/kangaroo/internal/mersenne"
)

// A BlockScheme sketches a string by the hashes of its blocks. Its vectors end before
// the squares, so they tell which hashes differ, but not what those are.
type BlockScheme struct {
	*Scheme
	powers [mersenne.SumTerms]uint64 // of the hash's point, from the highest down to 1
}

// BlockWords returns the length of the vectors of a BlockScheme.
func BlockWords(k int) int { return Words(k) - k }

// ForBlocks returns the block scheme with the parameters of s.
func (s *Scheme) ForBlocks() *BlockScheme {
	b := &BlockScheme{Scheme: s}
	point, power := randomPoint(s.Seed, fingerprints+1), uint64(1)
	for i := len(b.powers) - 1; i >= 0; i-- {
		b.powers[i], power = power, mersenne.Mul(power, point)
	}
	return b
}

// digitLen is the most bytes that always make a residue.
const digitLen = 7

// Hash returns the hash of a block, given that of its first n bytes, and the rest. A block
// is read as a polynomial with a little-endian coefficient in every 7 bytes, the last
// lowest, and its hash is the value at a random point. Stored sketches depend on that.
func (s *BlockScheme) Hash(hash uint64, n int64, rest []byte) uint64 {
	if filled := int(n % digitLen); filled > 0 {
		take := min(digitLen-filled, len(rest))
		hash, rest = mersenne.Add(hash, littleEndian(rest[:take])<<(8*filled)), rest[take:]
	}
	for len(rest) > digitLen { // so that a word can be loaded
		digits := min((len(rest)-1)/digitLen, len(s.powers)-1)
		powers := s.powers[len(s.powers)-1-digits:]
		sum := mersenne.Sum{}.AddMul(hash, powers[0])
		for i, power := range powers[1:] {
			sum = sum.AddMul(binary.LittleEndian.Uint64(rest[digitLen*i:digitLen*i+8])&(1<<(8*digitLen)-1), power)
		}
		hash, rest = sum.Residue(), rest[digitLen*digits:]
	}
	if len(rest) > 0 {
		hash = mersenne.MulAdd(hash, s.powers[len(s.powers)-2], littleEndian(rest))
	}
	return hash
}

func littleEndian(b []byte) (x uint64) {
	for i, c := range b {
		x |= uint64(c) << (8 * i)
	}
	return x
}

// HashesAtOnce returns how many hashes ExtendHashes needs at once to reach its full speed.
func (s *BlockScheme) HashesAtOnce() int { return s.chirp.BlockLen() }

// ExtendHashes appends hashes to the string of them that v sketches.
func (s *BlockScheme) ExtendHashes(v Vector, hashes []uint64) {
	polynomial.Extend(s.chirp, v[:s.syndromes()], hashes)
	values := v[s.syndromes():]
	for _, hash := range hashes {
		for i, base := range s.bases {
			values[i] = mersenne.MulAdd(values[i], base, hash)
		}
	}
}

// Differing returns, in order, the positions at which two strings of n hashes differ.
// It reports false if there are more than k.
func (s *BlockScheme) Differing(a, b Vector, n int64) ([]int64, bool) {
	d := s.NewDecoder()
	d.difference = d.difference[:BlockWords(s.K)]
	changes, _, ok := d.findChanges(a, b, n, fingerprints)
	positions := make([]int64, len(changes))
	for i, c := range changes {
		positions[i] = c.Position
	}
	return positions, ok
}
