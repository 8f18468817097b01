package input

import (
	"bytes"
	"fmt"
)

// binaryFormats are the formats that would otherwise pass for text without hits.
var binaryFormats = []struct {
	name, advice string
	offset       int
	magics       []string
}{
	{"gzip within gzip", "pipe it through gzip -dc", 0, []string{gzipMagic}},
	{"zstd", "pipe it through zstd -dc", 0, []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"}},
	{"bzip2", "pipe it through bzip2 -dc", 4, []string{"1AY&SY", "\x17\x72\x45\x38\x50\x90"}},
	{"xz", "pipe it through xz -dc", 0, []string{"\xfd7zXZ\x00"}},
	{"lz4", "pipe it through lz4 -dc", 0, []string{"\x04\x22\x4d\x18"}},
	{"zip", "unpack it first", 0, []string{"PK\x03\x04"}},
	{"tar", "unpack it first", 257, []string{"ustar\x00", "ustar  \x00"}},
	{"BAM", "convert it to FASTA", 0, []string{"BAM\x01"}},
	{"CRAM", "convert it to FASTA", 0, []string{"CRAM\x02", "CRAM\x03"}},
	{"2bit", "convert it to FASTA", 0, []string{"\x43\x27\x41\x1a", "\x1a\x41\x27\x43"}},
	{"UTF-32", "convert it to UTF-8", 0, []string{"\xff\xfe\x00\x00", "\x00\x00\xfe\xff"}},
}

func refuseBinaryFormats(head []byte) error {
	for _, f := range binaryFormats {
		for _, magic := range f.magics {
			if bytes.HasPrefix(head[min(f.offset, len(head)):], []byte(magic)) {
				return unsupported(f.name, f.advice)
			}
		}
	}
	return nil
}

func unsupported(format, advice string) error {
	return fmt.Errorf("%s is not supported: %s, or search its bytes with --raw", format, advice)
}
