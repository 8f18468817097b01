package edit

import "context"

// An Alignment is a cheapest way to edit one whole string into another.
type Alignment struct {
	Distance int
	// CIGAR is a run-length string as in SAM, with the second string as the reference:
	// = for a match, X for a substitution, I for a symbol that only the first string
	// has and D for one that only the second has. SAM has no transposition, so that is
	// two X, which count as one edit.
	CIGAR string
}

// Align returns a cheapest global alignment of the bytes of a and b, either of which may
// be empty. It has the bounds of [Distance] on time and memory, but cannot skip a suffix
// that the strings share. Which of several cheapest alignments it gives depends on neither
// the tier nor the CPU.
//
// The options are those of [Distance]. It returns the error of ctx soon after ctx is cancelled.
func Align(ctx context.Context, a, b []byte, opts Options) (Alignment, error) {
	comparer, err := opts.comparer(a)
	if err != nil {
		return Alignment{}, err
	}
	var buffer [64]byte
	cigar, distance := comparer.AppendCIGAR(ctx, buffer[:0], a, b)
	if err := ctx.Err(); err != nil {
		return Alignment{}, err
	}
	return Alignment{distance, string(cigar)}, nil
}

// AppendCIGAR appends to dst a cheapest alignment of the pattern with the whole
// of window, which for a hit is text[hit.Start:hit.End]. It is the CIGAR of [Align],
// with the window as the reference. dst may overlap window, which is read before
// anything is written.
func (p *Pattern) AppendCIGAR(dst, window []byte) []byte {
	if p.constrained != nil {
		return p.AppendClippedCIGAR(dst, window, 0, 0)
	}
	dst, _ = p.comparer.AppendCIGAR(context.Background(), dst, p.symbols, window)
	return dst
}
