// Package layers tests that the module's imports run only downwards.
package layers

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/kangaroo/kangaroo/"

// A layer is packages that may import those of the layers below it.
type layer struct {
	packages  string // patterns for path.Match; a full name elsewhere comes first
	mutual    bool   // they may import each other too
	isProgram bool   // no part of the library, and so free to choose dependencies
}

var layers = []layer{
	{packages: "cmd/* internal/apirecord", isProgram: true},
	{packages: "internal/grep internal/input internal/output internal/periodic internal/plot " +
		"internal/readahead internal/report internal/search internal/terminal", mutual: true, isProgram: true},

	{packages: ". examples/* examples/*/*", mutual: true},
	{packages: "algo/shard"},
	{packages: "algo/* internal/editperiod internal/ladder internal/witness", mutual: true},
	// What several algorithms build from the layers below.
	{packages: "internal/grammar internal/spectral internal/symbols internal/syndrome"},
	{packages: "bitpack"},
	{packages: "ntt"},
	{packages: "internal/fourier"},
	{packages: "kernels"},
	{packages: "asm"},
	{packages: "dispatch"},
	// This low, the references share no code with what they judge.
	{packages: "fuzz fuzz/reference internal/guard internal/repetitive"},
	{packages: "algo/match"},
	// Plain Go that knows nothing of tiers or patterns.
	{packages: "internal/cpuextra internal/engine internal/mersenne internal/modular internal/negative " +
		"internal/parallel internal/race internal/scratch internal/seed internal/sizes internal/stream", mutual: true},
}

// onlyFor limits who may import a package, outside tests.
var onlyFor = map[string][]string{
	"asm":                 {"kernels", "internal/fourier"}, // which check the lengths that assembly trusts
	"fuzz/reference":      nil,
	"internal/guard":      nil,
	"internal/repetitive": nil,
}

var libraryDependencies = []string{"github.com/klauspost/cpuid/v2", "golang.org/x/sys"}

// depth returns the index of a package's layer, or -1.
func depth(pkg string) int {
	found := -1
	for i, l := range layers {
		for pattern := range strings.FieldsSeq(l.packages) {
			if pattern == pkg {
				return i
			}
			if ok, _ := path.Match(pattern, pkg); ok {
				found = i
			}
		}
	}
	return found
}

// objection says why pkg, which has a layer, may not import a path, if it may not.
func objection(pkg, imported string) string {
	from := depth(pkg)
	ours, isOurs := strings.CutPrefix(imported, module)
	if !isOurs {
		host, _, _ := strings.Cut(imported, "/")
		isAllowed := func(dependency string) bool { return strings.HasPrefix(imported+"/", dependency+"/") }
		switch {
		case imported == "C":
			return "there is no cgo"
		case strings.Contains(host, ".") && !layers[from].isProgram && !slices.ContainsFunc(libraryDependencies, isAllowed):
			return fmt.Sprint("the library depends only on ", libraryDependencies)
		}
		return ""
	}
	importers, isLimited := onlyFor[ours]
	switch to := depth(ours); {
	case isLimited && !slices.Contains(importers, pkg):
		return fmt.Sprint("that is only for tests and ", importers)
	case strings.HasPrefix(pkg, "examples/") && strings.HasPrefix(ours, "internal/"):
		return "a user could not copy that"
	case to < 0: // which is reported on its own
	case to < from, to == from && !layers[from].mutual:
		return "that is not in a lower layer"
	}
	return ""
}

// imports returns what each package imports outside its tests, under any build tags.
func imports(root fs.FS) (map[string][]string, error) {
	byPackage := make(map[string][]string)
	return byPackage, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if entry.IsDir() {
			_, err := fs.Stat(root, path.Join(name, "go.mod"))
			if base := entry.Name(); err == nil || base == "testdata" || base == "vendor" || base[0] == '.' {
				return fs.SkipDir
			}
		}
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		source, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		if err != nil {
			return err
		}
		paths := byPackage[path.Dir(name)]
		for _, spec := range file.Imports {
			if imported := strings.Trim(spec.Path.Value, "\"`"); !slices.Contains(paths, imported) {
				paths = append(paths, imported)
			}
		}
		byPackage[path.Dir(name)] = paths
		return nil
	})
}

func TestImportsRunDownwards(t *testing.T) {
	byPackage, err := imports(os.DirFS("../.."))
	if err != nil {
		t.Fatal(err)
	}
	for _, pkg := range slices.Sorted(maps.Keys(byPackage)) {
		if depth(pkg) < 0 {
			t.Errorf("%s has no layer: give it the lowest that it can have", pkg)
			continue
		}
		for _, imported := range byPackage[pkg] {
			if why := objection(pkg, imported); why != "" {
				t.Errorf("%s imports %s, but %s", pkg, strings.TrimPrefix(imported, module), why)
			}
		}
	}
	for _, l := range layers {
		for name := range strings.FieldsSeq(l.packages) {
			if _, ok := byPackage[name]; !ok && !strings.Contains(name, "*") {
				t.Errorf("%s has a layer, but does not exist", name)
			}
		}
	}
}

// The compiler would accept all of these, as none makes a cycle.
func TestWrongImportsAreCaught(t *testing.T) {
	for _, test := range [][2]string{
		{"kernels", module + "algo/shard"},
		{"internal/seed", module + "kernels"},
		{"internal/syndrome", module + "algo/regex"},
		{"algo/match", module + "ntt"},
		{"algo/edit", module + "internal/input"},
		{"algo/edit", module + "asm"},
		{"algo/edit", module + "fuzz/reference"},
		{"fuzz/reference", module + "kernels"},
		{"examples/matcher", module + "internal/stream"},
		{"algo/edit", "github.com/klauspost/compress/zstd"},
		{"internal/stream", "golang.org/x/system"},
		{"cmd/roo", "C"},
	} {
		if objection(test[0], test[1]) == "" {
			t.Errorf("%s may import %s", test[0], test[1])
		}
	}
}
