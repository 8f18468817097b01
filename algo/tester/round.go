package tester

import (
	"errors"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// roundParams are the sizes of a round.
type roundParams struct {
	n, m, shifts, k    int64
	expectedMismatches float64 // that it compares, of a shift that has just over k
}

// rate is the share of a shift's positions that a round compares.
func (s roundParams) rate() float64 { return -math.Expm1(-s.expectedMismatches / float64(s.k+1)) }

// minPrime is large enough that few of k mismatches share a residue.
func (s roundParams) minPrime() int64 { return 2*s.k + 3 }

// widths returns z and z', for which the pattern's reads and the text's are balanced.
func (s roundParams) widths(prime int64) (z, columns int64) {
	residues := min(prime, s.shifts)
	z = min(int64(math.Ceil(math.Sqrt(float64(residues)*float64(s.n)/float64(s.m)))), residues)
	return z, (residues + z - 1) / z
}

func (s roundParams) reads() float64 {
	z, columns := s.widths(s.minPrime() * 3 / 2)
	return s.rate() * (float64(z)*float64(s.m) + float64(columns)*float64(s.n))
}

// A round is one run of the paper's Algorithm 1.
//
// Its grid is the numbers whose residue modulo a prime is in a random set. A shift
// is c*prime + v*z + u, with u below z, and is compared at the positions j for
// which j+u is on the grid. Those of the pattern depend only on u, and those of
// the text are a window of the grid moved by v*z. So z fingerprints of the pattern
// and z' rolling ones of the text serve all shifts.
type round struct {
	roundParams
	prime, z, columns int64
	residues          []int64
	base              uint64 // of the fingerprints, whose collisions cost only time
}

func (s roundParams) draw(random *rand.Rand) *round {
	r := &round{roundParams: s, base: random.Uint64() | 1}
	for !numeric.IsPrime(uint64(r.prime)) {
		r.prime = s.minPrime() + random.Int64N(s.minPrime())
	}
	r.z, r.columns = s.widths(r.prime)
	gap := func() int64 {
		return int64(min(random.ExpFloat64()*float64(s.k+1)/s.expectedMismatches, float64(r.prime)))
	}
	for residue := gap(); residue < r.prime; residue += 1 + gap() {
		r.residues = append(r.residues, residue)
	}
	return r
}

// grid returns the number that has t of the grid before it.
func (r *round) grid(t int64) int64 {
	size := int64(len(r.residues))
	return t/size*r.prime + r.residues[t%size]
}

// rank returns how many numbers of the grid are below x.
func (r *round) rank(x int64) int64 {
	below, _ := slices.BinarySearch(r.residues, x%r.prime)
	return x/r.prime*int64(len(r.residues)) + int64(below)
}

// A Read is a range of the text or the pattern.
type Read struct {
	InPattern  bool
	Start, End int64
}

// patternReads yields, for each number of the grid, the positions j = number - u.
func (r *round) patternReads() iter.Seq2[int64, Read] {
	return func(yield func(int64, Read) bool) {
		for t := range r.rank(r.m + r.z - 1) {
			if x := r.grid(t); !yield(x, Read{true, max(x-r.z+1, 0), min(x+1, r.m)}) {
				return
			}
		}
	}
}

// textReads yields the positions of column v.
func (r *round) textReads(v int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for start := v * r.z; start < r.n && len(r.residues) > 0; start += r.prime {
			for _, residue := range r.residues {
				if start+residue >= r.n || !yield(start+residue) {
					return
				}
			}
		}
	}
}

// A window is the part of the grid that the shifts with some values of u compare.
type window struct {
	from, to int64
	power    uint64            // base^(to-from)
	matching map[uint64]runSet // the values of u, by the pattern's fingerprint
}

func (r *round) windows(pattern func(int64) byte, stopped func() bool) (windows []window) {
	fingerprints := make([]uint64, r.z)
	for x, read := range r.patternReads() {
		if stopped() {
			return nil
		}
		for j := read.Start; j < read.End; j++ {
			fingerprints[x-j] = fingerprints[x-j]*r.base + uint64(pattern(j))
		}
	}
	for u, fingerprint := range fingerprints {
		from, to := r.rank(int64(u)), r.rank(int64(u)+r.m)
		if last := len(windows) - 1; last < 0 || windows[last].from != from || windows[last].to != to {
			windows = append(windows, window{from, to, power(r.base, to-from), map[uint64]runSet{}})
		}
		matching := windows[len(windows)-1].matching
		matching[fingerprint] = matching[fingerprint].with(single(int64(u)))
	}
	return windows
}

func power(base uint64, exponent int64) uint64 {
	result := uint64(1)
	for ; exponent > 0; exponent, base = exponent/2, base*base {
		if exponent%2 == 1 {
			result *= base
		}
	}
	return result
}

// survivors returns the shifts at which the round sees no mismatch. It gives up,
// with only some of them, if they take more runs than the limit or it is stopped.
// After each column it shows those so far to peek.
func (r *round) survivors(text, pattern func(int64) byte, limit int, stopped func() bool, peek func([]Run)) (shifts runSet, complete bool) {
	windows := r.windows(pattern, stopped)
	var found []Run
	var prefixes []uint64
	for v := range r.columns {
		if len(found) > limit || stopped() {
			return joined(found), false
		}
		prefixes = append(prefixes[:0], 0)
		for h := range r.textReads(v) {
			prefixes = append(prefixes, prefixes[len(prefixes)-1]*r.base+uint64(text(h)))
			if len(prefixes)%pollEvery == 0 && stopped() {
				return nil, false
			}
		}
		width := min(r.z, r.prime-v*r.z)
		for start, column := v*r.z, prefixes; start < r.shifts; start, column = start+r.prime, column[min(len(r.residues), len(column)):] {
			for _, w := range windows {
				if w.to >= int64(len(column)) { // its shifts are past the last
					break
				}
				for _, u := range w.matching[column[w.to]-column[w.from]*w.power] {
					u = u.within(0, min(width, r.shifts-start))
					if u.Count > 0 {
						found = append(found, Run{start + u.Start, u.Step, u.Count})
					}
				}
			}
		}
		peek(found)
	}
	return joined(found), true
}

// rounds yields the rounds of the non-adaptive engine, which depend only on the seed.
func (pr problem) rounds() iter.Seq[*round] {
	s, count := pr.plan()
	random := rand.New(rand.NewPCG(param.Rand(pr.Seed).Uint64(), 1))
	return func(yield func(*round) bool) {
		for range count {
			if !yield(s.draw(random)) {
				return
			}
		}
	}
}

// Reads lists what [NonAdaptive] may read, with these options and lengths, to
// rule out shifts, so that storage can fetch it in one batch. The seed must be
// set. A shift that is left, which is seldom more than K from the pattern, is
// then sampled at some (m/K)·log n more places.
func Reads(textLen, patternLen int64, opts Options) (iter.Seq[Read], error) {
	pr, err := newProblem(textLen, patternLen, opts)
	if err != nil {
		return nil, err
	}
	if opts.Seed == 0 {
		return nil, errors.New("the reads depend on the seed, which is not set")
	}
	return func(yield func(Read) bool) {
		for r := range pr.rounds() {
			for _, read := range r.patternReads() {
				if !yield(read) {
					return
				}
			}
			for v := range r.columns {
				for h := range r.textReads(v) {
					if !yield(Read{false, h, h + 1}) {
						return
					}
				}
			}
		}
	}, nil
}
