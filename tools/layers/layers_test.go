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

// layers lists the top folders. A package may import its own and later ones.
var layers = []string{"tools", "cmd", "examples", "fuzz", "algo", "bitpack", "ntt", "kernels", "asm", "dispatch", "internal"}

var libraryDependencies = []string{"github.com/klauspost/cpuid/v2", "golang.org/x/sys"}

// These are further packages of kernels, which are internal because they are not API.
const (
	fourier   = "internal/fourier"
	schonhage = "internal/schonhage"
)

// trial is a helper of tests, which judges results by fuzz/reference.
const trial = "internal/trial"

// depth returns the index of a package's layer, or -1.
func depth(pkg string) int {
	switch pkg {
	case fourier, schonhage:
		pkg = "kernels"
	case trial:
		pkg = "fuzz"
	}
	top, _, _ := strings.Cut(pkg, "/")
	return slices.Index(layers, top)
}

// objection says why pkg may not import a path, if it may not.
func objection(pkg, imported string) string {
	ours, isOurs := strings.CutPrefix(imported, module)
	host, _, _ := strings.Cut(imported, "/")
	isAllowed := func(dependency string) bool { return strings.HasPrefix(imported+"/", dependency+"/") }
	switch {
	case imported == "C":
		return "there is no cgo"
	case !isOurs:
		if depth(pkg) > depth("cmd") && strings.Contains(host, ".") && !slices.ContainsFunc(libraryDependencies, isAllowed) {
			return fmt.Sprint("the library depends only on ", libraryDependencies)
		}
	case ours == trial:
		return "that is for tests"
	case depth(ours) < depth(pkg):
		return "that is not in a lower layer"
	case ours == "asm" && depth(pkg) != depth("kernels"):
		return "only kernels check the lengths that assembly trusts"
	case pkg == "fuzz/reference" && ours != "algo/match":
		return "a reference shares no code with what it judges"
	case depth(pkg) == depth("examples") && depth(ours) == depth("internal"):
		return "a user could not copy that"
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
	if len(byPackage["kernels"]) == 0 {
		t.Fatal("the module's sources were not found")
	}
	for _, pkg := range slices.Sorted(maps.Keys(byPackage)) {
		if depth(pkg) < 0 && pkg != "." {
			t.Errorf("%s is in no layer", pkg)
		}
		for _, imported := range byPackage[pkg] {
			if why := objection(pkg, imported); why != "" {
				t.Errorf("%s imports %s, but %s", pkg, strings.TrimPrefix(imported, module), why)
			}
		}
	}
}

// The compiler would accept all of these, as none makes a cycle.
func TestWrongImportsAreCaught(t *testing.T) {
	for _, test := range [][2]string{
		{"kernels", module + "algo/shard"},
		{"internal/numeric", module + "kernels"},
		{"internal/fourier", module + "ntt"},
		{"ntt", module + "bitpack"},
		{"algo/edit", module + "asm"},
		{"algo/edit", module + "fuzz/reference"},
		{"fuzz/reference", module + "kernels"},
		{"examples/matcher", module + "internal/stream"},
		{"algo/edit", "github.com/klauspost/compress/zstd"},
		{"internal/stream", "golang.org/x/system"},
		{"cmd/roo", module + "internal/trial"},
		{"cmd/roo", "C"},
	} {
		if objection(test[0], test[1]) == "" {
			t.Errorf("%s may import %s", test[0], test[1])
		}
	}
}
