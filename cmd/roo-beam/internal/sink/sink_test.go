package sink

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/cmd/internal/locate"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/search"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/wire"
)

// A runner drives the steps as Beam does, with the attempts that a test asks for.
type runner struct {
	*testing.T
	tables []byte
}

func newRunner(t *testing.T) runner {
	t.Chdir(t.TempDir())
	return runner{t, wire.Encode(Tables{Prefix: "hits", Count: true})}
}

func (r runner) check(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r runner) worker() *draftFn {
	fn := &draftFn{Tables: r.tables}
	fn.Setup()
	r.Cleanup(fn.Teardown)
	return fn
}

// start leaves a bundle unfinished, with a row for name.
func (r runner) start(fn *draftFn, name string) {
	fn.StartBundle(r.Context(), nil)
	r.check(fn.ProcessElement(r.Context(), wire.Encode(search.Result{Counts: []locate.Count{{Name: name}}}), nil))
}

func (r runner) bundle(fn *draftFn, name string) (output []byte) {
	r.start(fn, name)
	r.check(fn.FinishBundle(r.Context(), func(data []byte) { output = data }))
	return output
}

func (r runner) commit(outputs ...[]byte) error {
	return (&commitFn{r.tables}).ProcessElement(r.Context(), 0, func(data *[]byte) bool {
		if len(outputs) == 0 {
			return false
		}
		*data, outputs = outputs[0], outputs[1:]
		return true
	})
}

// contents returns the sorted lines of every file in the folder.
func (r runner) contents() (lines []string) {
	entries, err := os.ReadDir(".")
	r.check(err)
	for _, entry := range entries {
		data, err := os.ReadFile(entry.Name())
		r.check(err)
		lines = slices.AppendSeq(lines, strings.Lines(string(data)))
	}
	slices.Sort(lines)
	return lines
}

func TestRetriesWriteEachRowOnce(t *testing.T) {
	r := newRunner(t)
	first, second := r.worker(), r.worker()
	r.start(first, "a")   // fails halfway, and its worker goes on
	r.bundle(second, "b") // ends, but the runner never hears of it
	a, b := r.bundle(first, "a"), r.bundle(first, "b")
	r.start(second, "b") // a backup that is still running

	const header = "patternName\thits\trecords\n"
	want := []string{"a\t0\t0\n", "b\t0\t0\n", "hits-00000-of-00002.tsv\n", "hits-00001-of-00002.tsv\n", header, header}
	for _, outputs := range [][][]byte{{a, b}, {b, a}} { // the last step is retried too
		r.check(r.commit(outputs...))
		if got := r.contents(); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLostDraftFailsTheJob(t *testing.T) {
	r := newRunner(t)
	r.check(r.commit(r.bundle(r.worker(), "earlier")))
	output := r.bundle(r.worker(), "a")
	r.check(Prefix("hits").RemoveDrafts(t.Context()))
	if err := r.commit(output); err == nil || !strings.Contains(err.Error(), "has been lost") {
		t.Errorf("the error is %v", err)
	}
	if _, err := os.Stat("hits.SUCCESS"); err == nil {
		t.Error("there is a marker")
	}
}
