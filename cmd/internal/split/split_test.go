package split

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
)

// Each of thousands of small searches allocates its buffers, which would each start a collection.
func TestMain(m *testing.M) {
	debug.SetGCPercent(1000)
	m.Run()
}

func patterns(list string) (patterns []input.Pattern) {
	for symbols := range strings.FieldsSeq(list) {
		patterns = append(patterns, input.Pattern{Symbols: []byte(symbols)})
	}
	return patterns
}

var queries = map[string]locate.Query{
	"mismatches": {Patterns: patterns("ACG GATTACA"), K: 1, Align: true},
	"edits":      {Patterns: patterns("ACGT GATTACA CAAAAA"), K: 2, Edits: true, Align: true},
	"every end":  {Patterns: patterns("ACGTA"), K: 1, Edits: true, EveryEnd: true},
	"exact":      {Patterns: patterns("ACGNTA"), K: 2, Edits: true, Degenerate: true, Exact: match.Range{First: -2, Last: -1}},
	"best":       {Patterns: patterns("GATTACA"), K: 3, Best: true},
	"region":     {Patterns: patterns("ACG"), K: 1, Region: match.Range{First: -150, Last: -3}},
	"overhang":   {Patterns: patterns("ACGTAC"), K: 2, Overhang: 2},
	"circular":   {Patterns: patterns("ACGT"), K: 2, Circular: true},
	"disjoint":   {Patterns: patterns("AA"), Disjoint: true},
	"expression": {Patterns: patterns("^A C[AT]+G"), Syntax: locate.Regexp},
}

func random(rng *rand.Rand, letters string, n int) string {
	symbols := make([]byte, n)
	for i := range symbols {
		symbols[i] = letters[rng.IntN(len(letters))]
	}
	return string(symbols)
}

// wrap breaks symbols into lines of any length up to width.
func wrap(rng *rand.Rand, symbols string, width int, lineEnd string) (lines string) {
	for len(symbols) > 0 {
		n := min(1+rng.IntN(width), len(symbols))
		lines, symbols = lines+symbols[:n]+lineEnd, symbols[n:]
	}
	return lines
}

func bgzip(text string, blockLen int) string {
	var file bytes.Buffer
	w, _ := gzip.NewWriterLevel(nil, gzip.HuffmanOnly)
	for _, block := range append(slices.Collect(slices.Chunk([]byte(text), blockLen)), nil) {
		start := file.Len()
		w.Reset(&file)
		w.Extra = []byte("BC\x02\x00..")
		_, _ = w.Write(block)
		_ = w.Close()
		binary.LittleEndian.PutUint16(file.Bytes()[start+16:], uint16(file.Len()-start-1))
	}
	return file.String()
}

type trial struct {
	*Searcher
	file   string
	layout Layout
}

// newTrial makes the margins small beside the file.
func newTrial(t *testing.T, q locate.Query, file string) trial {
	t.Helper()
	searcher, err := locate.New(q)
	layout, ok := Probe(strings.NewReader(file), input.Options{})
	if err != nil || !ok {
		t.Fatalf("error %v, and the file can be split: %v", err, ok)
	}
	s := NewSearcher(searcher, &q, input.Options{})
	s.overlap, s.lookahead = min(s.overlap, 110), 64
	return trial{s, file, layout}
}

func collect(rows *[]string) func(*locate.Hit) error {
	return func(h *locate.Hit) error {
		*rows = append(*rows, fmt.Sprintf("%s %s %s %c %d %d %d %s %s", h.File, h.ID, h.Pattern.Name, h.Strand, h.Start, h.End, h.Distance, h.Matched, h.CIGAR))
		return nil
	}
}

func (t trial) whole() (rows []string, err error) {
	err = t.searcher.Locate(input.RecordsOf("file", strings.NewReader(t.file), input.Options{}), collect(&rows))
	slices.Sort(rows)
	return rows, err
}

func (t trial) inParts(cuts ...int) (rows []string, err error) {
	var summaries []Summary
	cuts = slices.Concat([]int{0}, cuts, []int{len(t.file)})
	held := make([]Hits, len(cuts)-1)
	for i := range slices.Backward(held) {
		p := Part{"file", t.layout, Range{int64(cuts[i]), int64(cuts[i+1])}, i == len(held)-1}
		summaries = append(summaries, t.Search(p, strings.NewReader(t.file[p.Start:]), func(h *locate.Hit) error {
			held[i] = held[i].Append(h)
			return nil
		}))
	}
	heads, err := Join(summaries, int64(len(t.file)))
	for i := range heads {
		_ = held[i].Each("file", func(h *locate.Hit) error {
			heads[i].Place(h)
			return collect(&rows)(h)
		})
	}
	slices.Sort(rows)
	return rows, err
}

// sweep splits the file at every step-th byte, once and twice, and returns how often Join refused.
func (t trial) sweep(test *testing.T, step int) (refusals int) {
	test.Helper()
	want, wantErr := t.whole()
	if len(want) == 0 && wantErr == nil {
		test.Fatal("there is no hit to compare")
	}
	if testing.Short() {
		step *= 37
	}
	for cut := 1; cut < len(t.file); cut += step {
		cuts := []int{cut}
		if second := cut + 1 + cut*cut%150; cut%2 == 0 && second < len(t.file) {
			cuts = append(cuts, second)
		}
		got, err := t.inParts(cuts...)
		switch {
		case err != nil:
			refusals++
		case wantErr != nil:
			test.Fatalf("cuts at %v hide the error %v", cuts, wantErr)
		case !slices.Equal(got, want):
			i := 0
			for i < min(len(got), len(want)) && got[i] == want[i] {
				i++
			}
			test.Fatalf("cuts at %v give %d rows, not %d: %q, not %q", cuts, len(got), len(want), got[i:min(i+1, len(got))], want[i:min(i+1, len(want))])
		}
	}
	return refusals
}

