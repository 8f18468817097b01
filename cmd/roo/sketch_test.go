package main

import (
	"os"
	"path/filepath"
	"strings"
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

// testdata/kangaroo.sketch was written by the first release.
func TestSketchOfAnEarlierRelease(t *testing.T) {
	const stored = "testdata/kangaroo.sketch"
	if roo("kangaroo", "sketch").stdout != readFile(t, stored) {
		t.Error("the file is written differently")
	}
	checkTable(t, roo(roo("kingaroo", "sketch").stdout, "diff", stored, "-"), "position first second", []string{"2 0x61 0x69"})
	checkFailure(t, roo(roo("kingaroo court", "sketch").stdout, "diff", stored, "-"), "the file of stdin again with --length 8")
	checkTable(t, roo(roo("kingaroo court", "sketch", "--length", "8").stdout, "diff", stored, "-"), "position first second", []string{"2 0x61 0x69"})
}

func TestSketchLength(t *testing.T) {
	text := strings.Repeat("kangaroo", 300)
	for length, n := range map[string]int{"0": 0, "010": 10, "  2400": 2400, "2K": 2048, "1KiB": 1024, "2kB": 2000} {
		if got, want := roo(text, "sketch", "--length", length), roo(text[:n], "sketch"); got != want {
			t.Errorf("--length %s does not take %d bytes: %s", length, n, got.stderr)
		}
	}
	checkFailure(t, roo(text, "sketch", "--length", "2401"), "stdin: it has 2400 bytes, fewer than the --length of 2401")
	for _, length := range []string{"", "K", "-1", "1.5K", "4X"} {
		checkFailure(t, roo(text, "sketch", "--length", length), "not a number of bytes")
	}
	checkFailure(t, roo(text, "sketch", "--length", "9999999T"), "too large")
}

func TestSketchBlocks(t *testing.T) {
	const header = "start end"
	text := strings.Repeat("kangaroo", 1100)
	sketched := func(text string, flags ...string) string {
		return roo(text, append([]string{"sketch", "-m2", "--block", "4K"}, flags...)...).stdout
	}
	stored := writeFile(t, t.TempDir(), "stored", sketched(text))
	diff := func(other string, flags ...string) result { return roo(sketched(other, flags...), "diff", stored, "-") }
	rewritten := text[:4096] + strings.ToUpper(text[4096:])

	checkTable(t, diff(text), header, nil)
	checkTable(t, diff("K"+text[1:]), header, []string{"1 4096"})
	checkTable(t, diff(rewritten), header, []string{"4097 8192", "8193 8800"})
	checkTable(t, diff(rewritten+"more", "--length", "8800"), header, []string{"4097 8192", "8193 8800"})

	checkFailure(t, diff(strings.ToUpper(text)), "more than 2 blocks: sketch both with a larger --mismatches, or with a larger --block")
	checkFailure(t, diff(text[:100]), "stored again with --length 100")
	checkFailure(t, diff(text, "--block", "512"), "different block sizes, 4096 and 512")
	checkFailure(t, diff(text, "--seed", "5"), "different seeds")
	checkFailure(t, diff(text, "-m3"), "different numbers of mismatches")
	checkFailure(t, roo(roo(text, "sketch").stdout, "diff", "-", stored), "stored is a sketch of blocks, and stdin one of bytes: sketch both files with --block 4096")
	checkFailure(t, roo(sketched(text)[:70], "diff", stored, "-"), "stdin: damaged sketch: it has 70 bytes, not 108")
	checkFailure(t, roo(text, "sketch", "--block", "0"), "block size, 0,")
}
