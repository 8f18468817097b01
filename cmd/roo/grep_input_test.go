package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
)

func gzipTimes(times int, text string) string {
	for range times {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, _ = io.WriteString(w, text) // A buffer does not fail.
		_ = w.Close()
		text = packed.String()
	}
	return text
}

func TestGrepLineEnds(t *testing.T) {
	checkGrep(t, []grepCase{
		{"a\rb\nmelon\n", "-n,melon", "2:melon\n", ""},
		{"a\rb\nmelon\n", "a.b", "a\rb\n", ""},
		{"a\rb\rmelon\r", "-nb,^melon$", "3:4:melon\n", ""},
		{strings.Repeat("a\r", 200_000) + "\nmelon", "-n,melon", "2:melon\n", ""},
		{"\ufeffa\r\nb melon\r\n\r\nc\r\n", "-nb,-C1,melon$", "1-3-a\n2:6:b melon\n3-15-\n", ""},
		{"a\r\nb melon\r\n", `-ob,melon\s*`, "5:melon\n", ""},
		{"a\r\n", "--raw,a.$", "a\r\n", ""},
		{"a\r\nb\n", `\r$`, "a\r\n", ""},
		{"a\r\nb\n", "-F,\r", "a\r\n", ""},
		{"a\rb\r", `-c,\x0d`, "1\n", ""},
		{"a\r\nb\n", `^[^\r]\r?$`, "a\nb\n", ""},
	})
	if !testing.Short() {
		checkGrep(t, []grepCase{{strings.Repeat("1234567\r", 2_200_000) + "melon\rx", "-n,melon", "2200001:melon\n", ""}})
	}
}

func TestGrepEncodingsAndCompression(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTree(t, map[string]string{"latin1": "caf\xe9\n", "utf16": "\xff\xfec\x00a\x00f\x00\xe9\x00\r\x00\n\x00", "spaced": "café \n", "gap": "x\n\n", "mac": "x\rcafé\r"})
	checkGrep(t, []grepCase{
		{"caf\xe9\n", "--encoding,latin1,café", "café\n", ""},
		{"\x93\xfa\x96\x7b\n", "--encoding,Shift_JIS,^.本", "日本\n", ""},
		{"\ufeffcafé\n", "--encoding,latin1,-x,café", "café\n", ""},
		{"\xff\xfe\x00\x00\xe9\x00\x00\x00", "-x,é", "é\n", ""},
		{"caf\xe9\n", "--encoding,latin1,-f,latin1", "café\n", ""},
		{"café\n", "-f,utf16", "café\n", ""},
		{"café\n", "-f,mac", "café\n", ""},
		{"café\n", "-f,gap", "café\n", `line 2 of "gap" is empty`},
		{"café\n", "-f,spaced", "", "ends with white space"},
		{gzipTimes(2, "melon\n"), "melon", "melon\n", ""},
		{gzipTimes(1, "melon\n"), "--no-decompress,-x,melon", "", ""},
	})
	checkFailure(t, roo("", "grep", "-f", "latin1"), "latin1: the patterns are not UTF-8")
	checkFailure(t, roo(gzipTimes(5, "melon\n"), "grep", "melon"), "compressed more than 4 times")
}

// The test hangs if a line waits for more input.
func TestGrepAnswersASlowPipe(t *testing.T) {
	for _, flag := range []string{"-E", "--line-buffered", "-o", "-A1", "--encoding=latin1"} {
		stdin, feed := io.Pipe()
		output, stdout := io.Pipe()
		done := make(chan int)
		go func() { done <- run([]string{"grep", flag, "melon"}, stdin, stdout, io.Discard) }()
		lines := bufio.NewReader(output)
		for range 3 {
			fmt.Fprint(feed, "melon\n")
			if line, err := lines.ReadString('\n'); line != "melon\n" {
				t.Fatalf("%s: got %q, %v", flag, line, err)
			}
		}
		feed.Close()
		if status := <-done; status != exitOK {
			t.Errorf("%s: exit status %d", flag, status)
		}
	}
}

func TestGrepLeavesStandardInputAfterItsLastLine(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTree(t, map[string]string{"text": "a1\nb\na2\nc\n"})
	stdin, err := os.Open("text")
	if err != nil {
		t.Fatal(err)
	}
	defer stdin.Close()
	var out strings.Builder
	for range 2 {
		run([]string{"grep", "-n", "-m1", "-A1", "a"}, stdin, &out, &out)
	}
	if want := "1:a1\n2-b\n2:a2\n3-c\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestGrepKeepsTheOrderOfFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	files := map[string]string{}
	var groups []string
	for i := range 300 {
		name, lines := fmt.Sprintf("%03d", i), 1
		if i%100 < 2 { // more output than a file may hold back
			lines = 30_000
		}
		files[name] = strings.Repeat("melon\n", lines)
		groups = append(groups, strings.Repeat(name+":melon\n", lines))
	}
	writeTree(t, files)
	checkGrep(t, []grepCase{
		{"", "-r,-j1,-C1,melon", strings.Join(groups, "--\n"), ""},
		{"", "-r,-j5,-C1,melon", strings.Join(groups, "--\n"), ""},
	})
	output, stdout := io.Pipe()
	output.Close()
	var stderr strings.Builder
	status := run([]string{"grep", "-r", "-j5", "melon"}, nil, stdout, &stderr)
	checkFailure(t, result{status, "", stderr.String()}, "writing the lines")
}
