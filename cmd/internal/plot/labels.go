package plot

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// label returns a name from the input that is short, and fit for any canvas.
func label(name string, maxRunes int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return utf8.RuneError
		}
		return r
	}, name))
	if len(runes) > maxRunes {
		return string(runes[:maxRunes-1]) + "…"
	}
	return string(runes)
}

// recordsLabel names a lone record, and counts several.
func recordsLabel(firstID string, count int64) string {
	if count > 1 {
		return grouped(count) + " records"
	}
	return label(firstID, 45)
}

// runeWidth is a generous guess, since the viewer of an SVG picks the font.
const runeWidth = 0.6 * fontSize

func textWidth(s string) float64 { return runeWidth * float64(utf8.RuneCountInString(s)) }

// grouped writes 48502 as 48,502.
func grouped(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// tickStep returns the least round step that cuts span into at most so many parts.
func tickStep(span, parts int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, step := range []int64{power, 2 * power, 5 * power} {
			if span <= step*parts {
				return step
			}
		}
	}
}
