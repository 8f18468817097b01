package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/dataflow" // Each of these registers its name.
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/direct"   //nolint:staticcheck // Deprecated for Prism, which cannot keep to loopback.
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/flink"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/spark"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/universal"
	"github.com/spf13/cobra"

	"github.com/kangaroo/kangaroo/cmd/internal/cli"
)

// directRunner runs one bundle in this process, and opens no port.
const directRunner = "direct"

var runnerNames = []string{directRunner, "prism", "flink", "spark", "dataflow", "universal"}

// A beamFlag passes a value on to package flag, where Beam looks for those that were set.
type beamFlag struct{ *flag.Flag }

func (f beamFlag) Set(value string) error { return flag.Set(f.Name, value) }
func (f beamFlag) String() string         { return f.Value.String() }
func (f beamFlag) Type() string           { return "string" }

// addBeamFlags adds all of Beam's, and shows those that any runner may need.
func addBeamFlags(cmd *cobra.Command) {
	shown := map[string]string{
		"runner":             "run on `NAME`, by default in this process: " + strings.Join(runnerNames, ", "),
		"endpoint":           "submit the job to the service at `HOST:PORT`",
		"environment_type":   "start workers as `TYPE`: LOOPBACK, EXTERNAL or DOCKER",
		"environment_config": "the `ADDRESS` of a pool of workers, or their container's image",
	}
	flag.VisitAll(func(f *flag.Flag) {
		name := f.Name
		if name == "region" { // which is a part of a record here
			name = "dataflow_region"
		}
		added := cmd.Flags().VarPF(beamFlag{f}, name, "", shown[name])
		added.Hidden = added.Usage == ""
		if value, ok := f.Value.(interface{ IsBoolFlag() bool }); ok && value.IsBoolFlag() {
			added.NoOptDefVal = "true"
		}
	})
}

// chosenRunner also takes names such as DataflowRunner, as Beam does.
func chosenRunner() (string, error) {
	name := strings.TrimSuffix(strings.ToLower(cmp.Or(*runners.Runner, directRunner)), "runner")
	switch {
	case name == "portable":
		name = "universal"
	case !slices.Contains(runnerNames, name):
		return "", fmt.Errorf("--runner is %q: choose from %s", *runners.Runner, strings.Join(runnerNames, ", "))
	}
	switch hasEndpoint := *jobopts.Endpoint != ""; {
	case hasEndpoint && name == directRunner:
		return "", fmt.Errorf("--endpoint needs a --runner other than %s", directRunner)
	case isRehearsal() && name != "dataflow":
		return "", errors.New("--dry_run and --template_location need --runner dataflow")
	case !hasEndpoint && !slices.Contains([]string{directRunner, "prism", "dataflow"}, name):
		return "", fmt.Errorf("--runner %s needs the --endpoint of its job service", name)
	}
	return name, nil
}

// isDetached reports whether the job goes on after execute has returned.
func isDetached() bool { return *jobopts.Async }

// isRehearsal reports whether Dataflow is only to show or save the job.
func isRehearsal() bool {
	return flag.Lookup("dry_run").Value.String() == "true" || flag.Lookup("template_location").Value.String() != ""
}

func execute(ctx context.Context, runner string, p *beam.Pipeline, stderr io.Writer, quiet bool) error {
	least := log.SevInfo
	if quiet || runner == directRunner {
		least = log.SevWarn
	}
	log.SetLogger(logger{stderr, least})
	// Prism logs through slog, if it runs in this process.
	slog.SetDefault(slog.New(slog.NewTextHandler(stderr, &slog.HandlerOptions{Level: slog.LevelWarn})))
	if runner == "prism" && *jobopts.Endpoint == "" {
		cli.Warn(stderr, "warning: while this job runs, Prism takes jobs from anyone, on every network interface")
	}
	// Otherwise Beam would compile a worker, which needs Go and the sources.
	if *jobopts.WorkerBinary == "" && runtime.GOOS == "linux" && runtime.GOARCH == "amd64" && !jobopts.IsLoopback() && (*jobopts.Endpoint != "" || runner == "dataflow") {
		*jobopts.WorkerBinary, _ = os.Executable()
	}
	_, err := beam.Run(ctx, runner, p)
	return err
}

// A logger writes Beam's messages as the command's own.
type logger struct {
	stderr io.Writer
	least  log.Severity
}

func (l logger) Log(_ context.Context, severity log.Severity, _ int, message string) {
	if severity >= l.least {
		cli.Warn(l.stderr, message)
	}
}
