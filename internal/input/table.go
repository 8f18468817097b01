package input

import (
	"fmt"
	"slices"
	"strings"
)

// A patternTable is a pattern file with columns, as a spreadsheet saves it.
type patternTable struct {
	rows    []row // below the headings
	columns []int // that may hold the patterns
	width   int
}

// maxColumns keeps a long line of words from being judged column by column.
const maxColumns = 256

// newPatternTable reports whether separator cuts lines into a table. Patterns of
// text have commas and spaces too, so those count only around sequences or below
// headings.
func newPatternTable(lines []row, separator rune) (t patternTable, ok bool) {
	divided := 0
	for _, r := range lines {
		if strings.Count(r.text, string(separator)) > maxColumns {
			return t, false
		}
		r.cells = splitCells(r.text, separator)
		if slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" }) {
			t.rows, t.width = append(t.rows, r), max(t.width, len(r.cells))
			divided += min(len(r.cells)-1, 1)
		}
	}
	if divided == 0 || 2*divided < len(t.rows) {
		return t, false
	}
	headed := t.dropHeadings(separator != ' ')
	t.findColumns(headed)
	switch {
	case separator == ' ':
		// Bases in groups, as in "GTG CCA", have no name before them.
		return t, t.width == 2 && slices.Equal(t.columns, []int{1}) && !t.mostly(0, isBases)
	case len(t.columns) == 0 && separator == '\t':
		t.columns = []int{1}
	}
	return t, len(t.columns) > 0
}

// dropHeadings drops the row of headings and the titles above it, if there is one.
// It returns the columns that are headed as those of patterns.
func (t *patternTable) dropHeadings(afterTitles bool) (columns []int) {
	for i, r := range t.rows {
		if slices.ContainsFunc(r.cells, isSequence) {
			break
		}
		filled := 0
		for column, cell := range r.cells {
			if cell != "" {
				filled++
			}
			if isPatternHeading(cell) {
				columns = append(columns, column)
			}
		}
		if filled > 1 || !afterTitles {
			// Whatever it says, a row without a sequence above one with bases is no pattern.
			if len(columns) > 0 || i+1 < len(t.rows) && slices.ContainsFunc(t.rows[i+1].cells, isBases) && !slices.ContainsFunc(r.cells, isMistypedBases) {
				t.rows = t.rows[i+1:]
			}
			return columns
		}
		columns = nil
	}
	return nil
}

// findColumns trusts contents over headings, as "Primer" may head names too.
func (t *patternTable) findColumns(headed []int) {
	isLongBases := func(cell string) bool { return len(cell) >= 4 && isBases(cell) }
	for column := range t.width {
		if t.mostly(column, isLongBases) {
			t.columns = append(t.columns, column)
		}
	}
	switch {
	case len(t.columns) > 0:
	case len(headed) > 0:
		t.columns = headed[len(headed)-1:]
	case t.mostly(1, isSequence):
		t.columns = []int{1}
	}
}

func (t *patternTable) mostly(column int, is func(string) bool) bool {
	n := 0
	for _, r := range t.rows {
		if is(r.cell(column)) {
			n++
		}
	}
	return n > 0 && 2*n >= len(t.rows)
}

func (t *patternTable) patterns() (patterns []Pattern, err error) {
	column := t.columns[0]
	if len(t.columns) > 1 {
		return nil, fmt.Errorf("columns %d and %d both hold sequences: give each pattern a line of its own", column+1, t.columns[1]+1)
	}
	names := t.nameColumn(column)
	for _, r := range t.rows {
		if r.cell(column) == "" {
			return nil, fmt.Errorf("line %d has no pattern in column %d: %.60q", r.number, column+1, r.text)
		}
		patterns = append(patterns, Pattern{r.cell(names), []byte(r.cell(column))})
	}
	return patterns, nil
}

// nameColumn returns the nearest filled column to the left, or else to the right.
func (t *patternTable) nameColumn(patterns int) int {
	for column := patterns - 1; column >= 0; column-- {
		if t.mostly(column, func(cell string) bool { return cell != "" }) {
			return column
		}
	}
	return patterns + 1
}

var patternHeadings = []string{
	"adapter", "barcode", "guide", "index", "kmer", "motif", "oligo", "pattern",
	"peptide", "primer", "probe", "seq", "sequence", "spacer",
}

// isPatternHeading accepts "Sequence (5'-3')" and "barcode_seq", but not the name "primer_1".
func isPatternHeading(cell string) bool {
	title, _, _ := strings.Cut(strings.ToLower(cell), "(")
	words := strings.FieldsFunc(title, func(r rune) bool { return isBlank(r) || r == '_' || r == '-' })
	return len(words) > 0 && slices.Contains(patternHeadings, strings.TrimSuffix(words[len(words)-1], "s"))
}

// isBases accepts nucleotide codes. In lower case they might be a word, so then
// most must be common bases.
func isBases(cell string) bool {
	return cell != "" && (strings.Trim(cell, "ACGTUNRYSWKMBDHV") == "" && len(cell) > 2 || isNucleotides([]byte(cell)))
}

// isSequence accepts bases and peptides, but not headings in capitals.
func isSequence(cell string) bool {
	isPeptide := len(cell) > 2 && strings.Trim(cell, "ACDEFGHIKLMNPQRSTVWXY*") == "" && cell != "NAME" && !isPatternHeading(cell)
	return isPeptide || isBases(cell)
}

// isMistypedBases accepts a cell of which most is A, C, G and T.
func isMistypedBases(cell string) bool {
	return len(cell) >= 6 && 3*count([]byte(cell), commonBase) >= 2*len(cell)
}
