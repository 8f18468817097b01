package pairwise

import (
	"slices"
	"strconv"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// The operations of a CIGAR string.
const (
	matched     = '='
	substituted = 'X' // or one of the two symbols of a transposition, for which SAM has no operation
	inserted    = 'I' // only a has the symbol
	deleted     = 'D' // only b has it
)

// runs is an alignment, from its end backwards.
type runs []run

type run struct {
	op     byte
	length int
}

func (r *runs) add(op byte, length int) {
	if last := len(*r) - 1; last >= 0 && (*r)[last].op == op {
		(*r)[last].length += length
	} else if length > 0 {
		*r = append(numeric.Grow(*r, 1), run{op, length})
	}
}

func (r *runs) appendCIGAR(dst []byte) []byte {
	dst = slices.Grow(dst, 2*len(*r))
	for _, run := range slices.Backward(*r) {
		dst = append(strconv.AppendInt(dst, int64(run.length), 10), run.op)
	}
	return dst
}
