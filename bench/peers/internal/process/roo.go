package process

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// Roo builds roo from this checkout into dir, and returns the command that runs it.
func Roo(dir string, args ...string) (*Command, error) {
	// Build in the root module, so that roo gets the dependencies its users get.
	root, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/kangaroo/kangaroo").Output()
	if err != nil {
		return nil, fmt.Errorf("finding the source of roo (run this from bench/): %w", err)
	}
	path := filepath.Join(dir, "roo")
	build := exec.Command("go", "build", "-C", strings.TrimSpace(string(root)), "-o", path, "./cmd/roo")
	if messages, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building roo: %w\n%s", err, messages)
	}
	return New(path, args...)
}
