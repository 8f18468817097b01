package main

import (
	"context"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/passert"

	"github.com/kangaroo/kangaroo/cmd/roo-beam/beamlocate"
)

// The transform is tested here, to save linking Beam once more.

func init() {
	register.Function1x1(rowOf)
	roles["transform"] = runTransform
}

func rowOf(h beamlocate.Hit) string {
	return fmt.Sprintf("%s\t%s\t%s\t%s\t%d\t%d\t%s\t%d\t%s\t%s\n",
		strings.ReplaceAll(h.SeqID, "\xff", `\xff`), h.PatternName, h.Pattern, h.Strand, h.Start+1, h.End, h.Matched, h.Distance, h.CIGAR, h.File)
}

// runTransform takes Beam's flags, and panics unless the hits are those of roo.
func runTransform() {
	flag.Parse()
	beam.Init()
	p, s := beam.NewPipelineWithRoot()
	hits, failures, err := beamlocate.Files(s, beam.Create(s, "genome.fa", "reads.fq.gz", "missing.fa"),
		[]beamlocate.Pattern{{Symbols: "GATTACAG"}}, beamlocate.Options{K: 1, Edits: true, CIGAR: true, KeepGoing: true, SplitSize: 10_000})
	check(err)
	passert.EqualsList(s, beam.ParDo(s, rowOf, hits), rowsOfRoo(query + "genome.fa reads.fq.gz")[1:])
	passert.Count(s, failures, "failures", 1)
	must(beam.Run(context.Background(), must(chosenRunner()), p))
}

func expectTransform(t *testing.T, flags string) {
	t.Helper()
	if out, err := play(t, "transform", strings.Fields(flags)...).CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestTransform(t *testing.T) {
	inFolder(t)
	expectTransform(t, "")
}
