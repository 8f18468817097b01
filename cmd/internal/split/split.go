// Package split searches a FASTA or FASTQ file in parts, which different machines may
// take in any order. Each reads only its own range of bytes, and a little more.
//
// A part starts at the first cut after the start of its range. A cut is the start of a
// record, or in FASTA also a place within one. What lies before a part is unknown to it,
// so it guesses: that a line starts a FASTQ record, that some bytes start a bgzip block,
// and the kind of the record that it starts in. [Join] checks each guess against the part
// before, and finds the name and position of that record. If a guess was wrong or a part
// met an error, the file has to be searched whole, which also words the error.
//
// The hits of a part are held back until then. So splitting never changes a result.
package split

import (
	"bufio"
	"bytes"
	"io"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// A Layout is what all the parts of a file need to know of it.
type Layout struct {
	Format  input.Format // FASTA or FASTQ
	IsBgzip bool
	Kind    input.Kind // of the first record, and so probably of the others
}

// Probe reads the head of a file, and reports whether it can be split.
func Probe(file io.Reader, opts input.Options) (l Layout, ok bool) {
	const twoBlocks = 128 << 10
	in := bufio.NewReaderSize(file, twoBlocks)
	head, _ := in.Peek(twoBlocks) // The search meets any error again.
	if blocks := input.SeekBgzip(bytes.NewReader(head), 0); blocks.Offset == 0 {
		head, _ = blocks.Next()
		l.IsBgzip = true
	}
	// This leaves out other compression, UTF-16, and anything before the first header.
	if len(head) < 2 || head[0] != '>' && head[0] != '@' || head[1] == 0 {
		return l, false
	}
	opts.Goroutines = 1
	for r, err := range input.RecordsOf("", in, opts) {
		if err != nil || r.Format != input.FASTA && r.Format != input.FASTQ {
			break
		}
		l.Format, l.Kind = r.Format, r.Kind
		if r.Kind != input.Empty {
			return l, true
		}
	}
	return l, false
}

// A Range is the bytes of a file from Start up to End.
type Range struct{ Start, End int64 }

// A Part is a range of a file.
type Part struct {
	Name string // of the file
	Layout
	Range
	IsLast bool
}
