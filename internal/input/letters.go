package input

import "unicode"

// A trait is a set of facts about a letter, in either case.
type trait uint8

const (
	aminoOnly      trait = 1 << iota // comes first, so that adding it up counts
	nucleotideCode                   // any IUPAC code
	commonBase
	thymine
	uracil
)

var traits = func() (table [256]trait) {
	for t, letters := range map[trait]string{
		aminoOnly:      "EFIJLOPQZ",
		nucleotideCode: "ACGTUNRYSWKMBDHV",
		commonBase:     "ACGTUN",
		thymine:        "T",
		uracil:         "U",
	} {
		for _, letter := range letters {
			table[letter] |= t
			table[unicode.ToLower(letter)] |= t
		}
	}
	return table
}()

// sequenceKind guesses from a sample. A stray letter does not make a protein,
// since that would cost a genome its minus strand.
func sequenceKind(sample []byte) Kind {
	var seen trait
	aminoAcids := 0
	for _, b := range sample {
		seen |= traits[b]
		aminoAcids += int(traits[b] & aminoOnly)
	}
	switch {
	case len(sample) == 0:
		return Empty
	case 20*aminoAcids > len(sample):
		return Protein
	case seen&(thymine|uracil) == uracil:
		return RNA
	}
	return DNA
}

// isBlank reports whether r is white space, or one of the invisible marks that
// pasting and joining files leave behind.
func isBlank(r rune) bool {
	const zeroWidthSpace, byteOrderMark = '\u200b', '\ufeff'
	return unicode.IsSpace(r) || r == zeroWidthSpace || r == byteOrderMark
}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

func isCommentMark(b byte) bool { return b == ';' || b == '#' }
