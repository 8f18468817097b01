package grep

import (
	"bytes"

	"github.com/kangaroo/kangaroo/algo/match"
)

// The methods here take the data of the buffer up to the end of a line, and offsets in it.

// searchBlock searches the lines of data that follow those which are kept as context.
func (s *searcher) searchBlock(data []byte) {
	p := &s.printer
	if s.selectsMore() || s.run.least != nil {
		s.blockView.load(data[s.searched:])
		switch {
		case s.run.least != nil:
			s.run.least.lower(s.run.matcher, s.blockView.text)
		case p.Summary == Counts && s.run.Query.MaxCount < 0:
			s.count()
		case s.showsSpans() && !p.isInverted && (p.OnlyMatching || !p.WithCost && !p.WithPattern):
			s.selectBySpans(data)
		default:
			s.selectByLines(data)
		}
	}
	s.writePending(data, len(data))
}

func (s *searcher) showsLines() bool { return s.printer.Summary == NoSummary && !s.isBinary }

func (s *searcher) showsSpans() bool { return s.printer.showsSpans() && !s.isBinary }

// count needs no offsets.
func (s *searcher) count() {
	m, text := s.run.matcher, s.blockView.text
	text = bytes.TrimSuffix(text, []byte{m.terminator}) // after which no line follows
	lines := 0
	for range m.MatchingLines(text, s.run.k) {
		lines++
	}
	s.anyMatch = s.anyMatch || lines > 0
	if s.printer.isInverted {
		lines = bytes.Count(text, []byte{m.terminator}) + 1 - lines
	}
	s.selected += int64(lines)
}

// selectBySpans searches only once, for output that needs the spans and no more.
func (s *searcher) selectBySpans(data []byte) {
	p, m, v := &s.printer, s.run.matcher, &s.blockView
	start, end := 0, s.searched // of the line that is being written
	isOpen := false
	for found, pattern := range m.spans(v.text, s.run.k) {
		h := v.own(found)
		at := s.searched + int(h.Start)
		if !isOpen || at >= end && !s.isUnterminated(data, at) {
			if isOpen {
				p.endLine()
			}
			isOpen = s.selectsMore() && isInLines(v.text, found, m.terminator)
			if !isOpen {
				return
			}
			start, end = end+bytes.LastIndexByte(data[end:at], m.terminator)+1, s.nextLine(data, at)
			s.anyMatch = true
			s.selectLine(data, start, end)
			s.beginLine(data, start, end, true, label{})
		}
		p.writeSpan(shifted(h, int64(s.searched-start)), pattern)
	}
	if isOpen {
		p.endLine()
	}
}

// isUnterminated reports whether at is the end of a last line that has no terminator.
func (s *searcher) isUnterminated(data []byte, at int) bool {
	return at == len(data) && data[at-1] != s.printer.terminator
}

func (s *searcher) selectByLines(data []byte) {
	m, v := s.run.matcher, &s.blockView
	done := s.searched
	for found := range m.MatchingLines(v.text, s.run.k) {
		if !isInLines(v.text, found, m.terminator) {
			break
		}
		s.anyMatch = true
		h := v.own(found)
		start, end := s.searched+int(h.Start), s.searched+int(h.End)
		if end < len(data) && data[end] != m.terminator { // but the CR before it
			end++
		}
		end = min(end+1, len(data))
		if s.printer.isInverted {
			s.selectAll(data, done, start)
		} else if s.selectLine(data, start, end) {
			s.writeLine(data, start, end, true, h.Distance)
		}
		done = end
		if !s.selectsMore() {
			return
		}
	}
	if s.printer.isInverted {
		s.selectAll(data, done, len(data))
	}
}

// selectAll selects lines that do not match.
func (s *searcher) selectAll(data []byte, start, end int) {
	for start < end && s.selectsMore() {
		next := s.nextLine(data, start)
		if s.selectLine(data, start, next) {
			s.writeLine(data, start, next, true, 0)
		}
		start = next
	}
}