func TestOrdinaryFilesSplitAnywhere(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	dna := func(n int) string { return random(rng, "ACGTAcgt", n) }
	fasta := ">one x>y\n" + wrap(rng, dna(330), 40, "\n") + ">empty\n>short\nACGT\n\n>crlf\r\n" + wrap(rng, dna(125), 9, "\r\n") +
		"; note\n" + dna(20) + ">unwrapped\n" + dna(260)
	var fastq string
	for i := range 10 {
		n := (20 + 7*i) % 45
		fastq += fmt.Sprintf("@r%d\n%s\n+\n%s\n", i, dna(n), random(rng, "@+I", n))
	}
	for name, file := range map[string]string{"FASTA": fasta, "FASTQ": fastq, "FASTA.bgz": bgzip(fasta, 90), "FASTQ.bgz": bgzip(fastq, 70)} {
		for queryName, q := range queries {
			t.Run(name+"/"+queryName, func(t *testing.T) {
				step := 41
				if name == "FASTA" && queryName == "edits" || name != "FASTA" && queryName == "mismatches" {
					step = 1
				}
				if refusals := newTrial(t, q, file).sweep(t, step); refusals > 0 {
					t.Errorf("%d splits were refused", refusals)
				}
			})
		}
	}
}

// These have the real margins, and enough records for the parser to take them in blocks.
func TestLargeFiles(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	var text strings.Builder
	for i := range 1500 {
		n := rng.IntN(500)
		if i%500 == 250 {
			n = 300_000
		}
		fmt.Fprintf(&text, ">r%d\n%s\n", i, random(rng, "ACGT", n))
	}
	for _, file := range []string{text.String(), bgzip(text.String(), 60_000)} {
		for _, hasEdits := range []bool{false, true} {
			q := locate.Query{Patterns: patterns("GATTACAGG"), K: 1, Edits: hasEdits}
			trial := newTrial(t, q, file)
			trial.Searcher = NewSearcher(trial.searcher, &q, input.Options{})
			if refusals := trial.sweep(t, len(file)/6|1); refusals > 0 {
				t.Errorf("%d splits were refused", refusals)
			}
		}
	}
}

func TestWrongGuessesAndErrorsAreCaught(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	dna := func(n int) string { return random(rng, "ACGT", n) }
	start, reads := ">a\n"+dna(60)+"\n", strings.Repeat("@r\nACGTACGT\n+\nIIIIIIII\n", 6)
	packed := bgzip(start+dna(200), 80)
	for name, file := range map[string]string{
		"long header":     start + ">" + dna(200) + "\n" + dna(150),
		"long comment":    start + ";" + dna(200) + "\n" + dna(150),
		"RNA":             start + ">b\n" + random(rng, "ACGU", 300),
		"protein":         start + ">b\n" + random(rng, "ACGTEFL", 300),
		"plateau":         start + "C" + strings.Repeat("A", 300) + dna(20),
		"stray mark":      start + dna(100) + ";" + dna(100) + "\n" + dna(20),
		"wrapped FASTQ":   reads + "@w\nACGTACGTACGT\n+\nIII\n@II\nIII\n+II\n" + reads,
		"truncated FASTQ": reads + "@r\nACGT\n+\nII",
		"no last block":   strings.TrimSuffix(packed, bgzip("", 1)),
		"corrupt block":   packed[:len(packed)-40] + "??" + packed[len(packed)-38:],
		"trailing bytes":  packed + "more than a few stray bytes",
	} {
		t.Run(name, func(t *testing.T) {
			trial := newTrial(t, queries["edits"], start)
			trial.file, trial.layout.IsBgzip = file, file[0] == packed[0]
			step := 9
			if file[0] == '@' {
				trial.layout.Format, step = input.FASTQ, 2
			}
			if trial.sweep(t, step) == 0 && !testing.Short() {
				t.Error("no split was refused")
			}
		})
	}
}

func TestJoinNeedsEveryPart(t *testing.T) {
	part := func(start, end int64) Summary { return Summary{Range: Range{start, end}, Covered: Range{start, end}} }
	for _, parts := range [][]Summary{{part(0, 5)}, {part(5, 9)}, {part(0, 3), part(5, 9)}, {part(0, 5), part(0, 5), part(5, 9)}} {
		if _, err := Join(parts, 9); err == nil {
			t.Errorf("%v pass for 9 bytes", parts)
		}
	}
}

func TestOtherFilesStayWhole(t *testing.T) {
	const fasta = ">a\nACGTACGTACGTACGT\n"
	var gzipped bytes.Buffer
	w := gzip.NewWriter(&gzipped)
	_, _ = w.Write([]byte(fasta))
	_ = w.Close()
	for _, file := range []string{"", "ACGT\n", "> so he said\nthat it was\n", "@HD\tVN:1.6\n", ">\x00a\x00\n\x00A\x00C\x00", gzipped.String(), bgzip("BAM\x01", 9)} {
		if _, ok := Probe(strings.NewReader(file), input.Options{}); ok {
			t.Errorf("%q can be split", file)
		}
	}
	if _, ok := Probe(strings.NewReader(fasta), input.Options{Raw: true}); ok {
		t.Error("a raw file can be split")
	}
}
