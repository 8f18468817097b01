package match

import "fmt"

// An Alphabet says which text bytes match a pattern byte. It is one of the
// constants below, with or without a wildcard.
type Alphabet uint32

const (
	// Exact matches a byte only with itself.
	Exact Alphabet = iota
	// FoldCase ignores the case of ASCII letters.
	FoldCase
	// Nucleotide is FoldCase with U read as T.
	Nucleotide
	// IUPAC reads nucleotide codes as sets of bases, ignoring case and reading
	// U as T. A text code matches when its set lies within the pattern's, so a
	// run of N in an assembly does not match everything. A text byte that is no
	// code matches nothing.
	IUPAC
	// IUPACIntersect is IUPAC, except that codes match when their sets share a base.
	IUPACIntersect
)

const (
	ruleBits      Alphabet = 0xff
	hasWildcard   Alphabet = 1 << 8
	wildcardShift          = 16
)

// WithWildcard returns a in which w matches every byte, in the pattern and in
// the text. If a ignores case, so does the wildcard.
func (a Alphabet) WithWildcard(w byte) Alphabet {
	return a&ruleBits | hasWildcard | Alphabet(w)<<wildcardShift
}

// String returns the name of the constant, and any wildcard.
func (a Alphabet) String() string {
	if a.Check(nil) != nil {
		return fmt.Sprintf("Alphabet(%d)", uint32(a))
	}
	name := [...]string{"Exact", "FoldCase", "Nucleotide", "IUPAC", "IUPACIntersect"}[a&ruleBits]
	if w, ok := a.Wildcard(); ok {
		return fmt.Sprintf("%s with the wildcard %+q", name, rune(w))
	}
	return name
}

// Matches reports whether the text byte t matches the pattern byte p.
func (a Alphabet) Matches(p, t byte) bool {
	if a.isWildcard(p) || a.isWildcard(t) {
		return true
	}
	switch a & ruleBits {
	case IUPAC:
		return bases[t] != 0 && bases[t]&^bases[p] == 0
	case IUPACIntersect:
		return bases[t]&bases[p] != 0
	}
	return a.canonical(p) == a.canonical(t)
}

// Check returns an error if a is no alphabet, or if pattern holds a byte that
// means nothing in it.
func (a Alphabet) Check(pattern []byte) error {
	rule := a & ruleBits
	if rule > IUPACIntersect || a != rule && a != rule.WithWildcard(a.wildcard()) {
		return fmt.Errorf("unknown alphabet %d", a)
	}
	if rule == IUPAC || rule == IUPACIntersect {
		for i, p := range pattern {
			if bases[p] == 0 && !a.isWildcard(p) {
				return fmt.Errorf("%q at offset %d of the pattern is not an IUPAC nucleotide code", pattern[i:i+1], i)
			}
		}
	}
	return nil
}

// Wildcard returns the wildcard of a, if it has one.
func (a Alphabet) Wildcard() (w byte, ok bool) { return a.wildcard(), a&hasWildcard != 0 }

// Canonical returns a table that maps all the spellings of a symbol to one of them.
// It reports whether bytes other than the wildcard match just when it maps them
// alike, which is not so for IUPAC codes.
func (a Alphabet) Canonical() (table [256]byte, ok bool) {
	for b := range table {
		table[b] = a.canonical(byte(b))
	}
	return table, a&ruleBits < IUPAC
}

func (a Alphabet) wildcard() byte { return byte(a >> wildcardShift) }

func (a Alphabet) isWildcard(b byte) bool {
	return a&hasWildcard != 0 && a.canonical(b) == a.canonical(a.wildcard())
}

// canonical maps the spellings of a symbol to one of them.
func (a Alphabet) canonical(b byte) byte {
	rule := a & ruleBits
	if rule >= FoldCase && 'a' <= b && b <= 'z' {
		b -= 'a' - 'A'
	}
	if rule >= Nucleotide && b == 'U' {
		return 'T'
	}
	return b
}
