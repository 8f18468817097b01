// Roo finds approximate matches of a pattern in genomes, logs and text.
//
// Run "roo help" for the subcommands, or see docs/roo.md.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
)

const (
	exitOK      = 0
	exitNoMatch = 1
	exitError   = 2
)

// A quietExit ends a subcommand that has said all there is to say.
type quietExit int

func (status quietExit) Error() string { return fmt.Sprint("exit status ", int(status)) }

func main() {
	cli.CollectOften()
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:           "roo",
		Short:         "Find approximate matches in genomes, logs and text",
		Version:       cli.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(newLocateCommand(), newFilterCommand(), newAmpliconCommand(), newDistancesCommand(), newGrepCommand(), newPeriodsCommand(), newSketchCommand(), newDiffCommand(), newCPUCommand())
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	var (
		status      quietExit
		interrupted interruption
	)
	err := root.Execute()
	if err == nil || isClosedPipe(err) || errors.As(err, &status) {
		return int(status)
	}
	cli.Warn(stderr, err.Error())
	if errors.As(err, &interrupted) {
		return interrupted.raise()
	}
	return exitError
}

// isClosedPipe reports whether the reader of the output has seen enough, as head does.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // on Windows
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}
