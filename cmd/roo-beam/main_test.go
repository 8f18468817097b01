package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// Linking Beam is slow, so the test program also plays roo-beam and its servers.
const roleVariable, rooVariable = "ROO_BEAM_TEST_ROLE", "ROO_BEAM_TEST_ROO"

var roles = map[string]func(){"roo-beam": main}

func TestMain(m *testing.M) {
	if role := os.Getenv(roleVariable); role != "" {
		roles[role]()
		return
	}
	if os.Getenv(rooVariable) == "" {
		dir, err := os.MkdirTemp("", "roo")
		if err != nil {
			panic(err)
		}
		defer os.RemoveAll(dir)
		roo := filepath.Join(dir, "roo.exe")
		if out, err := exec.Command("go", "build", "-C", "../..", "-o", roo, "./cmd/roo").CombinedOutput(); err != nil {
			panic(string(out))
		}
		check(os.Setenv(rooVariable, roo))
	}
	m.Run()
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// play returns a process that ends with the test, or after a time that only a hang takes.
func play(t *testing.T, role string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, must(os.Executable()), args...)
	cmd.Env = append(os.Environ(), roleVariable+"="+role)
	return cmd
}

func locateWithBeam(t *testing.T, args string) *exec.Cmd {
	return play(t, "roo-beam", strings.Fields("locate "+args)...)
}

func succeed(t *testing.T, args string) (messages string) {
	t.Helper()
	out, err := locateWithBeam(t, args).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", args, err, out)
	}
	return string(out)
}

// fail expects a message that has want, and no marker.
func fail(t *testing.T, args, want string) {
	t.Helper()
	cmd := locateWithBeam(t, args)
	out, _ := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != exitError || !strings.Contains(string(out), want) || exists("out/hits.SUCCESS") {
		t.Errorf("%s: %v, marker %v, and %q is wanted in:\n%s", args, cmd.ProcessState, exists("out/hits.SUCCESS"), want, out)
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// sortedRows has the header of all the tables, if there is one, and then their rows.
func sortedRows(tables ...[]byte) (rows []string) {
	var headers []string
	for _, table := range tables {
		lines := slices.Collect(strings.Lines(string(table)))
		if len(lines) > 0 && lines[0][0] != '{' {
			headers, lines = append(headers, lines[0]), lines[1:]
		}
		rows = append(rows, lines...)
	}
	slices.Sort(rows)
	return append(slices.Compact(headers), rows...)
}

// rowsOfRoo has those before any error.
func rowsOfRoo(args string) []string {
	table, _ := exec.Command(os.Getenv(rooVariable), strings.Fields("locate -H "+args)...).Output()
	return sortedRows(table)
}

// expectRows checks that out holds the marker, the shards that it lists, others, and no more.
func expectRows(t *testing.T, want []string, others ...string) {
	t.Helper()
	names := strings.Fields(string(must(os.ReadFile("out/hits.SUCCESS"))))
	var tables [][]byte
	for _, name := range names {
		tables = append(tables, must(os.ReadFile("out/"+name)))
	}
	if got := sortedRows(tables...); !slices.Equal(got, want) {
		t.Errorf("the %d lines are not the %d of roo:\n%.400q\n%.400q", len(got), len(want), strings.Join(got, ""), strings.Join(want, ""))
	}
	if entries := must(os.ReadDir("out")); len(entries) != 1+len(names)+len(others) {
		t.Errorf("out has %v, but the marker lists %v", entries, names)
	}
}

const (
	inputs = "genome.fa reads.fq genome.fa.bgz reads.fq.gz mixed.fa notes.txt empty.fa reads.fq"
	query  = "--edits 1 --cigar -p GATTACAG "
)

// inFolder moves to a new one that has the inputs, and broken.fq.
func inFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	rng := rand.New(rand.NewPCG(1, 2))
	random := func(letters string, n int) []byte {
		symbols := make([]byte, n)
		for i := range symbols {
			symbols[i] = letters[rng.IntN(len(letters))]
		}
		return symbols
	}
	var genome, reads, gzipped bytes.Buffer
	for i, lines := range []int{1500, 0, 2, 900} {
		fmt.Fprintf(&genome, ">chr\xff%d of four\n", i)
		for range lines {
			fmt.Fprintf(&genome, "%s\n", random("ACGT", 1+rng.IntN(100)))
		}
	}
	for i := range 500 {
		fmt.Fprintf(&reads, "@r%d\n%s\n+\n%s\n", i, random("ACGT", 80), random("@+I", 80))
	}
	w := gzip.NewWriter(&gzipped)
	must(w.Write(reads.Bytes()))
	check(w.Close())
	for name, data := range map[string][]byte{
		"genome.fa": genome.Bytes(), "reads.fq": reads.Bytes(), "genome.fa.bgz": bgzip(genome.Bytes()), "reads.fq.gz": gzipped.Bytes(),
		"mixed.fa":  fmt.Appendf(nil, ">dna\nACGT\n>rna\n%s", bytes.Repeat(append(random("ACGU", 15_000), '\n'), 3)),
		"notes.txt": []byte("We saw GATTACAG here.\n"), "empty.fa": nil,
		"broken.fq": slices.Concat(reads.Bytes(), []byte("@cut\nACGT\n+\nII")),
	} {
		check(os.WriteFile(name, data, 0o600))
	}
}

func bgzip(text []byte) []byte {
	var file bytes.Buffer
	for _, block := range append(slices.Collect(slices.Chunk(text, 9000)), nil) {
		start, w := file.Len(), gzip.NewWriter(&file)
		w.Extra = []byte("BC\x02\x00..")
		must(w.Write(block))
		check(w.Close())
		size := file.Len() - start - 1
		copy(file.Bytes()[start+16:], []byte{byte(size), byte(size >> 8)})
	}
	return file.Bytes()
}
