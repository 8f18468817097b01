package split

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// A source is the text of a file from the start of a part's range on. One read
// returns nothing, at the end of the range.
type source struct {
	part   Part
	plain  io.Reader
	blocks *input.BgzipBlocks // if it is not plain
	unread []byte             // of a block

	read    int64 // bytes of text
	ownLen  int64 // of the text in the range, or MaxInt64 before its end
	covered Range // the bytes of the file that hold that text
	err     error // that ended the text
}

func newSource(p Part, file io.Reader) *source {
	s := &source{part: p, plain: file, ownLen: math.MaxInt64, covered: Range{p.Start, p.Start}}
	if p.IsBgzip {
		s.blocks = input.SeekBgzip(file, p.Start)
		s.covered = Range{s.blocks.Offset, s.blocks.Offset}
	}
	return s
}

func (s *source) Read(p []byte) (n int, err error) {
	isOwn := s.ownLen == math.MaxInt64
	hasLimit := isOwn && !s.part.IsLast
	switch {
	case s.err != nil:
	case hasLimit && s.covered.End >= s.part.End && len(s.unread) == 0:
		s.ownLen = s.read
	case s.blocks != nil:
		if len(s.unread) == 0 {
			s.unread, s.err = s.blocks.Next()
		}
		n = copy(p, s.unread)
		s.unread = s.unread[n:]
		if isOwn {
			s.covered.End = s.blocks.Offset
		}
	default:
		if hasLimit {
			p = p[:min(int64(len(p)), s.part.End-s.covered.End)]
		}
		n, s.err = s.plain.Read(p)
		if isOwn {
			s.covered.End += int64(n)
		}
	}
	s.read += int64(n)
	return n, s.err
}

func (s *source) hasFailed() bool { return s.err != nil && !errors.Is(s.err, io.EOF) }

// A text reads from one cut to another. Where the first cut after a place lies depends only
// on the text after that place, so the parts on both sides of it agree.
type text struct {
	*source
	in          *bufio.Reader // whose size is how far to look ahead
	cutsRecords bool

	position  int64
	beforeCut int  // bytes that are buffered, and known to come before the cut
	foundCut  bool // it follows them
	isMidLine bool // the cut is within a line
}

// start skips to the first cut, and reports whether that belongs to this part.
func (t *text) start() bool {
	for t.part.Start > 0 && !t.foundCut && t.position <= t.ownLen {
		t.approachCut()
		n, _ := t.in.Discard(t.beforeCut) // They are buffered.
		t.position += int64(n)
	}
	t.beforeCut, t.foundCut, t.isMidLine = 0, false, false
	return t.position <= t.ownLen
}

// Read ends at the first cut after the range.
func (t *text) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		switch {
		case t.position < t.ownLen:
			n, err = t.in.Read(p[:min(int64(len(p)), t.ownLen-t.position)])
		case t.beforeCut > 0:
			n, err = t.in.Read(p[:min(len(p), t.beforeCut)])
			t.beforeCut -= n
		case t.foundCut:
			err = io.EOF
		default:
			t.approachCut()
		}
	}
	t.position += int64(n)
	return n, err
}

// approachCut sets beforeCut. The end of the text is a cut too.
func (t *text) approachCut() {
	ahead, err := t.in.Peek(t.in.Size())
	if errors.Is(err, io.ErrNoProgress) { // a long run of empty blocks
		t.err = err
	}
	switch {
	case t.cutsRecords:
		t.beforeCut, t.foundCut = bytes.IndexByte(ahead, '\n')+1, true
		t.isMidLine = t.beforeCut == 0 && len(ahead) > 0
		return
	case t.part.Format == input.FASTA:
		t.beforeCut, t.foundCut = beforeLine(ahead, '>')
	default:
		t.beforeCut, t.foundCut = beforeFASTQRecord(ahead)
	}
	if !t.foundCut && err != nil {
		t.beforeCut, t.foundCut = len(ahead), true
	}
}

// beforeLine returns where the first line that follows a line end and has this mark starts,
// or else how many bytes can be passed without missing one.
func beforeLine(data []byte, mark byte) (n int, found bool) {
	if i := bytes.Index(data, []byte{'\n', mark}); i >= 0 {
		return i + 1, true
	}
	return max(len(data)-1, 0), false
}

// beforeFASTQRecord is beforeLine for "@" two lines above "+". Qualities may start
// with "@" too, but two lines below them is a sequence.
func beforeFASTQRecord(data []byte) (n int, found bool) {
	for {
		step, hasMark := beforeLine(data[n:], '@')
		n += step
		if !hasMark {
			return n, false
		}
		_, below, _ := bytes.Cut(data[n:], []byte("\n"))
		_, twoBelow, _ := bytes.Cut(below, []byte("\n"))
		switch {
		case len(twoBelow) > 0 && twoBelow[0] == '+':
			return n, true
		case len(twoBelow) == 0 && n > 1: // judge it when it is at the front, with all the lookahead
			return n - 1, false
		}
	}
}
