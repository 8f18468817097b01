package regex

import (
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/algo/match"
)

// feed takes the next chunk of a text, and yields the ends that it settles. It reports false if yield does.
func (s *scanner) feed(chunk []byte, last bool, yield func(match.Hit) bool) bool {
	for len(s.partial) > 0 && len(chunk) > 0 {
		s.partial, chunk = append(s.partial, chunk[0]), chunk[1:]
		whole := s.wholeSymbols(s.partial)
		if !s.feedSymbols(s.partial[:whole], false, yield) {
			return false
		}
		s.partial = append(s.partial[:0], s.partial[whole:]...)
	}
	whole := s.wholeSymbols(chunk)
	s.partial = append(s.partial, chunk[whole:]...)
	if !s.feedSymbols(chunk[:whole], false, yield) {
		return false
	}
	if last {
		return s.feedSymbols(s.partial, true, yield)
	}
	return s.alphabet.kindsMatter || s.cancelled() || !s.engine.peek(&s.cursor) || s.yieldNew(yield)
}

func (s *scanner) feedSymbols(text []byte, last bool, yield func(match.Hit) bool) bool {
	s.load(text, last)
	for s.next() {
		if !s.yieldNew(yield) {
			return false
		}
	}
	s.offset, s.at = s.offset+int64(len(text)), 0
	return true
}

func (s *scanner) yieldNew(yield func(match.Hit) bool) bool {
	isRepeat := s.hit.End == s.lastEnd
	s.lastEnd = s.hit.End
	return isRepeat || yield(s.hit)
}

func (s *scanner) cancelled() bool { return s.ctx != nil && s.ctx.Err() != nil }

// wholeSymbols returns the length of text without a character that may go on.
func (s *scanner) wholeSymbols(text []byte) int {
	for i := len(text) - 1; i >= max(len(text)-3, 0) && !s.opts.Bytes; i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}
