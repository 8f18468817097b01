package regex

import (
	"bytes"
	"context"
	"math"
	"sync"
	"unicode/utf8"
)

// A scanner takes an engine from one end of a match to the next. It has the engine start
// matches only near its candidates, and skips ahead whenever the engine is idle.
type scanner struct {
	*Pattern
	cursor
	k      int
	engine engine
	limit  int             // of the symbols to consume
	ctx    context.Context // may be nil
	pool   *sync.Pool      // likewise

	candidates         candidates
	startFrom, startTo int // the next range in which matches may start

	lastEnd int64  // that feed has yielded; a position is tested twice if a chunk ends there
	partial []byte // the start of a character that is not yet whole
}

func (p *Pattern) newScanner(k int, wantStarts bool) *scanner {
	var s *scanner
	pool := p.scannerPool(k, wantStarts)
	if pool != nil {
		s, _ = pool.Get().(*scanner)
	}
	if s == nil {
		s = &scanner{Pattern: p, k: k, engine: p.newEngine(k, wantStarts), pool: pool}
		s.candidates = p.newCandidates(k, s.engine)
	}
	s.restart()
	return s
}

// release lets a later search with the same k use the scanner, and its DFA's cache.
func (s *scanner) release() {
	if s.pool != nil {
		s.text = nil
		s.pool.Put(s)
	}
}

// scannerPool returns nil for a k that has none.
func (p *Pattern) scannerPool(k int, wantStarts bool) *sync.Pool {
	switch {
	case k >= len(p.scannerPools):
		return nil
	case wantStarts:
		return &p.scannerPools[k].ofPikeVM
	}
	return &p.scannerPools[k].ofDFA
}

// restart prepares for another text.
func (s *scanner) restart() {
	s.engine.reset(edge)
	s.offset, s.lastIdle, s.lastEnd, s.partial = 0, 0, -1, s.partial[:0]
}

// load takes whole symbols, which follow those already read.
func (s *scanner) load(text []byte, last bool) {
	s.text, s.at, s.limit = text, 0, len(text)
	if last {
		s.limit++
	}
	s.startFrom, s.startTo = 0, math.MaxInt
	if s.candidates.maySkip(text) {
		s.startTo = 0
		s.candidates.restart()
	}
}

// next goes on to the next end, which it leaves in s.hit.
func (s *scanner) next() bool {
	const cancelCheckInterval = 256 // bytes
	for s.at < s.limit && !s.cancelled() {
		if s.at >= s.startTo {
			s.findStarts(s.at)
		}
		if s.at < s.startFrom && s.engine.idle() {
			s.seek(min(s.startFrom, s.limit))
		}
		starting, limit := s.at >= s.startFrom, min(s.startTo, s.limit)
		if !starting {
			limit = min(s.startFrom, limit)
		}
		if s.ctx != nil {
			limit = min(s.at+cancelCheckInterval, limit)
		}
		if s.engine.run(&s.cursor, limit, starting) {
			return true
		}
	}
	return false
}

// findStarts moves startFrom and startTo on to the first range that ends after an offset.
func (s *scanner) findStarts(at int) {
	first, to, lead := s.candidates.next(s.text, at)
	s.startFrom, s.startTo = s.back(first, lead, at), to
}

// seek abandons the matches in progress, and goes to a symbol that is no earlier than the latest end.
func (s *scanner) seek(at int) {
	s.at = at
	if at <= len(s.text) {
		s.engine.reset(s.alphabet.kindBefore(s.text, at))
	}
}

// back returns the start of a symbol that is at least n symbols before that of the byte i, but not before floor.
func (s *scanner) back(i, n, floor int) int {
	switch {
	case n >= unbounded && s.opts.Lines:
		return floor + bytes.LastIndexByte(s.text[floor:i], '\n') + 1
	case n >= unbounded:
		return floor
	case s.opts.Bytes || n >= i-floor:
		return max(i-n, floor)
	}
	for ; i > floor; i-- {
		if i == len(s.text) || utf8.RuneStart(s.text[i]) {
			if n == 0 {
				break
			}
			n--
		}
	}
	return i
}
