package input

import (
	"bytes"
	"io"
	"unicode/utf8"
)

// A parser cuts one file into records.
type parser interface {
	// next points r at the next record, or returns io.EOF.
	next(r *Record) error
}

// newParser picks the parser that suits the head of r.
func newParser(r io.Reader, raw bool) (parser, error) {
	if raw {
		return &wholeFile{body: r}, nil
	}
	in, err := decompress(newSource(r))
	if err != nil {
		return nil, err
	}
	in = decode(in)

	head := in.peek(headSize)
	content, commented := skipPreamble(head)
	switch {
	case isFASTA(content, commented):
		in.skip(len(head) - len(content))
		return newFASTA(in), nil
	case isFASTQ(content):
		return nil, unsupported("FASTQ", "convert it to FASTA")
	case isNucleotides(head):
		return &wholeFile{body: &bareSequence{sequence{in: in}}, isSequence: true}, nil
	}
	return &wholeFile{body: &text{in: in}}, nil
}

// skipPreamble drops leading white space and comment lines.
func skipPreamble(head []byte) (content []byte, commented bool) {
	for {
		head = bytes.TrimLeftFunc(head, isBlank)
		if len(head) == 0 || !isCommentMark(head[0]) {
			return head, commented
		}
		head, commented = head[lineLength(head):], true
	}
}

func isFASTA(content []byte, commented bool) bool {
	if !bytes.HasPrefix(content, []byte(">")) {
		return false
	}
	// A title and a quotation in Markdown look like a comment and a header.
	body, _ := skipPreamble(content[lineLength(content):])
	body, _, _ = bytes.Cut(body, []byte(">"))
	return !commented || !bytes.ContainsFunc(body, isForeignToSequences)
}

func isFASTQ(content []byte) bool {
	const patchHunk = "@@ "
	if !bytes.HasPrefix(content, []byte("@")) || bytes.HasPrefix(content, []byte(patchHunk)) {
		return false
	}
	read, _, hasQualities := bytes.Cut(content[lineLength(content):], []byte("+"))
	if hasQualities {
		return isLineEnd(read[len(read)-1]) && !bytes.ContainsFunc(read, isForeignToSequences)
	}
	// A long read fills the head.
	return len(bytes.TrimSpace(read)) > 0 && isNucleotides(read)
}

func isForeignToSequences(r rune) bool {
	isLetter := 'A' <= r && r <= 'Z' || 'a' <= r && r <= 'z'
	return !isLetter && !isBlank(r) && r != '-' && r != '.' && r != '*'
}

// isNucleotides reports whether data holds only nucleotide codes and white
// space. Most must be common bases, as "my bad" is all codes too.
func isNucleotides(data []byte) bool {
	codes, common := 0, 0
	for _, r := range string(data) {
		switch {
		case r < utf8.RuneSelf && traits[r]&nucleotideCode != 0:
			codes++
			if traits[r]&commonBase != 0 {
				common++
			}
		case !isBlank(r):
			return false
		}
	}
	return 4*common >= 3*codes
}
