package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"strings"
	"syscall"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
)

const lambda = "../../samples/lambda.fa"

type result struct {
	status         int
	stdout, stderr string
}

func roo(stdin string, args ...string) result {
	var stdout, stderr strings.Builder
	status := run(args, strings.NewReader(stdin), &stdout, &stderr)
	return result{status, stdout.String(), stderr.String()}
}

// checkTable wants a clean run with these rows, in which spaces stand for tabs.
func checkTable(t *testing.T, got result, header string, rows []string) {
	t.Helper()
	if got.status != exitOK || got.stderr != "" {
		t.Fatalf("exit status %d, standard error %q", got.status, got.stderr)
	}
	want := append(append([]string{header}, rows...), "")
	lines := strings.Split(got.stdout, "\n")
	for i := range min(len(lines), len(want)) {
		if lines[i] != strings.ReplaceAll(want[i], " ", "\t") {
			t.Fatalf("line %d is %q, want %q", i+1, lines[i], want[i])
		}
	}
	if len(lines) != len(want) {
		t.Fatalf("got %d lines, want %d", len(lines), len(want))
	}
}

func checkFailure(t *testing.T, got result, cause string) {
	t.Helper()
	line, rest, _ := strings.Cut(got.stderr, "\n")
	if got.status != exitError || !strings.HasPrefix(line, "roo: ") || !strings.Contains(line, cause) || rest != "" {
		t.Errorf("exit status %d, standard error %q; want %d and one line with %q", got.status, got.stderr, exitError, cause)
	}
}

func TestBadInput(t *testing.T) {
	tests := []struct {
		stdin string
		args  []string
		cause string
	}{
		{"", []string{"locat"}, `unknown command "locat"`},
		{"", []string{"cpu", "extra"}, `"extra"`},
		{"", []string{"locate"}, "no pattern"},
		{"", []string{"locate", "-p", ""}, "the pattern is empty"},
		{"", []string{"distances", "-p", ""}, "the pattern is empty"},
		{"", []string{"distances", "-pA", "-pC"}, "one at a time"},
		{">a\nACGT", []string{"distances", "-pAC,GT"}, "one at a time"},
		{">a\nACGT", []string{"locate", "-pA[CG]T"}, `has "[", which is no base`},
		{"", []string{"locate", "-pAC", "--edits", "2"}, "would match everywhere"},
		{"", []string{"locate", "-pAC", "--edits", "1", "-m1"}, "[edits mismatches]"},
		{"", []string{"locate", "-pAC", "--all"}, "--all needs --edits"},
		{"", []string{"locate", "-pAC", "--bed", "--json"}, "[bed json]"},
		{"", []string{"locate", "-pAC", "--wildcard", "NN"}, "one byte"},
		{"", []string{"locate", "-pAC", "-t", "peptide"}, "choose from auto, dna"},
		{"", []string{"locate", "-f-"}, "standard input cannot hold both"},
		{"", []string{"locate", "-f-", lambda}, "stdin: no patterns"},
		{"", []string{"distances", "-pA", "--plot", "a.pdf"}, ".svg or .png"},
		{"", []string{"locate", "-pA", "-m", "-1"}, "--mismatches is -1"},
		{"", []string{"locate", "-pA", "-m", "two"}, `"two"`},
		{"", []string{"locate", "-pA", "-j0"}, "--threads is 0"},
		{"", []string{"locate", "-pA", "--nonsense"}, "--nonsense"},
		{"", []string{"locate", "-d", "-pACEG"}, "not an IUPAC nucleotide code"},
		{">p\nMKLV", []string{"locate", "-d", "-pMK"}, `"p" is protein`},
		{"", []string{"locate", "-pA", "no\nsuch.fa"}, "no such.fa: "},
		{"", []string{"distances", "-pA", "../roo"}, "../roo: "},
		{"@r\nCCCC\n+\nII", []string{"locate", "-pA"}, `stdin: FASTQ record 1, "r": truncated`},
	}
	for _, test := range tests {
		t.Run(strings.Join(test.args, " "), func(t *testing.T) {
			got := roo(test.stdin, test.args...)
			checkFailure(t, got, test.cause)
			if got.stdout != "" {
				t.Errorf("standard output is %q", got.stdout)
			}
		})
	}
}

func TestRowsBeforeAnErrorAreWritten(t *testing.T) {
	const fasta = ">a\nGGATTACA\n"
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	if _, err := io.WriteString(w, fasta); err != nil || w.Close() != nil {
		t.Fatal("cannot compress")
	}
	for _, subcommand := range []string{"locate", "distances"} {
		want := roo(fasta, subcommand, "-pATTA").stdout
		for cause, got := range map[string]result{
			"truncated gzip": roo(file.String()[:file.Len()-3], subcommand, "-pATTA"),
			"missing.fa":     roo(fasta, subcommand, "-pATTA", "-", "missing.fa"),
		} {
			checkFailure(t, got, cause)
			if got.stdout != want {
				t.Errorf("%s, %s: got %q, want %q", subcommand, cause, got.stdout, want)
			}
		}
	}
}

type failingWriter struct {
	err    error
	writes int
}

func (w *failingWriter) Write([]byte) (int, error) {
	w.writes++
	return 0, &fs.PathError{Op: "write", Path: "stdout", Err: w.err}
}

func TestFailedWrites(t *testing.T) {
	for _, command := range []string{"cpu", "locate -pGAATTC " + lambda, "locate -pA " + lambda, "distances -pA " + lambda} {
		runInto := func(err error) result {
			var stderr strings.Builder
			stdout := &failingWriter{err: err}
			status := run(strings.Fields(command), nil, stdout, &stderr)
			if stdout.writes != 1 {
				t.Errorf("%s: %d writes, want a stop at the first", command, stdout.writes)
			}
			return result{status: status, stderr: stderr.String()}
		}
		checkFailure(t, runInto(errors.New("disk full")), "writing the results: disk full")
		if got := runInto(syscall.EPIPE); got != (result{status: exitOK}) {
			t.Errorf("%s into a closed pipe: %+v", command, got)
		}
	}
}

func TestVersionAndCompletion(t *testing.T) {
	for args, want := range map[string]string{
		"--version":                       "roo version ",
		"completion bash":                 "__start_roo",
		"__complete locate --seq-type pr": "protein\n",
		"locate --help":                   "Examples:",
	} {
		if got := roo("", strings.Fields(args)...); got.status != exitOK || !strings.Contains(got.stdout, want) {
			t.Errorf("%s: got %+v, want %q in it", args, got, want)
		}
	}
}

func TestCPU(t *testing.T) {
	inUse, err := dispatch.Resolve(dispatch.Auto)
	if err != nil {
		t.Fatal(err)
	}
	want := "tier\tinUse\tcpu\n"
	for _, tier := range dispatch.Available() {
		used := map[bool]string{true: "yes", false: "no"}[tier == inUse]
		want += tier.String() + "\t" + used + "\t" + dispatch.CPU() + "\n"
	}
	if got := roo("", "cpu"); got != (result{stdout: want}) {
		t.Errorf("got %+v, want %q", got, want)
	}
}
