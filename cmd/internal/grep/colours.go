package grep

import "strings"

// A Palette holds the parameters of the escape sequences (SGR) that colour the output.
// What has none stays plain, so the zero Palette is no colour at all.
type Palette struct {
	selectedMatch, contextMatch string
	selectedLine, contextLine   string
	name, number, offset        string
	separator                   string

	swapsLines bool   // when the selection is inverted
	end        string // of a sequence
}

// NewPalette returns GNU grep's colours, as changed by a value of GREP_COLORS.
func NewPalette(changes string) Palette {
	p := Palette{selectedMatch: "01;31", contextMatch: "01;31", name: "35", number: "32", offset: "32", separator: "36", end: "m\x1b[K"}
	capabilities := map[string][]*string{
		"mt": {&p.selectedMatch, &p.contextMatch}, "ms": {&p.selectedMatch}, "mc": {&p.contextMatch},
		"sl": {&p.selectedLine}, "cx": {&p.contextLine}, "fn": {&p.name}, "ln": {&p.number}, "bn": {&p.offset}, "se": {&p.separator},
	}
	for change := range strings.SplitSeq(changes, ":") {
		name, value, hasValue := strings.Cut(change, "=")
		switch {
		case strings.Trim(value, "0123456789;") != "": // nothing else may reach the terminal
			return p
		case name == "rv":
			p.swapsLines = true
		case name == "ne":
			p.end = "m"
		case hasValue:
			for _, colour := range capabilities[name] {
				*colour = value
			}
		}
	}
	return p
}

// forLine returns the colours of a line's text and of its matches.
func (p *Palette) forLine(isSelected, isInverted bool) (line, match string) {
	line, match = p.contextLine, p.contextMatch
	if isSelected {
		match = p.selectedMatch
	}
	if isSelected != (isInverted && p.swapsLines) {
		line = p.selectedLine
	}
	return line, match
}

func (p *Palette) appendStart(dst []byte, colour string) []byte {
	if colour == "" {
		return dst
	}
	return append(append(append(dst, "\x1b["...), colour...), p.end...)
}

func (p *Palette) appendEnd(dst []byte, colour string) []byte {
	if colour == "" {
		return dst
	}
	return append(append(dst, "\x1b["...), p.end...)
}

func (p *Palette) appendString(dst []byte, colour, s string) []byte {
	return p.appendEnd(append(p.appendStart(dst, colour), s...), colour)
}
