package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A grepCase has arguments between commas. It wants no line if want is empty, and a part
// of the one line on standard error, if any.
type grepCase struct{ stdin, args, want, message string }

func checkGrep(t *testing.T, cases []grepCase) {
	t.Helper()
	for _, c := range cases {
		got, status := roo(c.stdin, strings.Split("grep,"+c.args, ",")...), exitOK
		if c.want == "" {
			status = exitNoMatch
		}
		if got.status != status || got.stdout != c.want || !strings.Contains(got.stderr, c.message) || strings.Count(got.stderr, "\n") != min(len(c.message), 1) {
			t.Errorf("%s on %.80q: got %d %.200q %q, want %.200q %q", c.args, c.stdin, got.status, got.stdout, got.stderr, c.want, c.message)
		}
	}
}

func TestGrepSpansAndWords(t *testing.T) {
	checkGrep(t, []grepCase{
		{"a cat\n", "--edits,2,--cost,-o,cat", "0:cat\n", ""},
		{"####melon\n", "--edits,5,--cost,-o,melon", "0:melon\n", ""},
		{"oath that\n", "--edits,2,--cost,-o,that", "2:oat\n0:that\n", ""},
		{"résumé\n", "-w,sum", "", ""},
		{"über alles\n", "-w,über", "über alles\n", ""},
		{"use C++ now\n", "-wF,C++", "use C++ now\n", ""},
		{"café noir\n", "-ow,--edits,1,cafe", "café\n", ""},
		{"the cat sat\n", "-ow,--edits,1,cats", "cat\n", ""},
		{"foo bar\n", "-w,--mismatches,1,xbar", "", ""},
		{"elephant tiger\n", "-w,--edits,1,a", "", ""},
		{"a foo b\n", `\<foo\>`, "a foo b\n", ""},
		{"cats\ncat\nthe cat\n", "-x1,--cost,cat", "1:cats\n0:cat\n", ""},
		{"a\nmelan b\nc\n", "-1,-C1,--cost,--color=always,-n,melon", "\x1b[32m\x1b[K1\x1b[m\x1b[K\x1b[36m\x1b[K-\x1b[m\x1b[Ka\n" +
			"\x1b[32m\x1b[K2\x1b[m\x1b[K\x1b[36m\x1b[K:\x1b[m\x1b[K1\x1b[36m\x1b[K:\x1b[m\x1b[K\x1b[01;31m\x1b[Kmelan\x1b[m\x1b[K b\n" +
			"\x1b[32m\x1b[K3\x1b[m\x1b[K\x1b[36m\x1b[K-\x1b[m\x1b[Kc\n", ""},
		{"mel\non\x00melt\x00", "-z1,--cost,melon", "1:mel\non\x00", ""},
		{"a\x00b\x00", "-z,b", "b\x00", ""},
		{"a\nb\n", "-v,-m-1,a", "b\n", ""},
	})
}

func TestGrepHints(t *testing.T) {
	checkGrep(t, []grepCase{
		{"foo\n", `foo\|bar`, "", `hint: \| matches only itself`},
		{"foo\n", `-v,foo\|bar`, "foo\n", `write | for the operator`},
		{"foo\n", `fo\{2\}`, "", `write {2} for the operator`},
		{"foo|bar\n", `foo\|bar`, "foo|bar\n", ""},
		{"foo\n", `-E,foo\|bar`, "", ""},
		{"foo\n", `x[\|]|x\\|y`, "", ""},
		{`"a" and "b"`, `-o,".*?"`, `"a" and "b"` + "\n", "hint: repeats are greedy"},
		{`"a" and "b"`, `-c,".*?"`, "1\n", ""},
		{`"a" and "b"`, `-c,--color=always,".*?"`, "1\n", ""},
		{"caf\xe9\n", "café", "", "--encoding"},
		{"caf\xe9\n", "caf", "caf\xe9\n", ""},
		{">a\nGATTACA\n", "GATT", "GATTACA\n", "roo filter"},
	})
	if got := roo("foo\n", "grep", "-E", "fo{,2}"); !strings.Contains(got.stderr, "write {0,2}") {
		t.Errorf("for a repeat without a minimum, got %v", got)
	}
}

func TestGrepAccents(t *testing.T) {
	const decomposed = "cafe\u0301"
	checkGrep(t, []grepCase{
		{decomposed + "\n", "café", decomposed + "\n", ""},
		{"café\n", decomposed, "café\n", ""},
		{decomposed + "\n", "cafe", "", ""},
		{decomposed + "\n", "-x,caf.", decomposed + "\n", ""},
		{decomposed + " café\n" + decomposed, "-obn,caf[éè]", "1:0:" + decomposed + "\n1:7:café\n2:13:" + decomposed + "\n", ""},
		{"CAFE\u0301\n", "-iow1,--cost,cafe", "1:CAFE\u0301\n", ""},
		{"\u1112\u1161\u11ab\n", "한", "\u1112\u1161\u11ab\n", ""},
		{decomposed + "\ncafé\n", `-n,\p{Mn}`, "1:" + decomposed + "\n", ""},
		{decomposed + "\ncafé\n", `-n,\x{301}`, "1:" + decomposed + "\n", ""},
		{decomposed + "\ncafé\n", "-nF,\u0301", "1:" + decomposed + "\n", ""},
		{decomposed + "\ncafé\n", "-n,e[\u0300-\u036f]", "1:" + decomposed + "\n", ""},
		{decomposed + "\ncafé\n", "-n,x|\u0301", "1:" + decomposed + "\n", ""},
		{decomposed + "\ncafé\n", "-c,caf[e\u0301]", "2\n", ""},
		{"\uf900\n한\n", "[\uf900-\ufa2d]", "\uf900\n", ""},
		{decomposed + "\n", "--raw,café", "", ""},
	})
}

