package report

import "io"

// A Failure is a file that could not be searched to its end.
type Failure struct{ File, Reason string }

// FailuresHeader is all of the table if there are no failures.
const FailuresHeader = "file\terror\n"

// WriteFailures writes a table with a row for each.
func WriteFailures(w io.Writer, failures []Failure) error {
	t := newTable(w, FailuresHeader)
	for _, f := range failures {
		row := append(appendCell(t.buf, []byte(f.File)), '\t')
		if err := t.endRows(append(appendCell(row, []byte(f.Reason)), '\n')); err != nil {
			return err
		}
	}
	return t.Finish(nil)
}
