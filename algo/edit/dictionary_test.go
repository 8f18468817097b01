package edit_test

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/algo/edit"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
)

// runeDistance is the textbook's, over the runes of two strings and their other bytes.
func runeDistance(a, b string, opts edit.Options) int {
	x, y := strings.Split(a, ""), strings.Split(b, "")
	matches := func(i, j int) bool {
		p, t := min(x[i][0], utf8.RuneSelf), min(y[j][0], utf8.RuneSelf)
		if p == utf8.RuneSelf && t == utf8.RuneSelf {
			return x[i] == y[j]
		}
		return opts.Alphabet.Matches(p, t)
	}
	return reference.EditTable(len(x), len(y), matches, opts.Transpositions)[len(x)][len(y)]
}

// drawRunes returns some of ASCII, of other scripts, or of bytes that may or may not make UTF-8.
func drawRunes(t *trial.T) []string {
	many := trial.Fill(400, func(i int) string { return string(rune(0x4e00 + 7*i)) })
	few := strings.Split(trial.OneOf(t, "ab", "abcdefgABC?", "aAeéèÉ?", "日本語人🦘\uFFFD", "a\xc3\xff\xa9\x82\xe2\xe2\uFFFD"), "")
	return trial.OneOf(t, few, few, few, slices.Concat(many, few, few, few))
}

func drawString(t *trial.T, n int, runes []string) string {
	return strings.Join(trial.Fill(n, func(int) string { return trial.OneOf(t, runes...) }), "")
}

// drawNeighbour returns s with a few runes replaced, added, dropped or swapped.
func drawNeighbour(t *trial.T, s string, runes []string) string {
	parts := strings.Split(s, "")
	for range t.IntN(4) {
		at := t.IntN(len(parts) + 1)
		end := min(at+t.IntN(3), len(parts))
		if t.IntN(3) == 0 {
			slices.Reverse(parts[at:end])
		} else {
			parts = slices.Replace(parts, at, end, drawString(t, t.IntN(2), runes))
		}
	}
	return strings.Join(parts, "")
}

func TestLevenshtein(t *testing.T) { trial.Check(levenshtein).Sweep(t, 330, 700, 701, 702) }
func FuzzLevenshtein(f *testing.F) { trial.Check(levenshtein).Fuzz(f, 600) }

func levenshtein(t *trial.T) {
	runes := drawRunes(t)
	a := drawString(t, t.N, runes)
	b := trial.OneOf(t, drawNeighbour(t, a, runes), drawString(t, t.IntN(t.N+2), runes), drawString(t, t.IntN(3), drawRunes(t)))
	t.About = fmt.Sprintf("%q and %q", a, b)
	want := runeDistance(a, b, edit.Options{})
	trial.Same(t, edit.Levenshtein(a, b), want)
	trial.Same(t, edit.Levenshtein(b, a), want)
}

func TestDictionary(t *testing.T) { trial.Check(dictionary).Sweep(t, 80, 3000, 3001, 3002) }
func FuzzDictionary(f *testing.F) { trial.Check(dictionary).Fuzz(f, 300) }

func dictionary(t *trial.T) {
	runes := drawRunes(t)
	opts := edit.Options{Transpositions: t.IntN(2) == 0, Alphabet: trial.OneOf(t, match.Exact, match.FoldCase, match.FoldCase.WithWildcard('?'))}
	queryRunes := append(slices.Clone(runes), "z", "ß")
	if t.IntN(5) == 0 {
		opts.Alphabet = trial.OneOf(t, match.IUPAC, match.IUPACIntersect, match.IUPAC.WithWildcard('n'))
		runes, queryRunes = strings.Split("ACGTacguRYNn", ""), strings.Split("ACGTacguRSNn-é", "")
	}
	length := trial.OneOf(t, 0, 3, 8, 16, 32, 64, 66, t.IntN(70), 200/(1+t.N/20))
	word := drawString(t, length, runes)
	words := trial.Fill(t.N, func(int) string {
		return trial.OneOf(t, drawNeighbour(t, word, runes), drawString(t, t.IntN(length+3), runes))
	})
	query := drawNeighbour(t, word, queryRunes)
	if t.N < 5 {
		query += drawString(t, trial.OneOf(t, 0, 300, kernels.MaxQueryLen), queryRunes)
	}
	all := trial.Fill(t.N, func(i int) [2]int { return [2]int{i, runeDistance(words[i], query, opts)} })
	closest := slices.SortedStableFunc(slices.Values(all), func(a, b [2]int) int { return a[1] - b[1] })
	t.EachTier(func(tier dispatch.Tier) {
		opts.Tier = tier
		t.About = fmt.Sprintf("%q, %+v", query, opts)
		d, err := edit.NewDictionary(words, opts)
		t.Must(err)
		trial.Same(t, d.Len(), t.N)
		for _, limit := range []int{0, 1, 2, t.IntN(length + 2), math.MaxInt} {
			trial.SameSlice(t, pairs(d.Within(query, limit)), slices.DeleteFunc(slices.Clone(all), func(w [2]int) bool { return w[1] > limit }))
			trial.SameSlice(t, pairs(d.Best(query, limit)), closest[:min(limit, t.N)])
		}
	})
}

func pairs(words iter.Seq2[int, int]) (all [][2]int) {
	for index, distance := range words {
		all = append(all, [2]int{index, distance})
	}
	return all
}

func ExampleDictionary() {
	words := []string{"believe", "deceive", "receive", "recipe", "relieve"}
	dict, err := edit.NewDictionary(words, edit.Options{Transpositions: true})
	if err != nil {
		panic(err)
	}
	for i, d := range dict.Within("recieve", 1) { //nolint:misspell // on purpose
		fmt.Println(words[i], d)
	}
	for i, d := range dict.Best("decieve", 1) {
		fmt.Println(words[i], d)
	}
	// Output:
	// receive 1
	// relieve 1
	// deceive 1
}
