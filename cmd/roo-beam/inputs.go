package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/sink"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/store"
)

// findInputs expands the globs before the job starts, so that a mistake costs nothing.
func findInputs(ctx context.Context, globs []string, mayBeMissing bool) (paths []string, err error) {
	for _, glob := range globs {
		matches, err := expand(ctx, glob, mayBeMissing)
		if err != nil {
			return nil, err
		}
		paths = append(paths, matches...)
	}
	return paths, nil
}

func expand(ctx context.Context, glob string, mayBeMissing bool) ([]string, error) {
	isGlob := strings.ContainsAny(glob, "*?[")
	switch {
	case glob == input.StdinPath:
		return nil, errors.New("workers cannot read standard input: give files, or use roo locate")
	case store.IsLocal(glob) || !isGlob:
		// A local name that looks like a glob may have come from the shell's own.
		_, err := store.Size(ctx, glob)
		if err == nil || !isGlob && mayBeMissing && store.IsMissing(err) {
			return []string{glob}, nil
		}
		if !isGlob {
			return nil, err
		}
	}
	matches, err := store.List(ctx, glob)
	if err == nil && len(matches) == 0 {
		err = fmt.Errorf("%s: no file matches", glob)
	}
	return matches, err
}

// checkNotReplaced refuses an input that the job would replace or remove.
func checkNotReplaced(ctx context.Context, inputs []string, prefix sink.Prefix) error {
	existing, err := prefix.Existing(ctx)
	if err != nil || len(existing) == 0 {
		return err
	}
	isOutput := map[string]bool{}
	for _, path := range existing {
		isOutput[canonical(path)] = true
	}
	for _, path := range inputs {
		if isOutput[canonical(path)] {
			return fmt.Errorf("%s is both an input and an output: choose another -o", path)
		}
	}
	return nil
}

// canonical returns a path that cannot be resolved as it is.
func canonical(path string) string {
	if !store.IsLocal(path) {
		return path
	}
	resolved, err := filepath.Abs(path)
	if err == nil {
		resolved, err = filepath.EvalSymlinks(resolved)
	}
	if err != nil {
		return path
	}
	return resolved
}
