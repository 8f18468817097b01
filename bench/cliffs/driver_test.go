package main

import (
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// findingsOf sweeps n over a subject that promises linear time and memory. The
// measurements are made up from n, and from how often that has been measured before.
func findingsOf(t *testing.T, madeUp func(n float64, before int) measurement) string {
	t.Helper()
	s := subject{
		name: "linear", sweeps: []sweep{vary("n", 16, 256, 100)}, bound: linearBound,
		memory: func(p point) float64 { return float64(p.n) },
	}
	var out strings.Builder
	measured := map[point]int{}
	d := driver{findings: &out, points: io.Discard, measure: func(_ *subject, p point) measurement {
		measured[p]++
		return madeUp(float64(p.n), measured[p]-1)
	}}
	sweeps, findings := d.run([]subject{s, {name: "other", sweeps: s.sweeps}}, regexp.MustCompile("linear/n"))
	if sweeps != 1 || findings != strings.Count(out.String(), "\n") {
		t.Errorf("%d sweeps and %d findings, with the report %q", sweeps, findings, &out)
	}
	return strings.TrimSpace(out.String())
}

func when(condition bool, yes, no float64) float64 {
	if condition {
		return yes
	}
	return no
}

func TestFindings(t *testing.T) {
	for _, c := range []struct {
		name, want string
		madeUp     func(n float64, before int) measurement
	}{
		{"smooth", "", func(n float64, _ int) measurement { return measurement{Time: n, Plain: n, Memory: n} }},
		{"constant", "", func(float64, int) measurement { return measurement{Time: 9} }},
		{"within three times the bound", "", func(n float64, _ int) measurement { return measurement{Time: when(n > 16, 2.9*n, n)} }},
		{
			"cliff", "linear n=101: step of 4.04× from n=100, and 1.01× predicted: 100 ns to 404 ns",
			func(n float64, _ int) measurement { return measurement{Time: when(n > 100, 4*n, n)} },
		},
		{
			"slow below a threshold", "linear n=101: step of 0.25× from n=100, and 1.01× predicted: 400 ns to 101 ns",
			func(n float64, _ int) measurement { return measurement{Time: when(n > 100, n, 4*n)} },
		},
		{"noise", "", func(n float64, before int) measurement {
			return measurement{Time: when(n == 64 && before < 2, 50*n, n), Plain: 2 * n}
		}},
		{
			"loss", "linear n=16: loss of 2.0×: 16 ns, and the plain loop 8 ns",
			func(n float64, _ int) measurement { return measurement{Time: n, Plain: n * n / 32} },
		},
		{
			"memory", "linear n=256: memory of 9.0 MB, and 0.0 MB documented",
			func(n float64, _ int) measurement { return measurement{Time: n, Memory: when(n == 256, 9e6, n)} },
		},
		{"a failure ends the sweep", "linear n=64: cut off", func(n float64, _ int) measurement {
			if n >= 64 {
				return measurement{Failure: "cut off"}
			}
			return measurement{Time: n}
		}},
	} {
		if got := findingsOf(t, c.madeUp); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestPointSurvivesItsText(t *testing.T) {
	want := point{1, 2, 3, 4, 5, 6, 7, 8}
	if got, err := parsePoint(want.String()); got != want || err != nil {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
	if _, err := parsePoint("length=3"); err == nil {
		t.Error("an unknown parameter was accepted")
	}
}

// A loss means something only if the plain loop does the same job.
func TestPlainLoopsAgree(t *testing.T) {
	// These count every end or site, where the subject has one hit for each locus or product.
	countsMore := regexp.MustCompile(`^(edit\.(Matches|Scan|Set|CompileSet)|regex\.Set|amplicon|shard\.Edit)`)
	countsOther := []string{"period.Distances", "tester.Test"}
	for _, s := range subjects {
		for _, period := range []int{0, 50} {
			j := s.prepare(point{n: 600, m: 20, k: 3, patterns: min(s.base.patterns, 4), alphabet: 4, share: 200, period: period, piece: 100})
			got := j.run()
			if j.plain == nil || slices.Contains(countsOther, s.name) {
				continue
			}
			want := j.plain()
			if got != want && (!countsMore.MatchString(s.name) || got == 0 || want == 0) {
				t.Errorf("%s, period %d: %d results, and the plain loop %d", s.name, period, got, want)
			}
		}
	}
}
