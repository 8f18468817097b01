package report

import (
	"fmt"
	"io"
	"strconv"

	"github.com/kangaroo/kangaroo/internal/search"
)

// Hits is a table with the columns of seqkit locate, and then the distance.
type Hits struct {
	table
	patternColumns []byte
}

// NewHits starts a table of the hits of pattern.
func NewHits(w io.Writer, pattern []byte) *Hits {
	field := appendField(nil, pattern)
	return &Hits{
		table:          newTable(w, "seqID\tpatternName\tpattern\tstrand\tstart\tend\tmatched\tdistance\n"),
		patternColumns: fmt.Appendf(nil, "\t%s\t%s\t", field, field),
	}
}

// Add writes the row of one hit.
func (t *Hits) Add(id []byte, hit search.Hit) error {
	row := appendField(t.buf, id)
	row = append(row, t.patternColumns...)
	row = append(row, byte(hit.Strand))
	row = strconv.AppendInt(append(row, '\t'), hit.Start+1, 10)
	row = strconv.AppendInt(append(row, '\t'), hit.End, 10)
	row = appendField(append(row, '\t'), hit.Matched)
	row = strconv.AppendInt(append(row, '\t'), int64(hit.Distance), 10)
	return t.endRows(append(row, '\n'))
}
