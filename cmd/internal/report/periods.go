package report

import (
	"io"
	"strconv"
)

// Periods is a table with a row for every period of a record.
type Periods struct {
	table
	withDivergence bool
}

// NewPeriods starts a table of periods.
func NewPeriods(w io.Writer, withDivergence bool) *Periods {
	header := "seqID\tperiod\tdistance"
	if withDivergence {
		header += "\tdivergence"
	}
	return &Periods{newTable(w, header+"\n"), withDivergence}
}

// Record returns a function that writes the rows of one record.
func (t *Periods) Record(id []byte) func(shift int64, distance int, divergence float64) error {
	idColumn := append(appendCell(nil, id), '\t')
	return func(shift int64, distance int, divergence float64) error {
		row := strconv.AppendInt(append(t.buf, idColumn...), shift, 10)
		row = strconv.AppendInt(append(row, '\t'), int64(distance), 10)
		if t.withDivergence {
			row = strconv.AppendFloat(append(row, '\t'), divergence, 'f', 6, 64)
		}
		return t.endRows(append(row, '\n'))
	}
}
