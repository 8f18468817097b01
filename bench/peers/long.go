package main

import (
	"fmt"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/bench/internal/corpus"
	"github.com/kangaroo/kangaroo/bench/peers/internal/compare"
)

// longRows hold long patterns against our own exact distances.
func longRows() []compare.Row {
	return []compare.Row{
		estimateRow("English", 0.1, 5, englishInput),
		estimateRow("English", 0.01, 3, englishInput),
		estimateRow("4,096 symbols", 0.01, 3, tokenInput),
		growthRow(1 << 16),
	}
}

func englishInput(b *compare.Case, n, m int) (*hamming.Pattern, []byte, error) {
	whole, err := corpus.English.Load()
	if err != nil {
		return nil, nil, err
	}
	text := corpus.Cut(b.Rand, whole, n+m-1)
	compiled, err := hamming.Compile(corpus.Cut(b.Rand, text, m), hamming.Options{})
	return compiled, text, err
}

// tokenInput has 4,096 symbols, all equally likely.
func tokenInput(b *compare.Case, n, m int) (*hamming.WidePattern[uint16], []uint16, error) {
	text := make([]uint16, n+m-1)
	for i := range text {
		text[i] = uint16(b.Rand.IntN(4096))
	}
	compiled, err := hamming.CompileWide(text[b.Rand.IntN(n):][:m], hamming.Options{})
	return compiled, text, err
}

type estimator[T any] interface {
	AppendDistances(dst []uint32, text []T) []uint32
	AppendEstimates(dst []uint32, text []T, epsilon float64) ([]uint32, error)
}

func estimateRow[T any, P estimator[T]](name string, epsilon, target float64, input func(b *compare.Case, n, m int) (P, []T, error)) compare.Row {
	prepare := func(b *compare.Case) error {
		b.Work = 6 << 20
		compiled, text, err := input(b, b.Work, 1<<20)
		var estimates, exact []uint32
		b.Ours = compare.Side{Run: func() (err error) {
			estimates, err = compiled.AppendEstimates(estimates[:0], text, epsilon)
			return err
		}}
		b.Peers = []compare.Peer{{
			Name: "our AppendDistances",
			Side: compare.Infallible(func() { exact = compiled.AppendDistances(exact[:0], text) }),
			Check: func() error {
				for i, d := range exact {
					if e := float64(estimates[i]); e > float64(d)*(1+epsilon) || e*(1+epsilon) < float64(d) {
						return fmt.Errorf("shift %d has distance %d and estimate %v", i, d, e)
					}
				}
				return nil
			},
		}}
		return err
	}
	return compare.Row{Name: fmt.Sprintf("estimates, %s, m=2^20, ε=%v", name, epsilon), Unit: compare.Nanoseconds("shift"), Target: target, Prepare: prepare}
}

func growthRow(m int) compare.Row {
	prepare := func(b *compare.Case) error {
		const tenth = 1 << 20
		b.Work = 10 * tenth
		compiled, text, err := englishInput(b, b.Work, m)
		var whole, parts []uint32
		b.Ours = compare.Infallible(func() { whole = compiled.AppendDistances(whole[:0], text) })
		b.Peers = []compare.Peer{{
			Name: "the same text in ten calls",
			Side: compare.Infallible(func() {
				for parts = parts[:0]; len(parts) < b.Work; {
					parts = compiled.AppendDistances(parts, text[len(parts):][:tenth+m-1])
				}
			}),
			Check: func() error { return compare.Agree(whole, parts) },
		}}
		return err
	}
	return compare.Row{Name: fmt.Sprintf("ten times the text, English, m=%d", m), Unit: compare.Nanoseconds("shift"), Target: 10.0 / 11, Prepare: prepare}
}
