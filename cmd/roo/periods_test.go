package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const periodsHeader = "seqID period distance"

func TestPeriods(t *testing.T) {
	dir := t.TempDir()
	fasta := writeFile(t, dir, "a.fa", ">one\nACGacg\nACGACT\n>empty\n>two\nACnCACACA\n")
	raw := writeFile(t, dir, "raw", "aAaAaA")
	for _, mode := range [][]string{{"periods"}, {"periods", "--stream"}} {
		periods := func(args ...string) result { return roo("", slices.Concat(mode, args)...) }
		checkTable(t, periods(fasta), periodsHeader, nil)
		checkTable(t, periods("-m1", fasta), periodsHeader, []string{"one 3 1", "one 6 1", "two 4 1"})
		checkTable(t, periods("--wildcard", "n", fasta), periodsHeader, []string{"two 2 0", "two 4 0"})
		if got := periods("--raw", raw); !strings.HasSuffix(got.stdout, "raw\t2\t0\n") {
			t.Errorf("got %+v", got)
		}
	}
	checkTable(t, roo("abcabcab", "periods", "--raw", "--stream", "--length", "8"), periodsHeader, []string{"stdin 3 0"})
	checkTable(t, roo("abcdabxcd", "periods", "--raw", "--edits", "1"), periodsHeader, []string{"stdin 1 1", "stdin 4 1"})
}

// satellite returns a record of a unit of 171 bases, repeated with substitutions and indels.
func satellite(length int, substitutions, indels float64) string {
	r := rand.New(rand.NewPCG(1, 2))
	base := func() byte { return "ACGT"[r.IntN(4)] }
	var unit, bases []byte
	for range 171 {
		unit = append(unit, base())
	}
	for i := 0; len(bases) < length; i++ {
		switch chance := r.Float64(); {
		case chance < indels/2:
		case chance < indels:
			bases = append(bases, base(), unit[i%171])
		case chance < indels+substitutions*4/3:
			bases = append(bases, base())
		default:
			bases = append(bases, unit[i%171])
		}
	}
	return ">alpha\n" + string(bases) + "\n"
}

func TestPeriodsByDivergence(t *testing.T) {
	const header, fasta = periodsHeader + " divergence", ">one\nACGACGACGACT\n>empty\n>two\nAAAAAC\n"
	checkTable(t, roo(fasta, "periods", "--divergence", "0.2"), header, []string{"one 3 1 0.111111", "one 6 1 0.166667", "two 1 1 0.200000"})
	checkTable(t, roo(fasta, "periods", "--top", "2"), header, []string{"one 3 1 0.111111", "one 6 1 0.166667", "two 1 1 0.200000", "two 2 1 0.250000"})
	checkTable(t, roo(fasta, "periods", "--top", "9", "--divergence", "0.15"), header, []string{"one 3 1 0.111111"})
	checkTable(t, roo(fasta, "periods", "--top", "1", "-m", "0", "--wildcard", "T"), header, []string{"one 3 0 0.000000"})
	// The best comes first, and of equals the shortest.
	checkTable(t, roo("abaabbabaabbab", "periods", "--raw", "--top", "3"), header, []string{"stdin 6 0 0.000000", "stdin 3 3 0.272727", "stdin 4 6 0.600000"})
}

func TestPeriodsFindsTheUnitOfASatellite(t *testing.T) {
	got := roo(satellite(30_000, 0.02, 0.001), "periods", "--top", "1")
	if !strings.Contains(got.stdout, "\nalpha\t171\t") || got.stderr != "" {
		t.Errorf("with indels: %+v", got)
	}
	got = roo(satellite(30_000, 0.02, 0), "periods", "--top", "1")
	if !strings.Contains(got.stderr, "is a multiple of 171,") {
		t.Errorf("without indels: %+v", got)
	}
}

func TestPeriodsPlots(t *testing.T) {
	path := filepath.Join(t.TempDir(), "shifts.svg")
	for fasta, want := range map[string]string{satellite(5000, 0.02, 0.002): ">171<", ">a<b\nACAC\n>c\nACG\n": ">2 in a&lt;b<", ">empty\n": "No record"} {
		got := roo(fasta, "periods", "--plot", path)
		picture, err := os.ReadFile(path)
		if err != nil || got.stdout != roo(fasta, "periods").stdout || !strings.Contains(string(picture), want) {
			t.Errorf("got %+v and %v, or no %q in the plot", got, err, want)
		}
	}
}

func TestPeriodsWithEditsInTwoPasses(t *testing.T) {
	const fasta = ">one\nACGTacg\nuACGGT\n>empty\n>two\nCACACACA\n"
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := io.WriteString(w, fasta); err != nil || w.Close() != nil {
		t.Fatal("cannot compress")
	}
	dir, rows := t.TempDir(), []string{"one 1 1", "one 4 1", "two 1 1", "two 2 0", "two 3 1", "two 4 0"}
	plain, compressed := writeFile(t, dir, "a.fa", fasta), writeFile(t, dir, "a.fa.gz", packed.String())
	checkTable(t, roo("", "periods", "--edits", "1", plain), periodsHeader, rows)
	checkTable(t, roo("", "periods", "--edits", "1", "--stream", plain, compressed), periodsHeader, slices.Concat(rows, rows))
	if got := roo("", "periods", "--edits", "1", "--stream", "--raw", writeFile(t, dir, "raw", "abcdabxcd")); !strings.HasSuffix(got.stdout, "raw\t4\t1\n") {
		t.Errorf("got %+v", got)
	}
}

func TestPeriodsEscapesNamesAsOtherTablesDo(t *testing.T) {
	checkTable(t, roo(">\"a\"b\a\nACAC\n", "periods"), periodsHeader, []string{`\x22a"b\x07 2 0`})
}

func TestPeriodsRefuses(t *testing.T) {
	for cause, args := range map[string][]string{
		"needs --length":               {"--stream"},
		"ends after 6 bytes":           {"--stream", "--length", "7"},
		"past its stated length of 5":  {"--stream", "--length", "5"},
		"stated 2 wildcards":           {"--stream", "--length", "6", "--wildcard", "a", "--max-wildcards", "2"},
		"reads its input twice":        {"--stream", "--edits", "1", "--length", "6"},
		"but not both":                 {"--stream", "--edits", "1", "--wildcard", "a"},
		"may be up to 64":              {"--stream", "--edits", "65"},
		"--length needs --stream":      {"--length", "6"},
		"--max-wildcards needs":        {"--max-wildcards", "6"},
		"such as 0.05":                 {"--divergence", "5"},
		"--divergence is NaN":          {"--divergence", "nan"},
		"at least 1":                   {"--top", "0"},
		"neither --edits nor --stream": {"--top", "1", "--edits", "1"},
		".svg or .png":                 {"--plot", "shifts.pdf"},
		"one byte":                     {"--wildcard", "ab"},
		"negative":                     {"-m", "-1"},
		"no-such-file":                 {"--stream", "no-such-file"},
	} {
		got := roo("ababab", append([]string{"periods", "--raw"}, args...)...)
		checkFailure(t, got, cause)
		if got.stdout != "" {
			t.Errorf("%v wrote %q", args, got.stdout)
		}
	}
}
