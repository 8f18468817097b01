// Package sketch finds the bytes in which two strings differ from a few words
// about each, and searches a stream for a pattern without keeping either. Use it
// for strings that are on different hosts, or too long for memory; package hamming
// is much faster with a pattern that fits.
//
// A [Sketch] for k mismatches, after Clifford, Kociumaka and Porat, is 3k+3 words.
// Writing to it costs O(log k) for each byte, or O(k) vector lanes where that is
// faster. Joining and splitting cost O(k + log n), repeating O(k log n), and patching
// t bytes O((k+t) log² k + t log n). Comparing strings with t mismatches costs
// O(k log t + t log² t), and O(t log t) for each of the 61 bits of a word; to find that
// there are too many costs O(k log² k).
//
// Strings within k mismatches always give exactly those. Strings of length n that
// are further apart are mistaken for close ones with a probability of about
// (n/2^61)², over a random seed that they do not depend on. Someone who knows the
// seed can make such strings.
//
// [Blocks] is a sketch of the hashes of a string's blocks. It tells which blocks differ,
// however many bytes do.
//
// A [Pattern] is the sketches of prefixes of doubling length, for streaming
// k-mismatch in memory that is polynomial in k and logarithmic in the pattern's length.
package sketch

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
)

const (
	// MaxK is the most mismatches that a sketch can hold, 65,536.
	MaxK = syndrome.MaxK
	// MaxLen is the length of the longest string, 2^60.
	MaxLen = syndrome.MaxLen
)

// ErrTooMany is the error of [Sketch.Diff] for strings with more than k mismatches,
// and of [Blocks.Diff] for more than k differing blocks.
var ErrTooMany = errors.New("more mismatches than the sketches can hold")

var (
	errTooLong = fmt.Errorf("the string would be longer than %d bytes", MaxLen)
	errUnmade  = errors.New("the sketch has been neither made by New or NewBlocks nor read from a file")
)

// Options adjusts a sketch or a pattern. The zero value is the right default.
type Options struct {
	// Seed picks the fingerprints. Only sketches with the same seed can be compared,
	// so for [New] and [NewBlocks], 0 is a seed like any other. For [Compile] it means
	// a random one.
	Seed uint64
	Tier dispatch.Tier
}

// A Sketch stands for a string. It comes from [New] or [Sketch.UnmarshalBinary].
// Only Write, Reset and UnmarshalBinary change it; the other methods are safe for
// concurrent use. A sketch may be its own argument, as in s.Join(s), and a sketch
// that a method returns is a new one, which changes on its own. To copy one, use
// [Sketch.Clone]: an assignment shares its memory.
type Sketch struct {
	scheme *syndrome.Scheme
	length int64
	state  *backlog[byte]
}

func newSketch(scheme *syndrome.Scheme, length int64, values syndrome.Vector) *Sketch {
	return &Sketch{scheme, length, &backlog[byte]{extend: scheme.Extend, batchLen: scheme.BlockLen(), values: values}}
}

func (s *Sketch) values() syndrome.Vector { return s.state.settled() }

// New returns the sketch of the empty string, for up to k mismatches. Writing builds
// tables that all sketches derived from it share: 6 KB for each mismatch up to 1,024,
// and for a k of hundreds or more, 250 to 500 bytes. It then also holds back up to
// 10k bytes, which the next call of another method has to take in, in O(k log k) time.
func New(k int, opts Options) (*Sketch, error) {
	scheme, err := syndrome.NewScheme(k, opts.Seed, opts.Tier)
	if err != nil {
		return nil, err
	}
	return newSketch(scheme, 0, scheme.Empty()), nil
}

// K returns how many mismatches the sketch can hold.
func (s *Sketch) K() int { return s.parameters().K }

// Seed returns the seed that the sketch was made with.
func (s *Sketch) Seed() uint64 { return s.parameters().Seed }

// parameters is the scheme, or zeros for the zero Sketch.
func (s *Sketch) parameters() *syndrome.Scheme { return cmp.Or(s.scheme, &syndrome.Scheme{}) }

// Len returns the length of the string.
func (s *Sketch) Len() int64 { return s.length }

// Write appends p to the string. It fails only past [MaxLen].
func (s *Sketch) Write(p []byte) (int, error) {
	switch {
	case s.scheme == nil:
		return 0, errUnmade
	case int64(len(p)) > MaxLen-s.length:
		return 0, errTooLong
	}
	s.state.write(p)
	s.length += int64(len(p))
	return len(p), nil
}

// Reset makes the string empty.
func (s *Sketch) Reset() {
	if s.scheme != nil {
		s.state.reset()
	}
	s.length = 0
}

// Clone returns a copy of s.
func (s *Sketch) Clone() *Sketch {
	if s.scheme == nil {
		return new(Sketch)
	}
	return newSketch(s.scheme, s.length, slices.Clone(s.values()))
}

// Diff returns, in order, every mismatch between the string of s and that of t.
// If there are more than k, the error is [ErrTooMany]. Different lengths or
// parameters are other errors.
func (s *Sketch) Diff(t *Sketch) ([]match.Mismatch, error) {
	if err := checkAlike(s.scheme, t.scheme); err != nil {
		return nil, err
	}
	if err := checkLengths(s.length, t.length); err != nil {
		return nil, err
	}
	mismatches, ok := s.scheme.NewDecoder().AppendMismatches(nil, s.values(), t.values(), s.length)
	if !ok {
		return nil, ErrTooMany
	}
	return mismatches, nil
}

func checkLengths(a, b int64) error {
	if a != b {
		return fmt.Errorf("the sketches are of different lengths, %d and %d bytes", a, b)
	}
	return nil
}

func checkAlike(s, t *syndrome.Scheme) error {
	switch {
	case s == nil || t == nil:
		return errUnmade
	case s.K != t.K:
		return fmt.Errorf("the sketches are for different numbers of mismatches, %d and %d", s.K, t.K)
	case s.Seed != t.Seed:
		return fmt.Errorf("the sketches have different seeds, %d and %d", s.Seed, t.Seed)
	}
	return nil
}
