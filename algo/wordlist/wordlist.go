// Package wordlist searches text for any of many fixed strings, exactly or with errors.
//
// Its results are those that package [github.com/kangaroo/kangaroo/algo/regex] would give
// for the alternation of the words, with the same options. But a list may have millions of
// words, and the time follows how often pieces of them occur in the text.
//
// A symbol is a UTF-8 character or an invalid byte. For every hit of every pattern in a
// sequence of bytes, see the sets of packages hamming and edit.
package wordlist

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
)

// MaxTotalLen is the limit on the bytes of all the words, with two more for each.
const MaxTotalLen = 1 << 29

// Options adjusts a list. The zero value is the right default.
type Options struct {
	// IgnoreCase matches symbols by Unicode's simple case folding.
	IgnoreCase bool
	// Whole allows only a match that is all of the text, or of a line. It overrides Words.
	Whole bool

	// The rest are as in the Options of package regex.
	MismatchesOnly, Transpositions         bool
	InsertCost, DeleteCost, SubstituteCost int
	Bytes, Lines, Words                    bool
}

// A List is words that are searched for together. It builds an index for each number of
// errors when a search first needs that. It is immutable and safe for concurrent use.
type List struct {
	opts  Options
	costs errorCosts
	*alphabet

	// The words are joined, each between two pads if it must be whole, with a margin at both ends.
	symbols   []rune
	codes     []byte
	starts    []int32   // by word, and then the end of the last
	isOneWord []bool    // by word, with Options.Words: it has only word characters
	longest   int       // in symbols, with pads
	hasByte   [256]bool // some word has

	indexes  [len(indexedEdits) + 1]func() *index
	searches sync.Pool
}

// margin lets eight codes be loaded at once from either side of any place in a word.
const margin = 8

// Compile prepares a search for words, which may repeat but not be empty.
func Compile(words []string, opts Options) (*List, error) {
	opts.Words = opts.Words && !opts.Whole
	costs, err := opts.errorCosts()
	if err != nil {
		return nil, err
	}
	total := 0
	for i, word := range words {
		if word == "" {
			return nil, fmt.Errorf("word %d is empty", i+1)
		}
		total += len(word) + 2
		if total > MaxTotalLen {
			return nil, fmt.Errorf("the words pass the limit of %d bytes at word %d", MaxTotalLen, i+1)
		}
	}
	l := &List{opts: opts, costs: costs, alphabet: newAlphabet(opts), starts: make([]int32, 0, len(words)+1)}
	l.symbols, l.codes = make([]rune, margin, total+2*margin), make([]byte, margin, total+2*margin)
	var encoded []byte
	for _, word := range words {
		start := len(l.codes)
		encoded = append(encoded[:0], word...)
		l.appendWord(encoded)
		l.starts, l.longest = append(l.starts, int32(start)), max(l.longest, len(l.codes)-start)
		if opts.Words {
			l.isOneWord = append(l.isOneWord, !slices.Contains(l.codes[start+1:len(l.codes)-1], l.pad))
		}
	}
	l.starts = append(l.starts, int32(len(l.codes)))
	l.codes = l.codes[:len(l.codes)+margin]
	l.prepareIndexes()
	return l, nil
}

func (l *List) appendWord(word []byte) {
	appendPad := func() {
		if l.pads > 0 {
			l.symbols, l.codes = append(l.symbols, 0), append(l.codes, l.pad)
		}
	}
	for _, b := range word {
		l.hasByte[b] = true
	}
	appendPad()
	for at := 0; at < len(word); {
		symbol, size := l.symbolAt(word, at)
		l.symbols, l.codes = append(l.symbols, symbol), append(l.codes, l.codeOf(symbol))
		at += size
	}
	appendPad()
}

// word returns the symbols of one, without its pads.
func (l *List) word(i int32) []rune {
	return l.symbols[int(l.starts[i])+l.pads : int(l.starts[i+1])-l.pads]
}

// MatchingLines yields each line that has a match within k, without its \n, and with the
// least cost of any match in it. Each line is a text of its own, whether or not
// [Options].Lines is set, and so is what follows the last \n, even if it is empty. It panics
// if k is negative.
func (l *List) MatchingLines(text []byte, k int) iter.Seq[match.Hit] {
	param.Errors.PanicIfNegative(k)
	return func(yield func(match.Hit) bool) {
		s := l.borrowSearch()
		defer s.release()
		if k < l.costs.least && !l.opts.Whole && !l.hasByte['\n'] {
			s.yieldExactLines(text, yield)
			return
		}
		for start, line := range parts(text, true) {
			s.text = line
			cost, ok := s.leastCost(gap{to: len(line)}, 0, k)
			if ok && !yield(match.Hit{Start: start, End: start + int64(len(line)), Distance: cost}) {
				return
			}
		}
	}
}

