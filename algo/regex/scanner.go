package regex

import (
	"bytes"
	"context"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/bitpack"
)

// A scanner feeds a text to an engine. It has the engine start matches only near
// the prefilter's candidates, and skips ahead whenever the engine is idle.
type scanner struct {
	*Pattern
	engine    engine
	prefilter *prefilter // may be nil
	report    func(end, start int64, cost int)

	ctx          context.Context
	yield        func(match.Hit) bool
	lastEnd      int64 // reported; a position is tested twice if a chunk ends there
	yieldStopped bool  // the caller wants no more hits

	offset     int64 // of the next symbol
	lastIdle   int64 // an offset before which no match in progress starts
	previous   kind
	partial    []byte // the start of a character that is not yet whole
	steps      [256]step
	candidates candidates
}

func (p *Pattern) newScanner(k int, wantStarts bool, yield func(match.Hit) bool) *scanner {
	var s *scanner
	if p.needsPikeVM(k, wantStarts) {
		s = p.scannerOf(p.newPikeVM(k), k)
	} else if pooled, ok := p.scannerPools[k].Get().(*scanner); ok {
		s = pooled
	} else {
		s = p.scannerOf(p.newLazyDFA(k), k)
	}
	s.yield, s.ctx = yield, context.Background()
	s.restart()
	return s
}

// restart prepares for another text.
func (s *scanner) restart() {
	s.engine.reset(edge)
	s.lastEnd, s.yieldStopped = -1, false
	s.offset, s.lastIdle, s.previous, s.partial = 0, 0, edge, s.partial[:0]
}

func (p *Pattern) scannerOf(e engine, k int) *scanner {
	s := &scanner{Pattern: p, engine: e}
	if k < len(p.prefilters) && p.costs.piecesDamaged(k) <= maxPrefilterK {
		s.prefilter = p.prefilters[k]()
	}
	s.report = func(end, start int64, cost int) {
		if end > s.lastEnd && !s.yieldStopped {
			s.lastEnd, s.yieldStopped = end, !s.yield(match.Hit{Start: start, End: end, Distance: cost})
		}
	}
	return s
}

func (s *scanner) stopped() bool { return s.yieldStopped || s.ctx.Err() != nil }

// release lets a later search with the same k use the scanner, and its DFA's cache.
func (s *scanner) release(k int) {
	if _, ok := s.engine.(*lazyDFA); ok {
		s.yield = nil
		s.scannerPools[k].Put(s)
	}
}

// feed takes the next chunk of the text.
func (s *scanner) feed(chunk []byte, last bool) {
	for len(s.partial) > 0 && len(chunk) > 0 {
		s.partial, chunk = append(s.partial, chunk[0]), chunk[1:]
		whole := s.wholeSymbols(s.partial)
		s.read(s.partial, whole, true)
		s.partial = append(s.partial[:0], s.partial[whole:]...)
	}
	whole := s.wholeSymbols(chunk)
	s.search(chunk[:whole])
	s.partial = append(s.partial, chunk[whole:]...)
	if last {
		s.read(s.partial, len(s.partial), true)
	}
	if (last || s.assertions == 0 && !s.opts.Words) && !s.stopped() {
		s.reportAtEnd()
	}
}

// reportAtEnd reports a match that ends where the text does.
func (s *scanner) reportAtEnd() {
	s.steps[0] = step{class: noSymbol, before: s.previous}
	s.engine.run(s.steps[:1], s.offset, true, s.report)
}

// wholeSymbols returns the length of text without a character that may go on.
func (s *scanner) wholeSymbols(text []byte) int {
	for i := len(text) - 1; i >= max(len(text)-3, 0) && !s.opts.Bytes; i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}

func (s *scanner) search(text []byte) {
	done, prefiltered := 0, s.prefilter != nil && len(text) >= minPrefilterLen
	for at := 0; prefiltered && at < len(text) && !s.stopped(); at += bitpack.MaxShifts {
		for i := range s.prefilter.find(&s.candidates, text[at:]).Ones() {
			if at+i >= done {
				done += s.skip(text[done:], s.earliestStart(text[done:], at+i-done))
				done += s.read(text[done:], at+i+1-done, true)
			}
		}
	}
	if prefiltered { // a piece may lie partly or wholly in the next chunk
		done += s.skip(text[done:], s.earliestStart(text[done:], max(len(text)-done-maxPieceBytes, 0)))
	}
	s.read(text[done:], len(text)-done, true)
}

// earliestStart returns where a match may start that has a piece of the prefilter at i.
func (s *scanner) earliestStart(text []byte, i int) int {
	if s.prefilter.maxOffset >= unbounded {
		return bytes.LastIndexByte(text[:i], '\n') + 1
	}
	if s.opts.Bytes {
		return max(i-s.prefilter.maxOffset, 0)
	}
	for symbols := 0; i > 0; i-- {
		if i < len(text) && utf8.RuneStart(text[i]) {
			symbols++
			if symbols > s.prefilter.maxOffset {
				break
			}
		}
	}
	return i
}

// skip goes over the first n bytes of text without starting a match.
func (s *scanner) skip(text []byte, n int) int {
	const idleCheckInterval = 8 // bytes
	done := 0
	for done < n && !s.engine.idle() && !s.stopped() {
		done += s.read(text[done:], min(idleCheckInterval, n-done), false)
	}
	if done < n {
		s.offset, s.previous = s.offset+int64(n-done), s.alphabet.kindBefore(text, n)
	}
	return max(done, n)
}

// read has the engine consume the symbols that begin in the first n bytes of text,
// and returns their length.
func (s *scanner) read(text []byte, n int, starting bool) (done int) {
	for done < n && !s.stopped() {
		if s.engine.idle() {
			s.lastIdle = s.offset
		}
		from, count := done, 0
		for ; done < n && count < len(s.steps); count++ {
			r, size := rune(text[done]), 1
			if r >= utf8.RuneSelf && !s.opts.Bytes {
				r, size = utf8.DecodeRune(text[done:])
			}
			s.steps[count] = step{class: s.alphabet.classOf(r), size: uint8(size)}
			if s.assertions != 0 || s.opts.Words {
				s.steps[count].before, s.previous = s.previous, s.alphabet.kindOf[s.steps[count].class]
			}
			done += size
		}
		s.engine.run(s.steps[:count], s.offset, starting, s.report)
		s.offset += int64(done - from)
	}
	return done
}
