package wordlist

import (
	"regexp/syntax"
	"unicode"
	"unicode/utf8"
)

// An alphabet reads symbols, with their case folded if that is ignored, and gives each a code
// of one byte for the index. Different symbols may share a code, and none has code 0.
//
// A word that must be whole is indexed with a pad on each side, which is the code of all that
// may stand there. So a short word has seeds that are rare, although its letters are not.
type alphabet struct {
	byteSymbols [256]rune
	byteCodes   [256]byte // 0 for a byte that is no symbol by itself
	pad         byte      // also the code of what lies beyond a text; 0 without pads
	pads        int       // on each side: 0 or 1

	isBytes, folds, hasWords bool
}

func newAlphabet(opts Options) *alphabet {
	a := &alphabet{isBytes: opts.Bytes, folds: opts.IgnoreCase, hasWords: opts.Words}
	if opts.Words || opts.Whole {
		a.pad, a.pads = '\x7f', 1
	}
	for b := range rune(256) {
		if b < utf8.RuneSelf || a.isBytes {
			a.byteSymbols[b] = a.fold(b)
			a.byteCodes[b] = a.newCode(a.byteSymbols[b])
		}
	}
	return a
}

// fold returns the least of the symbols that match r.
func (a *alphabet) fold(r rune) rune {
	least := r
	if a.folds {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			least = min(least, other)
		}
	}
	return least
}

func (a *alphabet) isWord(symbol rune) bool {
	if symbol < utf8.RuneSelf || a.isBytes {
		return syntax.IsWordChar(symbol)
	}
	return unicode.IsLetter(symbol) || unicode.IsMark(symbol) || unicode.IsDigit(symbol)
}

func (a *alphabet) codeOf(symbol rune) byte {
	if symbol < utf8.RuneSelf {
		return a.byteCodes[symbol]
	}
	return a.newCode(symbol)
}

func (a *alphabet) newCode(symbol rune) byte {
	switch {
	case a.hasWords && !a.isWord(symbol):
		return a.pad
	case 0 < symbol && symbol < utf8.RuneSelf:
		return byte(symbol)
	}
	return 0x80 | byte(symbol^symbol>>7)
}

func (a *alphabet) symbolAt(text []byte, at int) (symbol rune, size int) {
	if b := text[at]; a.byteCodes[b] != 0 {
		return a.byteSymbols[b], 1
	}
	return a.decode(text[at:])
}

func (a *alphabet) decode(text []byte) (symbol rune, size int) {
	symbol, size = utf8.DecodeRune(text)
	return a.fold(symbol), size
}

func (a *alphabet) symbolsIn(text []byte) int {
	if a.isBytes {
		return len(text)
	}
	return utf8.RuneCount(text)
}

// before returns the offset of the symbol that ends at one.
func (a *alphabet) before(text []byte, at int) int {
	if a.byteCodes[text[at-1]] != 0 {
		return at - 1
	}
	_, size := utf8.DecodeLastRune(text[:at])
	return at - size
}

// isWordAt takes any offset up to the length of text.
func (a *alphabet) isWordAt(text []byte, at int) bool {
	if at == len(text) {
		return false
	}
	symbol, _ := a.symbolAt(text, at)
	return a.isWord(symbol)
}

// firstCodes returns those of the first eight symbols of text, the first in the low byte.
func (a *alphabet) firstCodes(text []byte) (codes uint64) {
	for shift, at := 0, 0; shift < 64; shift += 8 {
		code, size := a.pad, 0
		if at < len(text) {
			code, size = a.byteCodes[text[at]], 1
			if code == 0 {
				code, size = a.decodeCode(text[at:])
			}
		}
		codes |= uint64(code) << shift
		at += size
	}
	return codes
}

// appendCodes appends those of the first n symbols of text, or of all.
func (a *alphabet) appendCodes(dst, text []byte, n int) []byte {
	for ; n > 0 && len(text) > 0; n-- {
		code, size := a.byteCodes[text[0]], 1
		if code == 0 {
			code, size = a.decodeCode(text)
		}
		dst, text = append(dst, code), text[size:]
	}
	return dst
}

func (a *alphabet) decodeCode(text []byte) (code byte, size int) {
	symbol, size := a.decode(text)
	return a.codeOf(symbol), size
}
