// Package locator drives the programs that find a pattern on both strands of a
// FASTA file, and compares what they find.
package locator

import (
	"strconv"

	"github.com/kangaroo/kangaroo/bench/peers/internal/process"
)

// A Query is what to look for, and where.
type Query struct {
	Pattern    string
	Mismatches int
	File       string
}

// A Search is one program, ready to answer a query on one thread.
type Search struct {
	*process.Command
	Name string
	Slow bool // takes tens of seconds

	site func(record) site
}

// Roo returns the search by roo locate, which it builds into dir.
func Roo(q Query, dir string) (*Search, error) {
	cmd, err := process.Roo(dir, "locate", "-j1", "--mismatches", strconv.Itoa(q.Mismatches), "-p", q.Pattern, q.File)
	if err != nil {
		return nil, err
	}
	return &Search{Command: cmd, Name: "roo locate", site: func(r record) site {
		return site{r["seqID"], r["strand"], r["start"], r["end"], r["distance"]}
	}}, nil
}

// Seqkit returns the search by seqkit locate.
func Seqkit(q Query) (*Search, error) {
	cmd, err := process.Installed("seqkit", "seqkit", "locate", "-j1", "-m", strconv.Itoa(q.Mismatches), "-p", q.Pattern, q.File)
	if err != nil {
		return nil, err
	}
	return &Search{Command: cmd, Name: "seqkit locate, one run", Slow: true, site: func(r record) site {
		return site{r["seqID"], r["strand"], r["start"], r["end"], strconv.Itoa(mismatches(q.Pattern, r["matched"]))}
	}}, nil
}

// Fuzznuc returns the search by EMBOSS fuzznuc.
func Fuzznuc(q Query) (*Search, error) {
	cmd, err := process.Installed("emboss", "fuzznuc", "-auto", "-stdout", "-rformat", "excel", "-complement",
		"-pmismatch", strconv.Itoa(q.Mismatches), "-pattern", q.Pattern, "-sformat", "fasta", "-sequence", q.File)
	if err != nil {
		return nil, err
	}
	return &Search{Command: cmd, Name: "EMBOSS fuzznuc", site: func(r record) site {
		distance := r["Mismatch"]
		if distance == "." {
			distance = "0"
		}
		return site{r["SeqName"], r["Strand"], r["Start"], r["End"], distance}
	}}, nil
}

func mismatches(pattern, matched string) int {
	count := len(pattern)
	for i := range min(len(pattern), len(matched)) {
		if pattern[i] == matched[i] {
			count--
		}
	}
	return count
}