// yieldExactLines reads on across the ends of lines, which no match can hold.
func (s *search) yieldExactLines(text []byte, yield func(match.Hit) bool) {
	s.text = text
	for from := 0; from < len(text); {
		if _, ok := s.leastCost(gap{from: from, to: len(text)}, 0, 0); !ok {
			return
		}
		start, end := from+bytes.LastIndexByte(text[from:s.least.start], '\n')+1, len(text)
		if n := bytes.IndexByte(text[s.least.end:], '\n'); n >= 0 {
			end = s.least.end + n
		}
		if !yield(match.Hit{Start: int64(start), End: int64(end)}) {
			return
		}
		from = end + 1
	}
}

// Disjoint yields spans, which are matches that do not overlap, from left to right. They are
// chosen as by Disjoint in package regex: the cheapest first, then the leftmost, then the
// longest. Each has the first word that matches it at its cost. It panics if k is negative.
func (l *List) Disjoint(text []byte, k int) iter.Seq[match.SetHit] {
	param.Errors.PanicIfNegative(k)
	return func(yield func(match.SetHit) bool) {
		s := l.borrowSearch()
		defer s.release()
		var offset int64
		yieldSpan := func(c candidate) bool {
			h := match.Hit{Start: offset + int64(c.start), End: offset + int64(c.end), Distance: c.cost}
			return yield(match.SetHit{Hit: h, Pattern: int(c.word), Text: text[h.Start:h.End]})
		}
		for offset, s.text = range parts(text, l.opts.Lines) {
			if !s.disjoint(k, yieldSpan) {
				return
			}
		}
	}
}

// Occurring returns the indexes of the words that have a match within k, in order, whether
// or not others overlap it. It panics if k is negative.
func (l *List) Occurring(text []byte, k int) []int {
	param.Errors.PanicIfNegative(k)
	s := l.borrowSearch()
	defer s.release()
	s.noted = nil
	for _, s.text = range parts(text, l.opts.Lines) {
		s.find(gap{to: len(s.text)}, len(s.text), k, s.note)
	}
	for _, word := range s.noted {
		s.isNoted[word] = false
	}
	slices.Sort(s.noted)
	return s.noted
}

// noteWord is the visit of Occurring.
func (s *search) noteWord(c candidate) bool {
	if s.isNoted == nil {
		s.isNoted = make([]bool, len(s.starts))
	}
	if !s.isNoted[c.word] {
		s.isNoted[c.word], s.noted = true, append(s.noted, int(c.word))
	}
	return true
}

// parts yields the lines of text with their offsets, or else all of it.
func parts(text []byte, byLines bool) iter.Seq2[int64, []byte] {
	return func(yield func(int64, []byte) bool) {
		start := 0
		for byLines {
			n := bytes.IndexByte(text[start:], '\n')
			if n < 0 {
				break
			}
			if !yield(int64(start), text[start:start+n]) {
				return
			}
			start += n + 1
		}
		yield(int64(start), text[start:])
	}
}

// errorCosts has never for an error that is not allowed.
type errorCosts struct{ insert, delete, substitute, swap, least int }

// never is beyond any budget, and a sum of three is still an int of 32 bits.
const never = 1 << 29

func (o Options) errorCosts() (errorCosts, error) {
	const maxCost = 1 << 20
	for _, cost := range []int{o.InsertCost, o.DeleteCost, o.SubstituteCost} {
		if cost < 0 || cost > maxCost {
			return errorCosts{}, fmt.Errorf("the cost of an error is %d: it must be from 1 to %d", cost, maxCost)
		}
	}
	c := errorCosts{insert: cmp.Or(o.InsertCost, 1), delete: cmp.Or(o.DeleteCost, 1), substitute: cmp.Or(o.SubstituteCost, 1), swap: never}
	if o.MismatchesOnly {
		c.insert, c.delete = never, never
	}
	if o.Transpositions {
		c.swap = 1
	}
	c.least = min(c.insert, c.delete, c.substitute, c.swap)
	return c, nil
}
