package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/kangaroo/kangaroo/bench/peers/internal/compare"
	"github.com/kangaroo/kangaroo/dispatch"
)

// A headlineJob is a line of the table in README.md, and the name of the row that measures it.
type headlineJob struct{ title, peer, row string }

var headlineJobs = []headlineJob{
	{"23 bases, 3 mismatches, E. coli", "Hyperscan", "k-mismatch, DNA, m=23, k=3"},
	{"23 bases, 3 edits", "edlib", "k-edit, DNA, m=23, k=3"},
	{"96 barcodes, 3 edits, in 150-base reads", "edlib", "k-edit, 150-base reads, m=24, k=3, 96 patterns, MatchesBatch"},
	{"`roo locate`, 100,000 guides, 3 mismatches, E. coli", "bowtie, index built", "roo locate against bowtie, 100,000 20-mers in 4.9 Mb, k=3"},
	{"`roo filter`, an adapter in 500,000 reads", "cutadapt", "roo filter against cutadapt, an adapter in 500,000 reads, 2 edits, overhang 3"},
	{"alignment of 1 Mb at 1% edits", "edlib", "Align, 1000 kb, 1% edits, edlib"},
	{"`roo locate`, 2 mismatches, 50 MB of FASTA", "EMBOSS fuzznuc", "roo locate against fuzznuc, 50 MB, k=2"},
	{"`roo grep`, 2 edits, 40 MB of English", "ugrep", "roo grep, 2 edits, `approximate`"},
	{"edit distance of 200 random letters", "agnivade/levenshtein", "Levenshtein, 200 letters, random"},
	{"alignment of 1 Mb with 5% edits", "WFA2", "Align, 1000 kb, 5% edits, WFA2"},
	{"NTT of length 2^16, 31-bit prime", "gnark-crypto", "forward NTT, 31-bit prime, n=2^16"},
	{"product of length 2^20 modulo 998244353", "FLINT 2.9", "ntt.Convolve mod 998244353, n=2^20"},
	{"the same modulo 2, packed", "FLINT 2.9", "bitpack.Convolve mod 2, n=2^20"},
	{"product of two integers of 10^7 bits", "GMP 6.2", "ntt.MulInt, 10^7 bits"},
}

// rowOf returns the first row of that name; a later one has another peer.
func rowOf(name string) (compare.Row, error) {
	rows := allRows()
	i := slices.IndexFunc(rows, func(r compare.Row) bool { return r.Name == name })
	if i < 0 {
		return compare.Row{}, fmt.Errorf("no job is called %q", name)
	}
	return rows[i], nil
}

// A cell is what one tier has taken for a row. Peer is zero if no peer was run.
type cell struct {
	Ours, Peer compare.Score
	Work       int
}

// printHeadline prints the jobs whose rows match filter, with a column for each tier of
// this CPU. A process keeps its first tier, so each cell gets a process of its own.
func printHeadline(filter *regexp.Regexp) error {
	jobs := slices.DeleteFunc(slices.Clone(headlineJobs), func(j headlineJob) bool { return !filter.MatchString(j.row) })
	if len(jobs) == 0 {
		return fmt.Errorf("no job of the headline table matches %q", filter)
	}
	tiers := dispatch.Available()
	slices.Sort(tiers)
	slices.Reverse(tiers)
	fmt.Printf("CPU: %s, one core. Built with %s.\nEach cell has our figure, and the peer's time over ours.\n\n| job | peer |", dispatch.CPU(), runtime.Version())
	for _, tier := range tiers {
		fmt.Printf(" `%v` |", tier)
	}
	fmt.Printf("\n|---|---|%s\n", strings.Repeat("--:|", len(tiers)))
	for _, job := range jobs {
		cells, err := job.measure(tiers)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %s | %s |\n", job.title, job.peer, strings.Join(cells, " | "))
	}
	return nil
}

// measure runs a peer that is too slow to run again only beside the first tier.
func (j headlineJob) measure(tiers []dispatch.Tier) (cells []string, err error) {
	row, err := rowOf(j.row)
	if err != nil {
		return nil, err
	}
	var peer compare.Score
	for i, tier := range tiers {
		c, err := measureInChild(j.row, tier, i > 0)
		if err != nil {
			return nil, fmt.Errorf("%s, in the %v tier: %w", j.row, tier, err)
		}
		if c.Peer.Time > 0 {
			peer = c.Peer
		}
		cells = append(cells, compare.Result{Row: row, Ours: c.Ours, Peer: peer, Work: c.Work}.Summary())
	}
	return cells, nil
}

func measureInChild(row string, tier dispatch.Tier, again bool) (c cell, err error) {
	self, err := os.Executable()
	if err != nil {
		return c, err
	}
	child := exec.Command(self, "-cell", row, fmt.Sprint("-again=", again))
	child.Env, child.Stderr = append(os.Environ(), "KANGAROO_TIER="+tier.String()), os.Stderr
	out, err := child.Output()
	if err != nil {
		return c, err
	}
	err = json.Unmarshal(out, &c)
	return c, err
}

// printCell is the child's side of measureInChild.
func printCell(name string, again bool) error {
	row, err := rowOf(name)
	if err != nil {
		return err
	}
	if prepare := row.Prepare; again {
		row.Prepare = func(c *compare.Case) error {
			err := prepare(c)
			c.Peers = slices.DeleteFunc(c.Peers, func(p compare.Peer) bool { return p.Once })
			return err
		}
	}
	if err := pinToOneCore(); err != nil {
		return fmt.Errorf("pinning to one core: %w", err)
	}
	result, err := row.Measure()
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(cell{result.Ours, result.Peer, result.Work})
}