// selectLine counts a line, and reports whether it is to be written. If so, it writes all
// that goes before.
func (s *searcher) selectLine(data []byte, start, end int) bool {
	p := &s.printer
	s.selected, s.selectedEnd = s.selected+1, s.start+int64(end)
	if !s.showsLines() {
		s.binaryMatch = p.Summary == NoSummary
		return false
	}
	s.writePending(data, start)
	first := s.linesBack(data, start, p.Before, int(max(s.writtenEnd-s.start, 0)))
	if s.writtenEnd < 0 {
		p.opensGroup = true
	} else if s.writtenEnd < s.start+int64(first) {
		p.data = p.appendGroupSeparator(p.data)
	}
	for first < start {
		next := s.nextLine(data, first)
		s.writeLine(data, first, next, false, 0)
		first = next
	}
	s.pending = p.After
	return true
}

// writePending writes the context that follows the last selected line, up to limit.
func (s *searcher) writePending(data []byte, limit int) {
	for ; s.pending > 0 && s.writtenEnd < s.start+int64(limit); s.pending-- {
		start := int(s.writtenEnd - s.start)
		s.writeLine(data, start, s.nextLine(data, start), false, 0)
	}
}

// writeLine takes the cost of a line that is selected for its match.
func (s *searcher) writeLine(data []byte, start, end int, isSelected bool, cost int) {
	p, m, v := &s.printer, s.run.matcher, &s.lineView
	mayMatch := isSelected != p.isInverted
	how := label{isSet: mayMatch && isSelected, cost: cost}
	if mayMatch && (s.showsSpans() || p.WithPattern) {
		v.dropsCR, v.composes = s.blockView.dropsCR, s.blockView.composes
		v.load(data[start:end])
	}
	if p.WithPattern && how.isSet {
		how.pattern = firstPattern(m, v.text, cost)
	}
	s.beginLine(data, start, end, isSelected, how)
	if mayMatch && s.showsSpans() {
		s.writeSpans(v)
	}
	p.endLine()
}

func (s *searcher) writeSpans(line *view) {
	for h, pattern := range s.run.matcher.spans(line.text, s.run.k) {
		s.printer.writeSpan(line.own(h), pattern)
	}
}

// firstPattern returns that of the first span of a line that has the line's cost.
func firstPattern(e engine, line []byte, cost int) int {
	for _, pattern := range e.spans(line, cost) {
		return pattern
	}
	return 0
}

func (s *searcher) beginLine(data []byte, start, end int, isSelected bool, how label) {
	p := &s.printer
	l := line{text: data[start:end], offset: s.start + int64(start), isSelected: isSelected}
	if n := len(l.text) - 1; l.text[n] == p.terminator {
		l.text = l.text[:n]
		if n > 0 && l.text[n-1] == '\r' && s.blockView.dropsCR {
			l.text = l.text[:n-1]
		}
	}
	s.writtenEnd = s.start + int64(end)
	if p.WithNumber {
		s.countLines(data, start)
		s.lines, s.linesEnd = s.lines+1, s.writtenEnd
		l.number = s.lines
	}
	p.beginLine(l, how)
}

// countLines counts those that end by an offset.
func (s *searcher) countLines(data []byte, end int) {
	if from := int(s.linesEnd - s.start); from < end {
		s.lines += int64(bytes.Count(data[from:end], []byte{s.printer.terminator}))
		s.linesEnd = s.start + int64(end)
	}
}

// nextLine returns the start of the line after the one that has an offset.
func (s *searcher) nextLine(data []byte, at int) int {
	if i := bytes.IndexByte(data[at:], s.printer.terminator); i >= 0 {
		return at + i + 1
	}
	return len(data)
}

// linesBack returns the start of the line that is n before the one at start, or else floor.
func (s *searcher) linesBack(data []byte, start, n, floor int) int {
	for ; n > 0 && start > floor; n-- {
		start = floor + bytes.LastIndexByte(data[floor:start-1], s.printer.terminator) + 1
	}
	return start
}

// isInLines reports whether h lies in a line of text, and not after the end of the last.
func isInLines(text []byte, h match.Hit, terminator byte) bool {
	return int(h.Start) < len(text) || len(text) > 0 && text[len(text)-1] != terminator
}
