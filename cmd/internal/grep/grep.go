// Package grep selects the lines of files that match some patterns, and writes them as
// GNU grep does.
//
// A [Search] hands each file to a searcher (parallel.go), which reads it in blocks of whole
// lines (read.go). A matcher (query.go) finds the matches in a view of each block (view.go),
// the searcher chooses lines and their context (lines.go), and a printer lays them out.
package grep

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/text/encoding"

	"github.com/kangaroo/kangaroo/cmd/internal/grep/walk"
	"github.com/kangaroo/kangaroo/cmd/internal/spool"
)

// A Format says what to write of the lines that are selected.
type Format struct {
	Summary       Summary
	OnlyMatching  bool
	Before, After int // lines of context
	// GroupSeparator, if not nil, goes between lines that are not adjacent.
	GroupSeparator *string

	WithName, WithNumber, WithOffset, WithCost, WithPattern bool

	NULAfterName bool
	EscapeNames  bool // for a terminal
	LineBuffered bool
	Palette      Palette
}

// A Summary is what to write of a file in place of its lines.
type Summary uint8

// The summaries.
const (
	NoSummary Summary = iota
	Counts
	NamesWithLines
	NamesWithoutLines
	Silence // which also ends the search at the first line
)

// Files says what to search, and how to read it.
type Files struct {
	Paths []string
	walk.Options
	Stdin     io.Reader
	StdinName string

	KeepCompressed bool
	Encoding       encoding.Encoding // nil for UTF-8
	Binary         BinaryPolicy
	HideErrors     bool // those of files that cannot be read
	Goroutines     int
}

// A BinaryPolicy is what to do with a file from its first NUL byte on.
type BinaryPolicy uint8

// The policies.
const (
	NoteBinary BinaryPolicy = iota // say that it matches, in place of its lines
	BinaryAsText
	SkipBinary
)

// A Search is one run of grep.
type Search struct {
	Query  Query
	Format Format
	Files  Files
	Out    io.Writer
	Warn   func(message string)
}

// An Outcome is what decides the exit status.
type Outcome struct {
	Selected bool // some line was
	Failed   bool // some file could not be read
}

// A run is a search in progress.
type run struct {
	*Search
	Outcome
	matcher matcher
	k       int
	outFile fs.FileInfo             // if the output is a regular file
	kept    map[string]*spool.Spool // by path: what cannot be read twice
	least   *leastCost              // not nil while that is being found

	composes, keepsCRs       bool
	needsUTF8, looksForBases bool // for hints
	anyMatch, anyGroup       bool
	hinted                   map[hintKind]bool
	outErr                   error
}

// Run goes on past a file that cannot be read, as grep does. Its error is one of the
// patterns or of the output.
func (s *Search) Run() (Outcome, error) {
	r := &run{Search: s, k: s.Query.K, outFile: regularFile(s.Out), hinted: map[hintKind]bool{}}
	r.composes, r.keepsCRs = s.Query.composes(), s.Query.keepsCRs()
	var err error
	r.matcher, err = s.Query.compile(r.composes, s.Format.WithPattern)
	if err != nil {
		return Outcome{}, err
	}
	if s.Query.MaxCount == 0 && s.Format.Summary != NamesWithoutLines {
		return Outcome{}, nil
	}
	r.needsUTF8, r.looksForBases = s.Query.needsUTF8(), s.Query.looksForBases()
	r.hint(s.Query.listHint)
	if s.Format.showsSpans() {
		r.hint(s.Query.lazyHint())
	}
	if s.Query.Best {
		defer r.releasePipes()
		if err := r.findLeastCost(); err != nil {
			return Outcome{}, err
		}
	}
	r.searchFiles(r.write, r.report)
	if r.outErr != nil {
		return r.Outcome, fmt.Errorf("writing the lines: %w", r.outErr)
	}
	if !r.anyMatch && !r.Failed {
		r.hint(s.Query.syntaxHint())
	}
	return r.Outcome, nil
}

// write reports whether to go on.
func (r *run) write(c chunk) bool {
	if c.opensGroup && r.anyGroup && r.Format.GroupSeparator != nil {
		_, r.outErr = r.Out.Write(r.Format.appendGroupSeparator(nil))
	}
	r.anyGroup = r.anyGroup || c.opensGroup
	if len(c.data) > 0 && r.outErr == nil {
		_, r.outErr = r.Out.Write(c.data)
	}
	return r.outErr == nil
}

// report takes the result of a file, after its output, and reports whether to go on.
func (r *run) report(res result) bool {
	r.Selected, r.anyMatch = r.Selected || res.selected > 0, r.anyMatch || res.anyMatch
	if r.outErr != nil {
		return false
	}
	if r.Selected && r.Format.Summary == Silence {
		r.Failed = false
		return false
	}
	r.hint(res.hint)
	if res.binaryMatch {
		r.anyGroup = true
		r.Warn(res.name + ": binary file matches; -a writes its lines")
	}
	if res.err != nil {
		r.Failed = r.Failed || !errors.As(res.err, new(walk.LoopError))
		if !r.Files.HideErrors || errors.As(res.err, new(walk.GitError)) {
			r.Warn(res.err.Error())
		}
	}
	return true
}

// hint gives each kind of hint once.
func (r *run) hint(h hint) {
	if h.text != "" && !r.hinted[h.kind] && r.Format.Summary != Silence {
		r.hinted[h.kind] = true
		r.Warn("hint: " + h.text)
	}
}

func regularFile(stream any) fs.FileInfo {
	if file, ok := stream.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info
		}
	}
	return nil
}
