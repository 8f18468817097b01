package grep

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/terminal"
)

// A searcher searches one file after another, on one goroutine.
type searcher struct {
	run     *run
	decoder input.TextDecoder
	buffer  lineBuffer
	printer printer
	stop    <-chan struct{} // nil if no other goroutine can end the search

	blockView, lineView view
	fileState
}

// A fileState is what a searcher knows of the file in hand.
type fileState struct {
	result
	isBinary bool
	lineEnd  lineEnd

	start    int64 // the offset in the file of the buffer's data
	searched int   // the bytes at its start that are kept as context
	context  int   // and the lines that they are

	lines, linesEnd int64 // the number of those that end by some offset, and that offset
	writtenEnd      int64 // the offset after the last line that was written, or -1
	selectedEnd     int64 // and after the last that was selected
	pending         int   // lines of context that are yet to follow it
}

// A result is what one file held.
type result struct {
	name        string
	selected    int64
	anyMatch    bool
	binaryMatch bool // some lines were not written, since the file is binary
	hint        hint
	err         error
}

// A lineEnd says whether a CR by itself ends a line, which it does in a file without LF.
type lineEnd uint8

const (
	undecided lineEnd = iota
	notCR
	byCR
)

// maxUndecided is how much of a file without an LF is held before its CRs end lines.
const maxUndecided = 16 << 20

func (r *run) newSearcher() *searcher {
	q, f := r.Query, r.Format
	return &searcher{
		run:     r,
		decoder: input.TextDecoder{Raw: q.Bytes, KeepCompressed: r.Files.KeepCompressed, Encoding: r.Files.Encoding, HasNULs: q.NULTerminated},
		buffer:  newLineBuffer(maxLineLen),
		printer: printer{
			Format: f, patterns: q.Patterns, terminator: r.matcher.terminator, isInverted: q.Invert,
			hasPrefix: f.WithName || f.WithNumber || f.WithOffset || f.WithCost || f.WithPattern,
		},
	}
}

// searchFile gives its output to send, which reports whether more is wanted.
func (s *searcher) searchFile(path string, send func(chunk) bool) result {
	r, name := s.run.Files.Stdin, path
	if path == input.StdinPath {
		name = s.run.Files.StdinName
	}
	if kept := s.run.kept[path]; kept != nil {
		r = kept.Reader()
	} else if path != input.StdinPath {
		file, err := open(path)
		if err != nil {
			return result{err: (&input.File{Name: name}).Wrap(err)}
		}
		defer file.Close()
		r = file
	}
	// Reading its own output, a search would never end.
	if s.run.outFile != nil && os.SameFile(regularFile(r), s.run.outFile) {
		return result{err: fmt.Errorf("%s is also the output", name)}
	}
	rewind := func(int64) {}
	if path == input.StdinPath {
		rewind = rewinder(r)
	}
	text, err := s.decoder.Decode(name, r)
	if err != nil {
		return result{err: err}
	}
	s.searchText(text, send)
	if s.isFull() && text.IsVerbatim && s.lineEnd != byCR {
		rewind(s.selectedEnd)
	}
	return s.result
}

// rewinder returns a function that leaves a file at an offset from where it is now, so
// that the next program reads on from the last line that -m allowed.
func rewinder(r io.Reader) func(offset int64) {
	if regularFile(r) == nil {
		return func(int64) {}
	}
	file := r.(*os.File)
	start, _ := file.Seek(0, io.SeekCurrent) // A regular file can seek.
	return func(offset int64) { _, _ = file.Seek(start+offset, io.SeekStart) }
}

func (s *searcher) searchText(text *input.TextFile, send func(chunk) bool) {
	p := &s.printer
	start := int64(text.MarkLen)
	s.fileState = fileState{result: result{name: text.Name}, start: start, linesEnd: start, writtenEnd: -1}
	if s.run.keepsCRs {
		s.lineEnd = notCR
	}
	s.blockView.dropsCR, s.blockView.composes = s.lineEnd != notCR, s.run.composes
	if s.run.looksForBases {
		s.hint = sequencesHint(text.Name, text.SeemingFormat())
	}
	p.send, p.shut, p.name = send, false, text.Name
	if p.EscapeNames {
		p.name = terminal.Escape(text.Name)
	}
	defer s.buffer.reset()
	err := s.searchMore(text)
	for err == nil && !s.isFinished() {
		p.flush() // A pipe may keep the next read waiting.
		err = s.searchMore(text)
	}
	if !errors.Is(err, io.EOF) && (s.selected == 0 || !s.isFinished()) { // What follows the last line that counts may be corrupt.
		s.err = err
	}
	if s.skipsFile() {
		s.selected = 0
	}
	p.writeSummary(s.selected)
	p.flush()
}

