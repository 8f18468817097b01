package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// Every WORD that we emit must be what LLVM makes of the comment beside it.
func TestNEONWordsMatchLLVM(t *testing.T) {
	const assembler = "llvm-mc-19"
	if _, err := exec.LookPath(assembler); err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	var words [][]string
	var source strings.Builder
	for topic, kernels := range topics {
		files, err := vec.Files(topic, kernels)
		if err != nil {
			t.Fatal(err)
		}
		for _, word := range regexp.MustCompile(`WORD +\$0x(\w+) // (.*)`).FindAllStringSubmatch(string(files[topic+"_arm64.s"]), -1) {
			words = append(words, word)
			fmt.Fprintln(&source, word[2])
		}
	}
	llvm := exec.Command(assembler, "-triple=aarch64", "-mattr=+aes", "-show-encoding")
	llvm.Stdin, llvm.Stderr = strings.NewReader(source.String()), os.Stderr
	out, err := llvm.Output()
	if err != nil {
		t.Fatal(err)
	}
	encodings := regexp.MustCompile(`\[0x(..),0x(..),0x(..),0x(..)\]`).FindAllStringSubmatch(string(out), -1)
	if len(words) == 0 || len(encodings) != len(words) {
		t.Fatalf("%d encodings for %d words", len(encodings), len(words))
	}
	for i, b := range encodings {
		if want := b[4] + b[3] + b[2] + b[1]; words[i][1] != want {
			t.Fatalf("%s: we emit %s, LLVM %s", words[i][2], words[i][1], want)
		}
	}
}
