package grep

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// A Query says which lines to select.
type Query struct {
	Patterns []string
	Syntax   Syntax

	K                                      int // the greatest cost of a match
	MismatchesOnly, Transpositions         bool
	InsertCost, DeleteCost, SubstituteCost int  // 0 means 1
	Best                                   bool // lower K to the least cost of any line

	IgnoreCase        bool
	Words, WholeLines bool
	Bytes             bool // files are exact bytes, each one symbol
	NULTerminated     bool // lines are

	Invert   bool
	MaxCount int64 // of the lines selected in a file; negative for no limit

	listHint hint // about a file of patterns
}

// A Syntax says how patterns are written.
type Syntax uint8

// The syntaxes.
const (
	Default  Syntax = iota
	Extended        // the same, from a user who knows that it is not grep's basic one
	Fixed
)

func (q *Query) terminator() byte {
	if q.NULTerminated {
		return 0
	}
	return '\n'
}

func (q *Query) leastErrorCost() int {
	if q.Transpositions {
		return 1
	}
	return max(min(q.InsertCost, q.DeleteCost, q.SubstituteCost), 1)
}

// likelyEdits returns the number of edits for which to choose engines. The best lines seldom need many.
func (q *Query) likelyEdits() int {
	if q.Best {
		return min(q.K/q.leastErrorCost(), 2)
	}
	return q.K / q.leastErrorCost()
}

// maxPatternBytes stops a text that was given in place of the patterns before it fills the memory.
const maxPatternBytes = 256 << 20

// ReadPatterns appends the lines of a file to the patterns. If it is not UTF-8, it is taken
// to be in the encoding of the text, which may be nil.
func (q *Query) ReadPatterns(path string, stdin io.Reader, ofText encoding.Encoding) error {
	file, err := input.Open(path, input.Options{Stdin: stdin, Raw: true})
	if err != nil {
		return err
	}
	defer file.Close()
	text, err := new(input.TextDecoder).Decode(file.Name, file)
	if err != nil {
		return err
	}
	all, err := io.ReadAll(io.LimitReader(text, maxPatternBytes+1))
	switch {
	case err != nil:
		return err
	case len(all) > maxPatternBytes:
		return fmt.Errorf("%s: the limit of the patterns is %d MiB", file.Name, maxPatternBytes>>20)
	case q.Bytes || utf8.Valid(all):
	case ofText == nil:
		return fmt.Errorf("%s: the patterns are not UTF-8: convert them, or use --encoding or --raw if the text is like them", file.Name)
	default:
		all, err = ofText.NewDecoder().Bytes(all)
	}
	if !bytes.Contains(all, []byte("\n")) {
		all = bytes.ReplaceAll(all, []byte("\r"), []byte("\n"))
	}
	q.Patterns = slices.Grow(q.Patterns, bytes.Count(all, []byte("\n"))+1)
	first := len(q.Patterns)
	for line := range strings.Lines(string(all)) {
		q.Patterns = append(q.Patterns, strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r"))
	}
	q.listHint = cmp.Or(q.listHint, q.strayBlanksHint(file.Name, q.Patterns[first:]))
	return file.Wrap(err)
}
