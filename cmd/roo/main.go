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
	"runtime/debug"
	"strings"
	"syscall"
	"unicode"

	"github.com/spf13/cobra"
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
	// The heap is a few large buffers, which cost little to collect and much to double.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25)
	}
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:           "roo",
		Short:         "Find approximate matches in genomes, logs and text",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(newLocateCommand(), newDistancesCommand(), newGrepCommand(), newPeriodsCommand(), newSketchCommand(), newDiffCommand(), newCPUCommand())
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	status := quietExit(exitOK)
	if err := root.Execute(); err != nil && !isClosedPipe(err) && !errors.As(err, &status) {
		warn(stderr, err.Error())
		return exitError
	}
	return int(status)
}

func warn(stderr io.Writer, message string) { fmt.Fprintln(stderr, "roo:", oneLine(message)) }

// isClosedPipe reports whether the reader of the output has seen enough, as head does.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // on Windows
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}

// oneLine keeps the control characters of a file's name off the terminal.
func oneLine(message string) string {
	return strings.Join(strings.FieldsFunc(message, unicode.IsControl), " ")
}
