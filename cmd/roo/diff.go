package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/algo/sketch"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

func newDiffCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "diff SKETCH SKETCH",
		Short: "List the bytes in which two sketched files differ",
		Long: `List the bytes in which two files differ, from their sketches.

The columns are position (1-based) and the byte of the first and of the second file, in
hexadecimal. It is an error if more bytes differ than the --mismatches of roo sketch.`,
		Example: `  ssh backup roo sketch disk.img | roo diff here.sketch -`,
		Args:    onExpandedPaths(cobra.ExactArgs(2)),
		RunE:    runDiff,
	}
}

func runDiff(cmd *cobra.Command, paths []string) error {
	paths = expandPaths(paths)
	if paths[0] == input.StdinPath && paths[1] == input.StdinPath {
		return errors.New("standard input cannot hold both sketches")
	}
	var sketches [2]sketch.Sketch
	for i, path := range paths {
		if err := readSketch(&sketches[i], path, cmd.InOrStdin()); err != nil {
			return err
		}
	}
	mismatches, err := sketches[0].Diff(&sketches[1])
	if errors.Is(err, sketch.ErrTooMany) {
		return fmt.Errorf("the files differ in more than %d bytes: sketch both with a larger --mismatches", sketches[0].K())
	}
	if err != nil {
		return err
	}
	table := []byte("position\tfirst\tsecond\n")
	for _, m := range mismatches {
		table = fmt.Appendf(table, "%d\t0x%02x\t0x%02x\n", m.Position+1, m.A, m.B)
	}
	return withStdout(cmd, paths, func(stdout io.Writer) error {
		_, err := stdout.Write(table)
		return err
	})
}

func readSketch(s *sketch.Sketch, path string, stdin io.Reader) error {
	const longerThanAnySketch = 32 * sketch.MaxK
	file, err := input.Open(path, input.Options{Stdin: stdin, Raw: true})
	if err != nil {
		return err
	}
	defer file.Close()
	encoded, err := io.ReadAll(io.LimitReader(file, longerThanAnySketch))
	if err != nil {
		return err
	}
	if err := s.UnmarshalBinary(encoded); err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	return nil
}
