package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"

	"github.com/kangaroo/kangaroo/bench/internal/corpus"
	"github.com/kangaroo/kangaroo/bench/peers/internal/compare"
)

// A scratchDir holds the files of one case.
type scratchDir struct {
	path string
	err  error // of the first write that failed
}

// write returns the path of the file.
func (s *scratchDir) write(name string, contents []byte) string {
	path := filepath.Join(s.path, name)
	s.err = cmp.Or(s.err, os.WriteFile(path, contents, 0o600))
	return path
}

// A genomeJob prepares a case.
type genomeJob func(b *compare.Case, s *scratchDir, genome []byte) error

// withGenome gives prepare a folder that lasts for the case, and the genome.
func withGenome(prepare genomeJob) func(*compare.Case) error { return withText(corpus.DNA, prepare) }

func withText(source corpus.Text, prepare genomeJob) func(*compare.Case) error {
	return func(b *compare.Case) error {
		text, err := source.Load()
		if err != nil {
			return err
		}
		var s scratchDir
		s.path, err = os.MkdirTemp("", "kangaroo-peers-")
		if err != nil {
			return err
		}
		b.Cleanup(func() { os.RemoveAll(s.path) })
		err = prepare(b, &s, text)
		return cmp.Or(s.err, err)
	}
}

func gzipped(data []byte) []byte {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	_, _ = w.Write(data) // A bytes.Buffer cannot fail.
	_ = w.Close()
	return file.Bytes()
}

const readLen = 150

var readQualities = bytes.Repeat([]byte("I"), readLen)

// appendRead appends a FASTQ record whose ID is its number.
func appendRead(fastq []byte, number int, bases []byte) []byte {
	return fmt.Appendf(fastq, "@%d 1:N:0\n%s\n+\n%s\n", number, bases, readQualities)
}
