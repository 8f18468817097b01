package grep

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A view hides accents and CRs. It must not when those are what a pattern asks for.

// composes reports whether to search text in NFC.
func (q Query) composes() bool { return !q.Bytes && !slices.ContainsFunc(q.Patterns, q.namesAccents) }

// namesAccents reports whether a pattern has some apart from a letter: by their class or their
// numbers, or as themselves at its start, after an operator or at an end of a range.
func (q Query) namesAccents(pattern string) bool {
	first, _ := utf8.DecodeRuneInString(pattern)
	if isAccent(first) {
		return true
	}
	if q.Syntax == Fixed || !strings.ContainsAny(pattern, `\[(|`) {
		return false
	}
	return slices.ContainsFunc(namedCharacters().FindAllStringSubmatch(pattern, -1), func(named []string) bool {
		number, _ := strconv.ParseInt(named[2], 16, 32)
		afterOperator, _ := utf8.DecodeRuneInString(named[3])
		return named[1] != "" || isAccent(rune(number)) || isReplaced(string(rune(number))) || isAccent(afterOperator) || isReplaced(named[4])
	})
}

var namedCharacters = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\\(?:p\{?(M[nce]?\b|Mark|Inherited)|x\{([[:xdigit:]]+)\}|.)|[]\[(|).^*+?]([\pM])|([^[:ascii:]]-[^[:ascii:]])`)
})

// isAccent reports whether NFC may join a character to the one before.
func isAccent(r rune) bool {
	return r >= utf8.RuneSelf && !norm.NFC.PropertiesString(string(r)).BoundaryBefore()
}

// isReplaced reports whether NFC changes some characters, as it does the Ohm sign to an omega.
func isReplaced(characters string) bool { return !norm.NFC.IsNormalString(characters) }

// keepsCRs reports whether a CR is a character like any other, and no part of a line's end.
func (q Query) keepsCRs() bool {
	return q.Bytes || q.NULTerminated || slices.ContainsFunc(q.Patterns, q.needsCR)
}

// needsCR passes over an optional CR and one in a class. Those are written to cope with line ends, not to find them.
func (q Query) needsCR(pattern string) bool {
	if q.Syntax == Fixed || !strings.ContainsAny(pattern, "\r\\") {
		return strings.Contains(pattern, "\r")
	}
	re, err := parse(pattern)
	return err == nil && hasLiteralCR(re)
}

func hasLiteralCR(re *syntax.Regexp) bool {
	if re.Op == syntax.OpLiteral {
		return slices.Contains(re.Rune, '\r')
	}
	isOptional := re.Op == syntax.OpQuest || re.Op == syntax.OpStar || re.Op == syntax.OpRepeat && re.Min == 0
	return !isOptional && slices.ContainsFunc(re.Sub, hasLiteralCR)
}
