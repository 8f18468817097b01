package sketch

import (
	"fmt"

	"github.com/kangaroo/kangaroo/algo/match"
)

// Join returns the sketch of the string of s followed by that of t.
func (s *Sketch) Join(t *Sketch) (*Sketch, error) {
	if err := checkAlike(s.scheme, t.scheme); err != nil {
		return nil, err
	}
	if t.length > MaxLen-s.length {
		return nil, errTooLong
	}
	return newSketch(s.scheme, s.length+t.length, s.scheme.Empty().Join(s.values(), s.scheme.Shift(t.length), t.values())), nil
}

// TrimPrefix returns the sketch of what follows a prefix. It cannot tell whether
// the string does start with it; if not, the result is the sketch of no string.
func (s *Sketch) TrimPrefix(prefix *Sketch) (*Sketch, error) {
	if err := s.checkPart(prefix); err != nil {
		return nil, err
	}
	rest := s.length - prefix.length
	return newSketch(s.scheme, rest, s.scheme.Empty().Suffix(s.values(), prefix.values(), s.scheme.Shift(rest))), nil
}

// TrimSuffix is [Sketch.TrimPrefix] for the other end.
func (s *Sketch) TrimSuffix(suffix *Sketch) (*Sketch, error) {
	if err := s.checkPart(suffix); err != nil {
		return nil, err
	}
	return newSketch(s.scheme, s.length-suffix.length, s.scheme.Empty().Prefix(s.values(), suffix.values(), s.scheme.Shift(-suffix.length))), nil
}

func (s *Sketch) checkPart(part *Sketch) error {
	if part.length > s.length {
		return fmt.Errorf("cannot trim %d bytes from a string of %d", part.length, s.length)
	}
	return checkAlike(s.scheme, part.scheme)
}

// Repeat returns the sketch of count copies of the string.
func (s *Sketch) Repeat(count int64) (*Sketch, error) {
	switch {
	case s.scheme == nil:
		return nil, errUnmade
	case count < 0:
		return nil, fmt.Errorf("the number of copies, %d, is negative", count)
	case count > 0 && s.length > MaxLen/count:
		return nil, errTooLong
	}
	return newSketch(s.scheme, s.length*count, s.scheme.Empty().Repeat(s.values(), s.scheme.Shift(s.length), count)), nil
}

// Patch returns the sketch of the string with B in place of A at each mismatch,
// of which there may be any number; many at once are far cheaper than one at a time.
// It cannot tell whether the string does have A there.
func (s *Sketch) Patch(mismatches ...match.Mismatch) (*Sketch, error) {
	for _, m := range mismatches {
		if m.Position < 0 || m.Position >= s.length {
			return nil, fmt.Errorf("position %d is outside a string of %d bytes", m.Position, s.length)
		}
	}
	patched := s.Clone()
	if len(mismatches) > 0 { // so s is not the zero Sketch
		s.scheme.Patch(patched.values(), s.length, mismatches...)
	}
	return patched, nil
}
