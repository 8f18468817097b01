package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestExpandGlobs(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("run[1]", 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"a.fa", "B.FA", "c.fq", "run[1]/d.fa"} {
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for paths, want := range map[string]string{
		"*.fa - ?.fq": "B.FA a.fa - c.fq",
		"RUN[1]/*":    "run[1]/d.fa",
		"*/d.fa":      "run[1]/d.fa",
		"*.gz [a].fa": "*.gz [a].fa",
	} {
		if got := filepath.ToSlash(strings.Join(expandGlobs(strings.Fields(paths)), " ")); got != want {
			t.Errorf("%s: got %s, want %s", paths, got, want)
		}
	}
}
