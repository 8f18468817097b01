package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestSketchAndDiff(t *testing.T) {
	const header, text = "position first second", "\x1f\x8b not gzip\r\n"
	dir := t.TempDir()
	file, stored := writeFile(t, dir, "file", text), filepath.Join(dir, "stored")
	if got := roo("", "sketch", "-m2", file, "-o", stored); got != (result{}) {
		t.Fatalf("got %+v", got)
	}
	diff := func(other string, flags ...string) result {
		return roo(roo(other, append([]string{"sketch", "-m2"}, flags...)...).stdout, "diff", stored, "-")
	}
	checkTable(t, diff(text), header, nil)
	checkTable(t, diff("\x00\x8b not gzip\r\r"), header, []string{"1 0x1f 0x00", "13 0x0a 0x0d"})

	checkFailure(t, diff("\x1f\x8b NOT gzip\r\n"), "more than 2 bytes")
	checkFailure(t, diff(""), "different lengths, 13 and 0")
	checkFailure(t, diff(text, "--seed", "5"), "different seeds")
	checkFailure(t, diff(text, "-m3"), "different numbers of mismatches")
	checkFailure(t, roo(readFile(t, stored)[:50], "diff", stored, "-"), "stdin: damaged sketch")
	checkFailure(t, roo("", "diff", file, stored), "file: not a sketch")
	checkFailure(t, roo("", "diff", "-", "-"), "both sketches")
	checkFailure(t, roo("", "sketch", "-m65537"), "65537")
	checkFailure(t, roo("", "sketch", "-o", stored+".gz"), "compressed")
	checkFailure(t, roo("", "sketch", file, "-o", file), "file")
	if kept, err := os.ReadFile(file); err != nil || string(kept) != text {
		t.Error("the input was overwritten")
	}
}
