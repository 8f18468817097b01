package grep

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestLiterals(t *testing.T) {
	for expr, want := range map[string]literals{
		`colou?r`:            {"colour", "color"},
		`^\<melon(s|ed)?\>`:  {"melon"},
		`ab.*longer\d+`:      {"longer"},
		`(melon|pear)+ ?.x`:  {"melon", "pear"},
		`ab[x-z]cd`:          {"abxcd", "abycd", "abzcd"},
		`(ab){2,}`:           {"ab"},
		`\Q\<a\E[\<]`:        {`\<a<`},
		`melon|.`:            nil,
		`(melon)*`:           nil,
		`[^\x00-\x{10ffff}]`: nil,
	} {
		got, _ := newCompiler(Query{Patterns: []string{expr}}, false).literalsOf(0)
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", expr, got, want)
		}
	}
}

func TestFixedStrings(t *testing.T) {
	for pattern, want := range map[string]string{`a\.b`: "a.b", `a\-b\ c\/`: "a-b c/", `a\\b`: `a\b`, `a.b`: "", `\<a`: "", `a\b`: "", `a\`: ""} {
		if got, ok := (Query{}).fixedString(pattern); got != want || ok != (want != "") {
			t.Errorf("%s: got %q, %t, want %q", pattern, got, ok, want)
		}
	}
}

func TestSharedLiteralsAreNotPrefiltered(t *testing.T) {
	for form, want := range map[string]bool{"Webster.*%d": false, "Webster%d.*x": true} {
		patterns := trial.Fill(300, func(i int) string { return fmt.Sprintf(form, i) })
		m, err := Query{Patterns: patterns}.compile(false, false)
		if _, got := m.engine.(*prefiltered); got != want || err != nil {
			t.Errorf("%s: got %T, %v", form, m.engine, err)
		}
	}
}

func TestManyExpressions(t *testing.T) { trial.Check(manyExpressions).Rounds(t, 30, 30) }

func FuzzManyExpressions(f *testing.F) { trial.Check(manyExpressions).Fuzz(f, 30) }

// manyExpressions compares what is prefiltered and grouped with one alternation.
func manyExpressions(t *trial.T) {
	q := Query{
		K: t.IntN(3), IgnoreCase: t.IntN(4) == 0, Words: t.IntN(4) == 0, WholeLines: t.IntN(9) == 0, Bytes: t.IntN(6) == 0,
		NULTerminated: t.IntN(6) == 0, MismatchesOnly: t.IntN(6) == 0, Transpositions: t.IntN(4) == 0,
	}
	if t.IntN(4) == 0 {
		q.InsertCost, q.DeleteCost, q.SubstituteCost = 1+t.IntN(3), 1+t.IntN(3), 1+t.IntN(3)
	}
	letters := strings.Split(trial.OneOf(t, "ab", "abcdeB", "abcdefghéÉ"), "")
	words := trial.Fill(mostInOneExpression(q.likelyEdits()), func(int) string {
		return strings.Join(trial.Fill(3+t.IntN(6), func(int) string { return trial.OneOf(t, letters...) }), "")
	})
	q.Patterns = trial.Fill(mostInOneExpression(q.likelyEdits())+40, func(int) string {
		form := trial.OneOf(t, `A(b|cd)?`, `A +B`, `A[a-c]B`, `A\sB`, `(A|B)+c`, `^A.*B`, `\<A\>`, `(?i)A\b`, `(A){1,2}B?$`, `A\nB`, `A\xe9?B`)
		return strings.NewReplacer("A", trial.OneOf(t, words...), "B", trial.OneOf(t, words...)).Replace(form)
	})
	var text []byte
	for range t.N {
		word := strings.Split(trial.OneOf(t, words...)+trial.OneOf(t, "", "b", "c", " ", " ", "\n", "\x00", "\xe9"), "")
		at := t.IntN(len(word) - 1)
		word[at], word[at+1] = trial.OneOf(t, word[at], word[at], word[at+1], "", "A"), trial.OneOf(t, word[at+1], word[at+1], word[at])
		text = append(text, strings.Join(word, "")...)
	}
	t.About = fmt.Sprintf("%+v in %q", q, text)
	m, err := q.compile(false, false)
	t.Must(err)
	c := newCompiler(q, false)
	if c.whole() == nil {
		return
	}
	var whole engine = c.whole()
	if q.NULTerminated {
		whole = nulTerminated{whole}
	}
	trial.SameSlice(t, slices.Collect(m.MatchingLines(text, q.K)), slices.Collect(whole.MatchingLines(text, q.K)))
	got, want := appendSpans(nil, m, text, q.K), appendSpans(nil, whole, text, q.K)
	for i := range got {
		got[i].index = 0
	}
	trial.SameSlice(t, got, want)
}
