package grep

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// A hint says that a search is unlikely to do what was meant. The zero hint is none.
type hint struct {
	kind hintKind
	text string
}

type hintKind uint8

const (
	aboutSyntax hintKind = iota
	aboutRepeats
	aboutBlanks
	aboutEncoding
	aboutSequences
)

// syntaxHint is for a search that found nothing.
func (q Query) syntaxHint() hint {
	if q.Syntax == Fixed {
		return hint{}
	}
	for _, pattern := range q.Patterns {
		if !strings.ContainsAny(pattern, `\{`) {
			continue
		}
		for _, token := range escapes().FindAllString(pattern, -1) {
			if strings.HasPrefix(token, "{") {
				return hint{aboutSyntax, fmt.Sprintf("%s matches only itself here: write {0%s for the operator", token, token[1:])}
			}
			if q.Syntax == Default && (token == `\|` || strings.HasSuffix(token[min(2, len(token)):], `\}`)) {
				return hint{aboutSyntax, fmt.Sprintf("%s matches only itself here, as in grep -E: write %s for the operator", token, strings.ReplaceAll(token, `\`, ""))}
			}
		}
	}
	return hint{}
}

// escapes finds classes, the counted repeats of basic expressions, those without a minimum, and other escapes.
var escapes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\[\^?\]?(?:\\.|[^\]])*\]|\\\{\d+,?\d*\\\}|\{,\d+\}|\\.`)
})

// lazyHint is for a search that shows spans.
func (q Query) lazyHint() hint {
	for _, pattern := range q.Patterns {
		if q.Syntax == Fixed || !strings.ContainsAny(pattern, "?") {
			continue
		}
		re, err := parse(pattern)
		if err == nil && hasLazyRepeat(re) {
			return hint{aboutRepeats, `repeats are greedy here, even *? and +?, since a match is the longest: to stop at the first ", write [^"]* for .*?`}
		}
	}
	return hint{}
}

func hasLazyRepeat(re *syntax.Regexp) bool {
	isRepeat := slices.Contains([]syntax.Op{syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat}, re.Op)
	return isRepeat && re.Flags&syntax.NonGreedy != 0 || slices.ContainsFunc(re.Sub, hasLazyRepeat)
}

// strayBlanksHint takes the lines of a file of patterns, in which what cannot be seen still counts.
func (q Query) strayBlanksHint(name string, lines []string) hint {
	for i, line := range lines {
		switch {
		case line == "" && !q.WholeLines:
			return hint{aboutBlanks, fmt.Sprintf("line %d of %q is empty, and the empty pattern matches everywhere", i+1, name)}
		case strings.HasSuffix(line, " ") || strings.HasSuffix(line, "\t"):
			return hint{aboutBlanks, fmt.Sprintf("line %d of %q ends with white space, which is part of its pattern", i+1, name)}
		}
	}
	return hint{}
}

// needsUTF8 reports whether a pattern would miss its words in another encoding.
func (q Query) needsUTF8() bool {
	return !q.Bytes && slices.ContainsFunc(q.Patterns, func(p string) bool { return utf8.RuneCountInString(p) < len(p) })
}

func encodingHint(name string) hint {
	return hint{aboutEncoding, fmt.Sprintf("%q is not UTF-8, so a pattern that is not ASCII may miss its lines: name the encoding, as in --encoding latin1", name)}
}

// baseRun finds what could hardly be anything but bases, outside a search for headers.
var baseRun = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\^?(?:[^>@^][^>]*?)?(?:[ACGTU]{4}|(?i:[ACGTU]{6}))`)
})

// looksForBases reports whether the lines of a FASTA or FASTQ file are the wrong thing to
// search. Of a long list it takes a sample.
func (q Query) looksForBases() bool {
	const sample = 100
	return !q.Bytes && slices.ContainsFunc(q.Patterns[:min(len(q.Patterns), sample)], baseRun().MatchString)
}

var pitfalls = map[input.Format]string{
	input.FASTA: "each line by itself",
	input.FASTQ: "names and qualities as it does bases",
}

func sequencesHint(name string, format input.Format) hint {
	if format == "" {
		return hint{}
	}
	return hint{aboutSequences, fmt.Sprintf("%q is %s, in which roo grep sees %s, and one strand: "+
		"roo filter selects records by their sequences, and roo locate lists the sites", name, format, pitfalls[format])}
}
