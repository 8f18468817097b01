// Package search is the pipeline from paths to hits.
//
//	paths ─ plan ─ read ─┬─ the hits of whole files ─────────────────────┬─ results
//	                     ├─ the hits of parts ──────────────────── place ┤
//	                     └─ summaries ─ join ─┬─ first records ────┘     │
//	                                          └─ files to redo ─ read ───┘
//
// No step has a side effect, so a runner may retry any of them. Package split has the method.
// Values are encoded by package wire, and the comments give their types.
package search

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
	"github.com/kangaroo/kangaroo/cmd/internal/split"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/store"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/wire"
)

// DefaultSplitSize makes a request to a store, and a part's margins, cheap beside its search.
const DefaultSplitSize = 64 << 20

// A Job is what the workers are told.
type Job struct {
	Query     locate.Query // without its Hint
	Kind      input.Kind
	Raw       bool
	Count     bool  // give counts in place of hits
	Quiet     bool  // log no hints
	KeepGoing bool  // give a Failure in place of an error
	SplitSize int64 // of a part, or 0 to keep files whole
}

func (j *Job) inputOptions() input.Options {
	return input.Options{Kind: j.Kind, Raw: j.Raw, Goroutines: j.Query.Goroutines}
}

// A Result is some of what was found in a file.
type Result struct {
	File    string
	Hits    split.Hits
	Counts  []locate.Count
	Failure string // why the search of the file stopped, if it did
}

func init() {
	beam.RegisterFunction(keyByPath)
	beam.RegisterDoFn(new(planFn))
	beam.RegisterDoFn(new(readFn))
	beam.RegisterFunction(join)
	beam.RegisterFunction(place)
}

// Files searches a bounded collection of paths, and returns [Result] values.
func Files(s beam.Scope, job Job, paths beam.PCollection) (beam.PCollection, error) {
	if _, err := locate.New(job.Query); err != nil {
		return beam.PCollection{}, err
	}
	s = s.Scope("Search")
	if job.Count { // its rows depend on all the kinds of record in a file
		job.SplitSize = 0
	}
	plan := &planFn{SplitSize: job.SplitSize, Kind: int(job.Kind), Raw: job.Raw}
	files := beam.ParDo(s, plan, beam.GroupByKey(s, beam.ParDo(s, keyByPath, paths)))
	encoded := wire.Encode(job)
	whole, held, summaries := beam.ParDo3(s, &readFn{Job: encoded}, files)
	if job.SplitSize == 0 {
		return whole, nil
	}
	heads, unsplit := beam.ParDo2(s, join, beam.GroupByKey(s, summaries))
	placed := beam.ParDo(s, place, beam.CoGroupByKey(s, heads, held))
	redone, _, _ := beam.ParDo3(s.Scope("Redo"), &readFn{Job: encoded}, unsplit)
	return beam.Flatten(s, whole, placed, redone), nil
}

// A file is a unit of work.
type file struct {
	Path string
	Copy int // tells apart the times that the path was given

	// If it is split:
	Size, SplitSize int64
	Layout          split.Layout
}

func (f *file) isSplit() bool { return f.SplitSize > 0 }

func (f *file) parts() int64 {
	if !f.isSplit() {
		return 1
	}
	return (f.Size-1)/f.SplitSize + 1
}

func (f *file) part(i int64) split.Part {
	bytes := split.Range{Start: i * f.SplitSize, End: min((i+1)*f.SplitSize, f.Size)}
	return split.Part{Name: f.Path, Layout: f.Layout, Range: bytes, IsLast: bytes.End == f.Size}
}

func (f *file) key() string            { return fmt.Sprintf("%+q %d", f.Path, f.Copy) }
func (f *file) partKey(i int64) string { return fmt.Sprint(f.key(), " ", i) }

func keyByPath(path string) ([]byte, bool) { return []byte(path), true }

// planFn decides how to split each file.
type planFn struct {
	SplitSize int64
	Kind      int
	Raw       bool
}

// ProcessElement emits a file for each time that the path was given.
func (fn *planFn) ProcessElement(ctx context.Context, path []byte, times func(*bool) bool, emit func([]byte)) error {
	f := file{Path: string(path)}
	var err error
	f.Size, err = store.Size(ctx, f.Path)
	if err == nil && fn.SplitSize > 0 && f.Size > fn.SplitSize && store.CanSeek(f.Path) {
		err = fn.probe(ctx, &f)
	}
	if err != nil && !isLasting(f.Path, err) { // the search reports any other
		return wire.Mark(err)
	}
	for ; times(new(bool)); f.Copy++ {
		emit(wire.Encode(f))
	}
	return nil
}

func (fn *planFn) probe(ctx context.Context, f *file) error {
	r, err := store.Open(ctx, f.Path, 0)
	if err != nil {
		return err
	}
	defer r.Close()
	if layout, ok := split.Probe(r, input.Options{Kind: input.Kind(fn.Kind), Raw: fn.Raw}); ok {
		f.Layout, f.SplitSize = layout, fn.SplitSize
	}
	return nil
}

// isLasting reports whether a retry would meet the same error on opening a file.
func isLasting(path string, err error) bool {
	return store.IsMissing(err) || store.IsLocal(path) && errors.Is(err, fs.ErrPermission)
}

// A searchedPart is a summary on its way to join.
type searchedPart struct {
	File    file
	Summary split.Summary
}

// A head is the record that a part starts in.
type head struct {
	Path   string
	Record split.Record
}

// join takes the searchedPart values of a file. It emits a head for each, or else the file.
func join(ctx context.Context, _ string, next func(*[]byte) bool, emitHead func(string, []byte), redo func([]byte)) {
	var (
		f         file
		summaries []split.Summary
	)
	for data := []byte(nil); next(&data); {
		part := wire.Decode[searchedPart](data)
		f, summaries = part.File, append(summaries, part.Summary)
	}
	records, err := split.Join(summaries, f.Size)
	if err != nil {
		log.Warnf(ctx, "%s is searched again in one piece: %v", f.Path, err)
		redo(wire.Encode(file{Path: f.Path, Size: f.Size}))
	}
	for i, record := range records {
		emitHead(f.partKey(int64(i)), wire.Encode(head{f.Path, record}))
	}
}

// place emits the [split.Hits] of a part as results. Without a head, its file is being redone.
func place(_ string, nextHead, nextHits func(*[]byte) bool, emit func([]byte)) {
	var data []byte
	if !nextHead(&data) {
		return
	}
	start := wire.Decode[head](data)
	for nextHits(&data) {
		result := Result{File: start.Path}
		_ = split.Hits(data).Each(start.Path, func(h *locate.Hit) error { // This cannot fail.
			start.Record.Place(h)
			result.Hits = result.Hits.Append(h)
			return nil
		})
		emit(wire.Encode(result))
	}
}
