package main

import (
	"encoding"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/algo/sketch"
	"github.com/kangaroo/kangaroo/cmd/internal/cli"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/output"
	"github.com/kangaroo/kangaroo/cmd/internal/terminal"
)

type sketchCommand struct {
	k       int
	block   cli.ByteCount
	length  cli.ByteCount
	opts    sketch.Options
	outFile string
}

func newSketchCommand() *cobra.Command {
	var c sketchCommand
	cmd := &cobra.Command{
		Use:   "sketch [FILE]",
		Short: "Write a small sketch of a file, for roo diff",
		Long: `Write a sketch of a file's exact bytes, from which roo diff can tell where it differs
from another file of the same length. A sketch for N mismatches has 24N+60 bytes.

With --block, roo diff lists the blocks that differ, up to N of them, however many of their
bytes do. Such a sketch has 16N+76 bytes, and is much faster to make.

To compare a file that has grown with an earlier copy, give --length the size of that copy.
BYTES may end in K, M, G or T, for powers of 1024.

The default seed is the same everywhere. That guards against accidents, but not against
files that were made to deceive: for those, choose a secret --seed for both sketches.`,
		Example: `  roo sketch disk.img -o here.sketch
  ssh backup roo sketch disk.img | roo diff here.sketch -
  roo sketch --block 4K -m 1000 disk.img -o blocks.sketch
  roo sketch --length 52000 grown.log | roo diff yesterday.sketch -`,
		Args: cli.OnExpandedPaths(cobra.MaximumNArgs(1)),
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.IntVarP(&c.k, "mismatches", "m", 16, "let roo diff list up to `N` differing bytes, or blocks; at most 65536")
	flags.Var(&c.block, "block", "find differing blocks of so many `BYTES`, not single bytes")
	flags.Var(&c.length, "length", "sketch only the first `BYTES` of the file")
	flags.Uint64Var(&c.opts.Seed, "seed", 0, "seed the fingerprints with `N`; both sketches need the same")
	flags.StringVarP(&c.outFile, "out-file", "o", output.StdoutPath, "write to `FILE`")
	return cmd
}

func (c *sketchCommand) run(cmd *cobra.Command, paths []string) error {
	s, err := c.newSketch(cmd)
	if err != nil {
		return err
	}
	if output.IsCompressed(c.outFile) {
		return fmt.Errorf("%s: a sketch cannot be compressed", c.outFile)
	}
	paths = input.OrStdin(cli.ExpandPaths(paths))
	return withOutputs(cmd, paths, []string{c.outFile}, func(outputs []io.Writer) error {
		if terminal.Is(outputs[0]) {
			return errors.New("a sketch is binary: redirect it, or give --out-file")
		}
		file, err := input.Open(paths[0], input.Options{Stdin: cmd.InOrStdin(), Raw: true})
		if err != nil {
			return err
		}
		defer file.Close()
		if err := c.copy(cmd, s, file); err != nil {
			return err
		}
		encoded, err := s.MarshalBinary()
		if err == nil {
			_, err = outputs[0].Write(encoded)
		}
		return err
	})
}

// A sketcher is a sketch of bytes or of blocks.
type sketcher interface {
	io.Writer
	encoding.BinaryMarshaler
}

func (c *sketchCommand) newSketch(cmd *cobra.Command) (sketcher, error) {
	if cmd.Flags().Changed("block") {
		return sketch.NewBlocks(c.k, int64(c.block), c.opts)
	}
	return sketch.New(c.k, c.opts)
}

// copy writes the file to s, or as much of it as --length says.
func (c *sketchCommand) copy(cmd *cobra.Command, s sketcher, file *input.File) error {
	if !cmd.Flags().Changed("length") {
		_, err := io.Copy(s, file)
		return err
	}
	n, err := io.Copy(s, io.LimitReader(file, int64(c.length)))
	if err == nil && n < int64(c.length) {
		return fmt.Errorf("%s: it has %d bytes, fewer than the --length of %d", file.Name, n, c.length)
	}
	return err
}
