package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestBuiltCommand covers what needs a process: real pipes, files and exit statuses.
func TestBuiltCommand(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	dir := t.TempDir()
	program := filepath.Join(dir, "roo.exe")
	if messages, err := exec.Command("go", "build", "-buildvcs=false", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, messages)
	}
	runWith := func(t *testing.T, connect func(*exec.Cmd), args ...string) result {
		var stdout, stderr strings.Builder
		cmd := exec.Command(program, args...)
		cmd.Stdout, cmd.Stderr = &stdout, &stderr
		connect(cmd)
		if err := cmd.Run(); cmd.ProcessState == nil {
			t.Fatal(err)
		}
		return result{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
	}
	open := func(t *testing.T, path string, flag int) *os.File {
		file, err := os.OpenFile(path, flag, 0)
		if err != nil {
			t.Skip(err)
		}
		t.Cleanup(func() { file.Close() })
		return file
	}

	t.Run("pipes", func(t *testing.T) {
		got := runWith(t, func(cmd *exec.Cmd) { cmd.Stdin = strings.NewReader(">a\nGATC") }, "locate", "-P", "-m1", "-pATT")
		checkTable(t, got, locateHeader, []string{"a ATT ATT + 2 4 ATC 1"})
	})
	t.Run("full disk", func(t *testing.T) {
		full := open(t, "/dev/full", os.O_WRONLY)
		checkFailure(t, runWith(t, func(cmd *exec.Cmd) { cmd.Stdout = full }, "locate", "-pGATC", lambda), "no space")
	})
	t.Run("redirected input", func(t *testing.T) {
		path := writeFile(t, dir, "a.fa", ">a\nACGT\n")
		file := open(t, path, os.O_RDWR|os.O_APPEND)
		checkFailure(t, runWith(t, func(cmd *exec.Cmd) { cmd.Stdin = file }, "locate", "-pA", "-o", path), "is an input")
		checkFailure(t, runWith(t, func(cmd *exec.Cmd) { cmd.Stdout = file }, "locate", "-pA", path), "also an input")
	})
	t.Run("closed pipe", func(t *testing.T) {
		var stderr strings.Builder
		cmd := exec.Command(program, "distances", "-pA", lambda)
		cmd.Stderr = &stderr
		stdout, err := cmd.StdoutPipe()
		if err != nil || cmd.Start() != nil {
			t.Fatal("cannot start the command")
		}
		header, _ := bufio.NewReader(stdout).ReadString('\n')
		stdout.Close()
		if err := cmd.Wait(); cmd.ProcessState.ExitCode() == exitError || stderr.Len() > 0 || header == "" {
			t.Errorf("got %q, then %v and %q", header, err, stderr.String())
		}
	})
}
