// Command promoters shows how to build a new matcher from package kernels alone;
// matcher.go is the part to read.
//
// It finds two boxes with a gap of varying length between them, which no package
// under algo does with one budget of mismatches. By default they are the -35 and
// -10 boxes of a bacterial promoter. It searches the forward strand of one
// sequence, bare or in FASTA, and counts positions from 1.
//
//	go run ./examples/promoters -mismatches 2 samples/lambda.fa
package main

import (
	"bufio"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/kangaroo/kangaroo/dispatch"
)

func main() {
	log.SetFlags(0)
	left := flag.String("left", "TTGACA", "the first box")
	right := flag.String("right", "TATAAT", "the second box")
	minGap := flag.Int("min-gap", 15, "the fewest bases between them")
	maxGap := flag.Int("max-gap", 19, "the most bases between them")
	k := flag.Int("mismatches", 2, "the most mismatches in both boxes together")
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: promoters [flags] FILE")
	}
	wanted := motif{bytes.ToUpper([]byte(*left)), bytes.ToUpper([]byte(*right)), *minGap, *maxGap}
	if err := search(os.Stdout, flag.Arg(0), wanted, *k); err != nil {
		log.Fatal(err)
	}
}

func search(w io.Writer, path string, wanted motif, k int) error {
	m, err := compile(wanted, k, dispatch.Auto)
	if err != nil {
		return err
	}
	text, err := readSequence(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "start\tleft\tgap\tright\tmismatches")
	for s := range m.sites(text) {
		found := text[s.start:][:m.span(s.gap)]
		fmt.Fprintf(out, "%d\t%s\t%d\t%s\t%d\n", s.start+1, found[:len(m.left)], s.gap, found[len(m.left)+s.gap:], s.mismatches)
	}
	return out.Flush()
}

// readSequence returns the bases of a file in upper case.
func readSequence(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(data, []byte(">")) {
		_, data, _ = bytes.Cut(data, []byte("\n"))
	}
	if bytes.Contains(data, []byte(">")) {
		return nil, errors.New(path + " has more than one sequence")
	}
	return bytes.ToUpper(bytes.Join(bytes.Fields(data), nil)), nil
}
