package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/algo/sketch"
	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

func newDiffCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "diff SKETCH SKETCH",
		Short: "List the bytes or blocks in which two sketched files differ",
		Long: `List the bytes or blocks in which two files differ, from their sketches.

The columns are position (1-based) and the byte of the first and of the second file, in
hexadecimal. For sketches made with --block, they are the start and end of each block
(1-based, inclusive). It is an error if more differ than the --mismatches of roo sketch.`,
		Example: `  ssh backup roo sketch disk.img | roo diff here.sketch -`,
		Args:    cli.OnExpandedPaths(cobra.ExactArgs(2)),
		RunE:    runDiff,
	}
}

func runDiff(cmd *cobra.Command, paths []string) error {
	paths = cli.ExpandPaths(paths)
	if paths[0] == input.StdinPath && paths[1] == input.StdinPath {
		return errors.New("standard input cannot hold both sketches")
	}
	var files [2]sketchFile
	for i, path := range paths {
		if err := files[i].read(path, cmd.InOrStdin()); err != nil {
			return err
		}
	}
	first, second := &files[0], &files[1]
	if err := checkComparable(first, second); err != nil {
		return err
	}
	tabulate := tabulateBytes
	if first.ofBlocks() {
		tabulate = tabulateBlocks
	}
	table, err := tabulate(first, second)
	if err != nil {
		return err
	}
	return withStdout(cmd, paths, func(stdout io.Writer) error {
		_, err := stdout.Write(table)
		return err
	})
}

// A sketchFile holds one kind of sketch. The other is zero.
type sketchFile struct {
	name   string
	bytes  sketch.Sketch
	blocks sketch.Blocks
}

func (f *sketchFile) ofBlocks() bool { return f.blocks.BlockSize() > 0 }

func (f *sketchFile) length() int64 { return max(f.bytes.Len(), f.blocks.Len()) }

func (f *sketchFile) read(path string, stdin io.Reader) error {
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
	f.name = file.Name
	if f.blocks.UnmarshalBinary(encoded) == nil {
		return nil
	}
	return file.Wrap(f.bytes.UnmarshalBinary(encoded)) // which tells of damage to either kind
}

// checkComparable finds the faults whose remedy is a flag of roo sketch that only one side needs.
func checkComparable(a, b *sketchFile) error {
	if a.ofBlocks() != b.ofBlocks() {
		if b.ofBlocks() {
			a, b = b, a
		}
		return fmt.Errorf("%s is a sketch of blocks, and %s one of bytes: sketch both files with --block %d, or neither", a.name, b.name, a.blocks.BlockSize())
	}
	if a.length() != b.length() {
		longer := a
		if b.length() > a.length() {
			longer = b
		}
		return fmt.Errorf("the files are of different lengths, %d and %d bytes: to compare as much as both have, sketch the file of %s again with --length %d",
			a.length(), b.length(), longer.name, min(a.length(), b.length()))
	}
	return nil
}

func tabulateBytes(first, second *sketchFile) ([]byte, error) {
	mismatches, err := first.bytes.Diff(&second.bytes)
	if errors.Is(err, sketch.ErrTooMany) {
		return nil, tooMany(first.bytes.K(), "bytes", "--block")
	}
	table := []byte("position\tfirst\tsecond\n")
	for _, m := range mismatches {
		table = fmt.Appendf(table, "%d\t0x%02x\t0x%02x\n", m.Position+1, m.A, m.B)
	}
	return table, err
}

func tabulateBlocks(first, second *sketchFile) ([]byte, error) {
	blocks, err := first.blocks.Diff(&second.blocks)
	if errors.Is(err, sketch.ErrTooMany) {
		return nil, tooMany(first.blocks.K(), "blocks", "a larger --block")
	}
	table := []byte("start\tend\n")
	for _, b := range blocks {
		table = fmt.Appendf(table, "%d\t%d\n", b.Start+1, b.End)
	}
	return table, err
}

func tooMany(k int, units, remedy string) error {
	if k < sketch.MaxK {
		remedy = "a larger --mismatches, or with " + remedy
	}
	return fmt.Errorf("the files differ in more than %d %s: sketch both with %s", k, units, remedy)
}
