package fuzz

import (
	"flag"
	"testing"
)

// TestMain turns minimisation off, unless -fuzzminimizetime asks for it. By default
// the fuzzer spends up to a minute on each input that covers new code, trying to
// shorten its data. Here the size of a trial comes from n, so that gains nothing.
func TestMain(m *testing.M) {
	if err := flag.Set("test.fuzzminimizetime", "0s"); err != nil {
		panic(err)
	}
	m.Run()
}
