package walk

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Filter is globs that include or exclude names. The last that matches a name decides.
// If none does, the name is included, unless the first glob is one that includes.
type Filter struct{ rules []rule }

type rule struct {
	glob     *regexp.Regexp
	includes bool
}

// Add appends a glob of the shell, with *, ?, [...] and \.
func (f *Filter) Add(glob string, includes bool) error {
	re, err := regexp.Compile("(?s)^" + translate(glob) + "$")
	if err != nil {
		return fmt.Errorf("the glob %q is malformed: %w", glob, err)
	}
	f.rules = append(f.rules, rule{re, includes})
	return nil
}

// translate returns the regular expression for a glob. A [ that is never closed is itself.
func translate(glob string) string {
	tokens := regexp.MustCompile(`(?s)\\.|\[[!^]?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|.`)
	return tokens.ReplaceAllStringFunc(glob, func(token string) string {
		switch {
		case token == "*":
			return ".*"
		case token == "?":
			return "."
		case len(token) > 1 && token[0] == '\\':
			return regexp.QuoteMeta(token[1:])
		case len(token) > 3 && strings.HasPrefix(token, "[!"):
			return "[^" + token[2:]
		case len(token) > 2 && token[0] == '[':
			return token
		}
		return regexp.QuoteMeta(token)
	})
}

// skips takes the ways to name one file.
func (f Filter) skips(names ...string) bool {
	for _, r := range slices.Backward(f.rules) {
		if slices.ContainsFunc(names, r.glob.MatchString) {
			return !r.includes
		}
	}
	return len(f.rules) > 0 && f.rules[0].includes
}

// skipsPath is for a path that was named. A glob may match all of it, or all that follows a slash.
func (f Filter) skipsPath(path string) bool {
	var names []string
	for rest, found := filepath.ToSlash(path), true; found; _, rest, found = strings.Cut(rest, "/") {
		names = append(names, rest)
	}
	return f.skips(names...)
}