// searchMore reads once, and searches the lines that this completes.
func (s *searcher) searchMore(text *input.TextFile) error {
	b := &s.buffer
	if err := b.makeRoom(); err != nil {
		return fmt.Errorf("%s: the line at byte %d %w", text.Name, s.start+int64(s.searched)+1, err)
	}
	fresh, err := b.readFrom(text)
	if !s.isBinary && s.run.Files.Binary != BinaryAsText && !s.run.Query.NULTerminated && bytes.IndexByte(fresh, 0) >= 0 {
		s.isBinary, s.blockView.composes, s.pending = true, false, 0
	}
	fresh = s.convertCRs(fresh, err != nil)
	end := len(b.data)
	if err == nil {
		last := lastIndex(fresh, s.printer.terminator)
		if last < 0 {
			return nil
		}
		end -= len(fresh) - last - 1
	}
	if end > s.searched && !s.skipsFile() {
		if s.run.needsUTF8 && s.hint.text == "" && !s.isBinary && !utf8.Valid(b.data[s.searched:end]) {
			s.hint = encodingHint(text.Name)
		}
		s.searchUpTo(end)
	}
	return err
}

// searchUpTo takes a long line by itself, so that its view need not be a copy.
func (s *searcher) searchUpTo(end int) {
	data := s.buffer.data[:end]
	if end-s.searched > smallSize {
		if first := s.nextLine(data, s.searched); first-s.searched > readSize && first < end {
			s.searchUpTo(first)
			data = s.buffer.data[:s.searched+end-first]
		}
	}
	s.searchBlock(data)
	s.keepContext(len(data))
}

// convertCRs turns CR into LF once the file is known to have no LF. It takes the bytes
// that were last read, and returns those among which a line may newly end.
func (s *searcher) convertCRs(fresh []byte, isLast bool) []byte {
	switch {
	case s.lineEnd != undecided:
	case bytes.IndexByte(fresh, '\n') >= 0:
		s.lineEnd = notCR
	case isLast || len(s.buffer.data) >= maxUndecided:
		s.lineEnd, fresh = notCR, s.buffer.data
		if bytes.IndexByte(fresh, '\r') >= 0 {
			s.lineEnd = byCR
		}
	}
	if s.lineEnd == byCR {
		for i, b := range fresh {
			if b == '\r' {
				fresh[i] = '\n'
			}
		}
	}
	return fresh
}

// keepContext drops the lines before end, but for those that a later one may need before it.
func (s *searcher) keepContext(end int) {
	data, p := s.buffer.data[:end], &s.printer
	drop := end
	if p.Before > 0 {
		s.context += bytes.Count(data[s.searched:], []byte{p.terminator})
		if excess := s.context - p.Before; excess > p.Before { // so the walk from the end is the shorter
			drop = s.linesBack(data, end, p.Before, 0)
		} else {
			drop = 0
			for range excess {
				drop += bytes.IndexByte(data[drop:], p.terminator) + 1
			}
		}
		s.context = min(s.context, p.Before)
	}
	if p.WithNumber {
		s.countLines(data, drop)
	}
	s.buffer.discard(drop)
	s.start, s.searched = s.start+int64(drop), end-drop
}

func (s *searcher) skipsFile() bool { return s.isBinary && s.run.Files.Binary == SkipBinary }

// isFull reports that no more lines may be selected.
func (s *searcher) isFull() bool { return s.selected == s.run.Query.MaxCount }

// isFinished reports that no later line could change the output.
func (s *searcher) isFinished() bool {
	if s.run.least != nil {
		return s.run.least.isZero() || s.skipsFile()
	}
	return !s.selectsMore() && s.pending == 0 || s.skipsFile() || s.isStopped()
}

func (s *searcher) selectsMore() bool {
	return !s.isFull() && !s.binaryMatch && !s.printer.shut && (s.selected == 0 || s.printer.Summary <= Counts)
}

func (s *searcher) isStopped() bool {
	select {
	case <-s.stop:
		return true
	default:
		return s.printer.shut
	}
}

// lastIndex first looks forwards, which is vectorised, in case there is none.
func lastIndex(data []byte, b byte) int {
	if bytes.IndexByte(data, b) < 0 {
		return -1
	}
	return bytes.LastIndexByte(data, b)
}
