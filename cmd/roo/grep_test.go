package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestGrep(t *testing.T) {
	const fruit = "a felon\nthe melon\n\nlemon, melons\n"
	long := strings.Repeat("x", 600_000) + "melon"
	for _, c := range []struct {
		stdin, args, want string
	}{
		{fruit, "melon", "the melon\nlemon, melons\n"},
		{fruit, "--edits 1 -n --cost melon", "1:1:a felon\n2:0:the melon\n4:0:lemon, melons\n"},
		{fruit, "--edits 1 -vn melon", "3:\n"},
		{fruit, "--mismatches 2 -o --cost melon", "1:felon\n0:melon\n2:lemon\n0:melon\n"},
		{fruit, "-w melon", "the melon\n"},
		{fruit, "-ci MELON", "2\n"},
		{fruit, "-c ^$", "1\n"},
		{fruit + "\n", "-vc melon", "3\n"},
		{fruit, "-l melon", "stdin\n"},
		{fruit, "-q melon", ""},
		{fruit, "-H -e ^a -e s$", "stdin:a felon\nstdin:lemon, melons\n"},
		{fruit, "--color=always ^the", "\x1b[01;31m\x1b[Kthe\x1b[m\x1b[K melon\n"},
		{"a.c\nabc\n", "-F a.c", "a.c\n"},
		{"fig\n\xff\nfog", "--edits 1 -n fig", "1:fig\n3:fog\n"},
		{"gran\n", "--edits 1 grün", "gran\n"},
		{"\ufeffone\r\ntwo\r\n", "-n ^...$", "1:one\n2:two\n"},
		{"\xff\xfeh\x00i\x00\n\x00", "^hi$", "hi\n"},
		{"a\x00b\n", "-a a.b", "a\x00b\n"},
		{"x\n" + long + "\ny", "-n melon$", "2:" + long + "\n"},
		{strings.Repeat("no\n", 200_000) + "yes", "-n yes", "200001:yes\n"},
	} {
		if got := roo(c.stdin, strings.Fields("grep "+c.args)...); got != (result{exitOK, c.want, ""}) {
			t.Errorf("%s: got %.200v, want %.200q", c.args, got, c.want)
		}
	}
	for stdin, args := range map[string]string{"my plnet": "--mismatches 1 planet", "ABD": "ABC|XBD", "mel\non": "--mismatches 1 mel.on", "": "x*"} {
		if got := roo(stdin, strings.Fields("grep "+args)...); got != (result{status: exitNoMatch}) {
			t.Errorf("%s: got %v", args, got)
		}
	}
	for cause, args := range map[string]string{
		"no pattern": "", "missing closing )": "a(", "unexpected )": "-e a)(b", "is -1": "--edits -1 a", `"pink"`: "--color=pink a", "nowhere": "a nowhere",
	} {
		checkFailure(t, roo("a", strings.Fields("grep "+args)...), cause)
	}
}

func TestGrepFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTree(t, map[string]string{"tree/a": "melon\n", "tree/sub/b": "felon\npear\n", "tree/z": "\x00melon", "words": "pear\r\nmelon\r\n"})
	for args, want := range map[string]result{
		"-r --edits 1 melon tree":       {exitOK, "tree/a:melon\ntree/sub/b:felon\n", "roo: tree/z: binary file matches; -a writes its lines\n"},
		"-h -f words tree/a tree/sub/b": {exitOK, "melon\npear\n", ""},
		"-rc pear tree":                 {exitOK, "tree/a:0\ntree/sub/b:1\ntree/z:0\n", ""},
	} {
		got := roo("", strings.Fields("grep "+args)...)
		got.stdout, got.stderr = filepath.ToSlash(got.stdout), filepath.ToSlash(got.stderr)
		if got != want {
			t.Errorf("%s: got %v, want %v", args, got, want)
		}
	}
	got := roo("", "grep", "melon", "missing", "tree/a")
	checkFailure(t, got, "missing")
	if got.stdout != "tree/a:melon\n" {
		t.Errorf("after a missing file, got %q", got.stdout)
	}

	out, err := os.Create("tree/out")
	if err != nil {
		t.Fatal(err)
	}
	defer out.Close()
	var stderr strings.Builder
	status := run([]string{"grep", "-ra", "melon", "tree"}, nil, out, &stderr)
	checkFailure(t, result{status, "", stderr.String()}, "is also the output")
}

func writeTree(t *testing.T, files map[string]string) {
	t.Helper()
	for name, content := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(content), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
}
