package wordlist

import "math/bits"

// Three filters come before a word is aligned with the text. None loses a match.
//
//	trigramTable   at each symbol: the lengths of seed that may end here
//	signature      for each entry of the seed: are enough of its word's symbols nearby?
//	leastEdits     the edits of the codes on each side, up to eight; for many edits, filterStarts

// A trigramTable is the masks of a shift-or search, over three codes at a time. The state has
// a bit for each length of seed in each of its bytes: the low byte for seeds that end at this
// symbol, the next for those that end one later, and so on. A set bit rules a length out.
type trigramTable [1 << (3 * trigramBits)]uint64

// trigramBits of each code keep the letters apart, whatever their case, and also the digits.
const (
	trigramBits = 5
	trigramMask = 1<<trigramBits - 1
)

// nextTrigram drops the oldest code.
func nextTrigram(trigram uint, code byte) uint {
	return (trigram<<trigramBits | uint(code&trigramMask)) % uint(len(trigramTable{}))
}

// keyLen needs that no code is 0.
func keyLen(key uint64) int { return (bits.Len64(key) + 7) / 8 }

// tests returns how many trigrams a seed has.
func tests(length int) int { return max(length-2, 1) }

func newTrigramTable() *trigramTable {
	var none uint64
	for length := 1; length <= maxSeedLen; length++ {
		none |= 0x0101010101010101 << (length - 1) & lowBytes(tests(length))
	}
	t := new(trigramTable)
	for i := range t {
		t[i] = none
	}
	return t
}

func (t *trigramTable) add(key uint64) {
	length := keyLen(key)
	for later := range tests(length) {
		codes, bit := key>>(8*later), uint64(1)<<(8*later+length-1)
		trigram := nextTrigram(nextTrigram(nextTrigram(0, byte(codes>>16)), byte(codes>>8)), byte(codes))
		if t[trigram]&bit == 0 {
			continue
		}
		// Any codes may come before a seed that is shorter than a trigram.
		for ; trigram < uint(len(t)); trigram += 1 << (trigramBits * min(length, 3)) {
			t[trigram] &^= bit
		}
	}
}

// passAll makes every symbol a place to look.
func (t *trigramTable) passAll() {
	for i := range t {
		t[i] &^= 1
	}
}

// sides is up to eight codes on each side of a seed, the nearest in the low byte.
type sides struct{ left, right uint64 }

// A signature is four sets of codes: those near a seed and those further off, on each side.
// A code of a word that is not in the text's set must be lost to an edit.
type signature struct{ near, far uint64 }

const nearLen = 4

// setOf returns those of both sides from one distance up to another.
func (s sides) setOf(from, to int) (set uint64) {
	var left, right uint32
	for i := from; i < to; i++ {
		left |= 1 << (s.left >> (8 * i & 63) & 31)
		right |= 1 << (s.right >> (8 * i & 63) & 31)
	}
	return uint64(left)<<32 | uint64(right)
}

// wordSignature has only the codes that so many edits cannot move out of the text's sides.
// It leaves out the bit that code 0, beyond the word, has set.
func wordSignature(s sides, edits int) signature {
	const zero = 1<<32 | 1
	return signature{s.setOf(0, min(nearLen, 8-edits)) &^ zero, s.setOf(nearLen, 8-edits) &^ zero}
}

func textSignature(s sides, edits int) signature {
	return signature{s.setOf(0, min(nearLen+edits, 8)), s.setOf(max(nearLen-edits, 0), 8)}
}

// missing returns a lower bound on the edits.
func (s signature) missing(text signature) int {
	return bits.OnesCount64(s.near&^text.near) + bits.OnesCount64(s.far&^text.far)
}

// maxTriedEdits is the most for which trying every way to edit takes less time than it saves.
const maxTriedEdits = 3

// leastEdits returns a lower bound on the edits that turn one side of a word into the start of
// that side of the text. It stops at one more than the limit.
func leastEdits(word, text uint64, limit int) int {
	word &= lowBytes(8 - limit)
	edits := 0
	for edits <= limit && !isWithin(word, text, edits) {
		edits++
	}
	return edits
}

func isWithin(word, text uint64, edits int) bool {
	equal := bits.TrailingZeros64(word^text) &^ 7
	word, text = word>>equal, text>>equal
	switch {
	case word == 0:
		return true
	case edits == 0:
		return false
	}
	edits--
	return isWithin(word>>8, text>>8, edits) || isWithin(word>>8, text, edits) || isWithin(word, text>>8, edits) ||
		uint16(word) == bits.ReverseBytes16(uint16(text)) && isWithin(word>>16, text>>16, edits)
}
