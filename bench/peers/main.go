// Peers times Kangaroo against other implementations, on one core, and prints
// the ratios as a Markdown table. It fails if any two answers differ; a missed
// target is only reported, on standard error.
//
// Usage:
//
//	go run ./peers [-run REGEXP] [-slow]
//	go run ./peers -headline [-run REGEXP]
//
// It needs Linux and the Debian packages in packages.txt. KANGAROO_TIER selects
// our tier. To add a suite, write a file of rows and list it in suites.go.
package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/kangaroo/kangaroo/bench/peers/internal/compare"
	"github.com/kangaroo/kangaroo/dispatch"
)

func main() {
	filter := regexp.MustCompile("")
	flag.TextVar(filter, "run", filter, "measure only the jobs whose names match `REGEXP`")
	slow := flag.Bool("slow", false, "include the jobs on which a peer takes many seconds")
	headline := flag.Bool("headline", false, "print the table of README.md, for every tier of this CPU")
	cell := flag.String("cell", "", "for -headline: measure the job called `NAME`, and print JSON")
	again := flag.Bool("again", false, "with -cell: leave out the peers that are too slow to run again")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	var err error
	switch {
	case *headline:
		err = printHeadline(filter)
	case *cell != "":
		err = printCell(*cell, *again)
	default:
		err = run(filter, *slow)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "peers:", err)
		os.Exit(1)
	}
}

func run(filter *regexp.Regexp, slow bool) error {
	rows := slices.DeleteFunc(allRows(), func(r compare.Row) bool { return !filter.MatchString(r.Name) || r.Slow && !slow })
	if len(rows) == 0 {
		return fmt.Errorf("no job matches %q", filter)
	}
	tier, err := dispatch.Resolve(dispatch.Auto)
	if err != nil {
		return err
	}
	if err := pinToOneCore(); err != nil {
		return fmt.Errorf("pinning to one core: %w", err)
	}

	fmt.Printf("CPU: %s, one core. Tier: %v. Built with %s.\n", dispatch.CPU(), tier, runtime.Version())
	fmt.Printf("The ratio is the peer's time over ours: CPU time for calls, wall time for programs.\n\n%s\n", compare.TableHeader)
	start, usedBefore := time.Now(), cpuTimeUsed()
	var missed []string
	for _, row := range rows {
		result, err := row.Measure()
		if err != nil {
			return err
		}
		fmt.Println(result.TableRow())
		missed = append(missed, result.Missed()...)
	}
	if share := (cpuTimeUsed() - usedBefore).Seconds() / time.Since(start).Seconds(); share < 0.9 {
		fmt.Printf("\nThis run had only %.0f%% of its core, which inflates wall times, and long ones most.\n", 100*share)
	}
	if len(missed) > 0 {
		fmt.Fprintf(os.Stderr, "\nMissed targets, which assume the %v tier:\n%s\n", dispatch.AVX512, strings.Join(missed, "\n"))
	}
	return nil
}
