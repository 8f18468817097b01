package grep

import (
	"strconv"

	"github.com/kangaroo/kangaroo/algo/match"
)

// chunkSize is how much output is gathered for one write.
const chunkSize = 64 << 10

// A chunk is a part of the output for one file.
type chunk struct {
	data       []byte
	opensGroup bool // the file's first group of lines starts here, and may need a separator
}

// A printer lays out the lines of one file after another, as GNU grep does.
type printer struct {
	Format
	patterns   []string
	terminator byte // of a line
	isInverted bool
	hasPrefix  bool

	chunk
	send func(chunk) bool // reports whether more is wanted; it must not keep the data
	shut bool             // no more is
	name string

	line                    line
	written                 int // of line.text
	lineColour, matchColour string
}

// A line is one that is being written.
type line struct {
	text       []byte // without its end
	number     int64  // from 1; set only if it is written
	offset     int64
	isSelected bool // and not context
}

// A label says how a line or a span matches.
type label struct {
	isSet   bool // as it is not for context, or a line without a match
	cost    int
	pattern int // its index
}

func (p *printer) flush() {
	if !p.shut && (len(p.data) > 0 || p.opensGroup) {
		p.shut = !p.send(p.chunk)
	}
	p.chunk = chunk{data: p.data[:0]}
}

// write does not copy a long text.
func (p *printer) write(text []byte) {
	if len(p.data)+len(text) > chunkSize {
		p.flush()
	}
	if len(text) <= chunkSize {
		p.data = append(p.data, text...)
		return
	}
	p.shut = p.shut || !p.send(chunk{data: text})
}

func (p *printer) writeColoured(colour string, text []byte) {
	p.data = p.Palette.appendStart(p.data, colour)
	p.write(text)
	p.data = p.Palette.appendEnd(p.data, colour)
}

func (p *printer) endOutputLine() {
	p.data = append(p.data, p.terminator)
	if p.LineBuffered {
		p.flush()
	}
}

// beginLine is followed by writeSpan for each of the line's spans, and then by endLine.
func (p *printer) beginLine(l line, how label) {
	p.line, p.written = l, 0
	p.lineColour, p.matchColour = p.Palette.forLine(l.isSelected, p.isInverted)
	if p.hasPrefix && !p.OnlyMatching {
		p.writePrefix(l.offset, how)
	}
}

// writeSpan takes a span within the line, and the index of its pattern.
func (p *printer) writeSpan(h match.Hit, pattern int) {
	switch {
	case h.Start == h.End:
	case p.OnlyMatching:
		if p.hasPrefix {
			p.writePrefix(p.line.offset+h.Start, label{true, h.Distance, pattern})
		}
		p.writeColoured(p.matchColour, p.line.text[h.Start:h.End])
		p.endOutputLine()
	case p.matchColour != "":
		p.data = p.Palette.appendStart(p.data, p.lineColour)
		p.write(p.line.text[p.written:h.Start])
		p.writeColoured(p.matchColour, p.line.text[h.Start:h.End])
		p.written = int(h.End)
	}
}

func (p *printer) endLine() {
	if p.OnlyMatching {
		return
	}
	if rest := p.line.text[p.written:]; len(rest) > 0 {
		p.writeColoured(p.lineColour, rest)
	}
	p.endOutputLine()
}

func (p *printer) writePrefix(offset int64, how label) {
	if len(p.data) > chunkSize { // as empty lines would never find
		p.flush()
	}
	separator := "-"
	if p.line.isSelected {
		separator = ":"
	}
	if p.WithName {
		p.writeName(separator)
	}
	if p.WithNumber {
		p.writeNumber(p.Palette.number, p.line.number, separator)
	}
	if p.WithOffset {
		p.writeNumber(p.Palette.offset, offset, separator)
	}
	if p.WithCost && how.isSet {
		p.writeNumber("", int64(how.cost), separator)
	}
	if p.WithPattern && how.isSet {
		p.data = p.Palette.appendString(append(p.data, p.patterns[how.pattern]...), p.Palette.separator, separator)
	}
}

func (p *printer) writeName(separator string) {
	p.data = p.Palette.appendString(p.data, p.Palette.name, p.name)
	switch {
	case p.NULAfterName:
		p.data = append(p.data, 0)
	case separator == "\n":
		p.data = append(p.data, '\n')
	default:
		p.data = p.Palette.appendString(p.data, p.Palette.separator, separator)
	}
}

func (p *printer) writeNumber(colour string, n int64, separator string) {
	p.data = p.Palette.appendEnd(strconv.AppendInt(p.Palette.appendStart(p.data, colour), n, 10), colour)
	p.data = p.Palette.appendString(p.data, p.Palette.separator, separator)
}

// writeSummary writes what stands in place of a file's lines.
func (p *printer) writeSummary(selected int64) {
	switch {
	case p.Summary == NamesWithLines && selected > 0, p.Summary == NamesWithoutLines && selected == 0:
		p.writeName("\n")
	case p.Summary == Counts:
		if p.WithName {
			p.writeName(":")
		}
		p.data = append(strconv.AppendInt(p.data, selected, 10), '\n')
	}
}

// appendGroupSeparator appends what goes between lines that are not adjacent.
func (f *Format) appendGroupSeparator(dst []byte) []byte {
	if f.GroupSeparator == nil {
		return dst
	}
	return append(f.Palette.appendString(dst, f.Palette.separator, *f.GroupSeparator), '\n')
}

func (f *Format) showsSpans() bool {
	return f.Summary == NoSummary && (f.OnlyMatching || f.Palette.selectedMatch != "" || f.Palette.contextMatch != "")
}
