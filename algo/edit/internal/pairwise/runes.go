package pairwise

import (
	"context"
	"unicode/utf8"
	"unsafe"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// Strings are compared by runes through numbers, which are bytes unless there are too many.
// ASCII keeps its values, so that an alphabet applies. Other runes need only tell which of
// the first string they are.
const otherNumber = utf8.RuneSelf // of a rune that the first string lacks

// NextRune returns the first rune of s, and its size. A byte that is not UTF-8 gets a value
// of its own, past those of Unicode, so that it matches only itself.
func NextRune(s string) (r rune, size int) {
	r, size = utf8.DecodeRuneInString(s)
	if r == utf8.RuneError && size == 1 {
		return utf8.MaxRune + rune(s[0]), 1
	}
	return r, size
}

// RuneDistance is [Comparer.Distance] by runes. Any wildcard must be ASCII.
func (c Comparer) RuneDistance(a, b string, k int) int {
	if isASCII(bytesOf(a)) && isASCII(bytesOf(b)) {
		return c.Distance(context.Background(), bytesOf(a), bytesOf(b), k)
	}
	a, b = c.trimRunes(a, b)
	if distance, ok := c.tryRuneDiagonals(a, b, k); ok {
		return distance
	}
	return c.numberedDistance(a, b, k)
}

func (c Comparer) numberedDistance(a, b string, k int) int {
	var slots [256]slot
	var rowBuffer, columnBuffer [256]byte
	small := numbering{slots: slots[:], last: otherNumber}
	if rows, ok := appendNumbers(rowBuffer[:0], &small, a, true); ok {
		columns, _ := appendNumbers(columnBuffer[:0], &small, b, false)
		return c.Distance(context.Background(), rows, columns, k)
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	// A rune that needs a slot has two bytes, or is one of the 128 that stand for a byte.
	w.slots = numeric.Resize(w.slots, numeric.CeilPowerOfTwo(min(len(a)+256, 2*utf8.MaxRune)))
	clear(w.slots)
	wide := numbering{slots: w.slots, last: otherNumber}
	w.numbers, _ = appendNumbers(w.numbers[:0], &wide, a, true)
	m := len(w.numbers)
	w.numbers, _ = appendNumbers(w.numbers, &wide, b, false)
	rows, columns := w.numbers[:m], w.numbers[m:]
	if gap := abs(len(rows) - len(columns)); gap > k || len(columns) == 0 {
		return min(gap-1, k) + 1
	}
	layOut(&w.band, c, rows, columns, int(wide.last)+1)
	return w.band.distance(context.Background(), min(k, max(len(rows), len(columns))), c.firstWidth(), nil)
}

// bytesOf returns a view of s, which must not be written to.
func bytesOf(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

func isASCII(s []byte) bool {
	const topBits = 0x8080808080808080
	var all uint64
	switch {
	case len(s) > 8:
		all = loadWord(s, len(s)-8)
	case len(s) >= 4:
		return loadShort(s)&topBits == 0
	default:
		return len(s) == 0 || s[0]|s[len(s)/2]|s[len(s)-1] < utf8.RuneSelf
	}
	for ; len(s) >= 32; s = s[32:] {
		all |= loadWord(s, 0) | loadWord(s, 8) | loadWord(s, 16) | loadWord(s, 24)
	}
	for ; len(s) >= 8; s = s[8:] {
		all |= loadWord(s, 0)
	}
	return all&topBits == 0
}

// trimRunes drops the whole runes that a and b both start or end with.
func (c Comparer) trimRunes(a, b string) (restOfA, restOfB string) {
	c.relation = equalities[match.Exact]
	prefix := c.commonRunes(a, b)
	a, b = a[prefix:], b[prefix:]
	suffix := c.commonSuffix(bytesOf(a), bytesOf(b))
	for isInsideRune(a, len(a)-suffix) {
		suffix--
	}
	return a[:len(a)-suffix], b[:len(b)-suffix]
}

// commonRunes returns the bytes of the whole runes that a and b start with, under the exact
// alphabet. It may leave out some continuation bytes that belong to no rune.
func (c Comparer) commonRunes(a, b string) int {
	n := c.commonPrefix(bytesOf(a), bytesOf(b))
	for n > 0 && (isInsideRune(a, n) || isInsideRune(b, n)) {
		n--
	}
	return n
}

func isInsideRune(s string, i int) bool { return i < len(s) && !utf8.RuneStart(s[i]) }

// A numbering is a hash table, with linear probing, that is at most half full.
type numbering struct {
	slots []slot // a power of two
	last  uint32 // of the numbers so far
}

type slot struct {
	r      rune // 0 if it is free
	number uint32
}

// appendNumbers appends those of the runes of s. With add it numbers the new ones, and
// reports false if S cannot hold them.
func appendNumbers[S symbol](dst []S, t *numbering, s string, add bool) ([]S, bool) {
	size := uint64(len(t.slots))
	for i, r := range s {
		if r < utf8.RuneSelf {
			dst = append(dst, S(r))
			continue
		}
		if r == utf8.RuneError {
			r, _ = NextRune(s[i:])
		}
		at := uint64(uint32(r)*0x9e3779b1) * size >> 32
		for t.slots[at].r != r && t.slots[at].r != 0 {
			at = (at + 1) & (size - 1)
		}
		if add && t.slots[at].r == 0 {
			if S(t.last+1) == 0 {
				return nil, false
			}
			t.last++
			t.slots[at] = slot{r, t.last}
		}
		dst = append(dst, S(max(t.slots[at].number, otherNumber)))
	}
	return dst, true
}
