package main

import (
	"fmt"
	"image/png"
	"path/filepath"
	"strings"
	"testing"
)

const distancesHeader = "seqID start distance"

func TestDistances(t *testing.T) {
	tests := []struct {
		name, stdin, args string
		want              []string
	}{
		{"records", ">a\ngau\nT\n>short\nGA\n>b\nATC", "-pGAT", []string{"a 1 0", "a 2 2", "b 1 3"}},
		{"degenerate", ">a\nAGN", "-d -pRR", []string{"a 1 0", "a 2 1"}},
		{"text", "Hi\r\n", "-phi", []string{"stdin 1 1", "stdin 2 2"}},
		{"text in any case", "Hi", "-i -phi", []string{"stdin 1 0"}},
		{"raw", "Hi\r\n", "--raw -pHi", []string{"stdin 1 0", "stdin 2 2", "stdin 3 2"}},
		{"empty file", "", "-pA", nil},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			checkTable(t, roo(test.stdin, strings.Fields("distances "+test.args)...), distancesHeader, test.want)
		})
	}
}

func TestDistancesAcrossBlocks(t *testing.T) {
	const pattern = "GATTACAGATTACA"
	bases := randomBases(140_000)
	var want []string
	for start := range len(bases) - len(pattern) + 1 {
		want = append(want, fmt.Sprint("a ", start+1, mismatches(pattern, bases[start:])))
	}
	checkTable(t, roo(wrapFASTA(bases), "distances", "-j1", "-p", pattern), distancesHeader, want)
}

func TestPlot(t *testing.T) {
	dir := t.TempDir()
	svg, picture := filepath.Join(dir, "plot.svg"), filepath.Join(dir, "plot.PNG")
	if got := roo("", "distances", "-pTATCACCGCCAGTGGTA", lambda, "--plot", svg); got != (result{}) {
		t.Fatalf("got %+v", got)
	}
	if !strings.Contains(readFile(t, svg), ">0 at 35,591<") {
		t.Error("the best hit is not marked")
	}
	checkTable(t, roo(">a\nGATC", "distances", "-pGAT", "--plot", picture, "-o-"), distancesHeader, []string{"a 1 0", "a 2 3"})
	if _, err := png.DecodeConfig(strings.NewReader(readFile(t, picture))); err != nil {
		t.Error(err)
	}
}
