package split

import (
	"cmp"
	"errors"
	"slices"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
)

// Join sorts the summaries of all the parts of a file, and returns the record that each
// starts in. An error says why the file must be searched whole instead.
func Join(parts []Summary, size int64) ([]Record, error) {
	slices.SortFunc(parts, func(a, b Summary) int { return cmp.Compare(a.Start, b.Start) })
	var (
		heads    []Record
		open     Record
		previous Summary
	)
	for _, p := range parts {
		switch {
		case p.Problem != "":
			return nil, errors.New(p.Problem)
		case p.Start != previous.End || p.Covered.Start != previous.Covered.End:
			return nil, errors.New("its parts do not meet")
		case p.HeadKind != input.Auto && p.HeadKind != open.Kind:
			return nil, errors.New("a cut fell in a record of another kind than the first")
		}
		heads, previous = append(heads, open), p
		if p.HasStart {
			open = p.Open
		} else {
			open.Length += p.Open.Length
		}
	}
	if previous.End != size || previous.Covered.End != size {
		return nil, errors.New("its parts do not add up to its size")
	}
	return heads, nil
}

// Place completes a hit of the part that starts in r.
func (r *Record) Place(h *locate.Hit) {
	if h.Record == 0 {
		h.ID, h.Start, h.End = r.ID, r.Length+h.Start, r.Length+h.End
	}
}