func TestGrepCosts(t *testing.T) {
	const spellings = "mellon\nmeln\nmelan\nmleon\n"
	checkGrep(t, []grepCase{
		{spellings, "-x1,melon", "mellon\nmeln\nmelan\n", ""},
		{spellings, "-x1,--transpositions,-c,melon", "4\n", ""},
		{spellings, "-x4,--insert-cost=2,--delete-cost=3,--substitute-cost=4,--cost,melon", "2:mellon\n3:meln\n4:melan\n", ""},
		{"lemon\nfelon\nmelt\nmelan\n", "--best,--cost,melon", "1:felon\n1:melan\n", ""},
		{"xxxxx\nmxxxx\n", "--best,-x,--cost,melon", "4:mxxxx\n", ""},
		{"xxxxx\nmxxxx\n", "--best,-3,melon", "", ""},
		{"melt\nmelan\n", "--best,-v,melon", "melt\n", ""},
		{strings.Repeat("felon\n", 200_000) + "melon", "--best,-n,-B1,melon", "200000-felon\n200001:melon\n", ""},
	})
	t.Chdir(t.TempDir())
	writeTree(t, map[string]string{"a": "melt\n", "b": "felon\n", "c": "lemon\nmelan\n"})
	checkGrep(t, []grepCase{
		{"", "-r,--best,melon", "b:felon\nc:melan\n", ""},
		{"melon\n", "--best,-l,melon,a,-,b", "stdin\n", ""},
	})
	for args, cause := range map[string]string{
		"-12 a": "write --edits 12", "-1 --mismatches 1 a": "cannot go with", "-1 --insert-cost 0 a": "at least 1", "--delete-cost 2 a": "needs --edits",
		"--transpositions a": "needs --edits", "-A-1 a": "cannot be negative", "-j0 a": "at least 1", "--encoding klingon a": "not known", "-EF a": "fixed-strings",
		"-e a -e b(": "pattern 2: ", "caf\xe9": "not UTF-8", "--include [z-a] a": "malformed",
	} {
		checkFailure(t, roo("a", strings.Fields("grep "+args)...), cause)
	}
}

func TestGrepShowsPatterns(t *testing.T) {
	checkGrep(t, []grepCase{
		{"a felon ate a pear\nfelon\n", "-1,--show-pattern,--cost,-e,melon,-e,pea?r", "0:pea?r:a felon ate a pear\n1:melon:felon\n", ""},
		{"ab ab abc\n", "-o,--show-pattern,-e,^ab,-e,a[b],-e,ab.$", "^ab:ab\na[b]:ab\nab.$:abc\n", ""},
		{"xab\n", "-o,--show-pattern,-e,^.?a?b,-e,zz", "^.?a?b:xab\n", ""},
		{"x\n\ny\n", "-A1,--show-pattern,-e,z,-e,^$", "^$:\ny\n", ""},
	})
}

// A word in parentheses is an expression, and so takes another route.
func TestGrepListsLikeExpressions(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range grepRounds(60) {
		var plain, mixed, grouped []string
		for range 14 + rng.IntN(20) {
			word := regexp.QuoteMeta(oneOf(rng, grepWords...) + oneOf(rng, "", "s", " cat", "e\u0301", "then"))
			plain, mixed, grouped = append(plain, word), append(mixed, oneOf(rng, word, word, word, "("+word+")")), append(grouped, "("+word+")")
		}
		flags := slices.Concat([]string{"grep", "--cost", "--show-pattern"}, drawFlags(rng, 2, "-1 -2 --mismatches=1 --best", "-o", "-w -w -x"),
			drawFlags(rng, 5, "-i", "-v", "-z", "-b", "--color=always"))
		text := strings.ReplaceAll(drawLines(rng, 12, "\n", "s\r\n", "é\n"), "the", oneOf(rng, "the", "tge", "te"))
		search := func(patterns []string) result {
			got := roo(text, append(flags, "--", strings.Join(patterns, "\n"))...)
			got.stdout = strings.NewReplacer("(", "", ")", "").Replace(got.stdout)
			return got
		}
		want := search(grouped)
		for _, patterns := range [][]string{plain, mixed} {
			if got := search(patterns); got != want || got.status == exitError {
				t.Errorf("%q %q on %q:\n%s", flags, patterns, text, firstDifference(got, want))
			}
		}
	}
}

func TestGrepLongLists(t *testing.T) {
	t.Chdir(t.TempDir())
	var words, expressions strings.Builder
	count := grepRounds(100_000)
	for i := range count {
		fmt.Fprintf(&words, "wört%06d\n", 7*i)
	}
	for i := range 1000 {
		fmt.Fprintf(&expressions, "id%d[a-c]+\n", i)
	}
	writeTree(t, map[string]string{"words": words.String(), "expressions": expressions.String() + "cc-x\n-y|x-\n"})
	checkGrep(t, []grepCase{
		{"wört000700 wört000701\n", "-o,-f,words", "wört000700\n", ""},
		{"WORT000700\n", "-iw1,--cost,--show-pattern,-Ff,words", "1:wört000700:WORT000700\n", ""},
		{"id5ab id999c\nid1000a\n", "-o,--show-pattern,-f,expressions", "id5[a-c]+:id5ab\nid999[a-c]+:id999c\n", ""},
		{"id5cc-x-\n", "-o,-f,expressions", "id5cc\nx-\n", ""},
		{"id7a\nwört000007\nno\n", "-c,-f,words,-f,expressions", "2\n", ""},
	})
}
