// Package sink writes results as sharded tables, each row exactly once.
//
// A bundle writes drafts, under names that no other attempt has, and emits those names. A
// runner passes on the output of only one attempt at a bundle. One last step gives those
// drafts their final names, removes all others, and writes the marker.
package sink

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/kangaroo/kangaroo/cmd/internal/report"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/search"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/store"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/wire"
)

// Tables says what to write, and where.
type Tables struct {
	Prefix    Prefix
	Layout    report.Layout
	Count     bool // the results are counts
	KeepGoing bool // write the table of failures
}

func init() {
	beam.RegisterDoFn(new(draftFn))
	beam.RegisterDoFn(new(commitFn))
	beam.RegisterFunction(nothingWritten)
}

// Write writes [search.Result] values.
func Write(s beam.Scope, t Tables, results beam.PCollection) {
	s = s.Scope("Write")
	drafts := beam.ParDo(s, &draftFn{Tables: wire.Encode(t)}, results)
	all := beam.Flatten(s, drafts, beam.ParDo(s, nothingWritten, beam.Impulse(s)))
	beam.ParDo0(s, &commitFn{Tables: wire.Encode(t)}, beam.GroupByKey(s, beam.AddFixedKey(s, all)))
}

// written is what a bundle leaves to the last step.
type written struct {
	Drafts   []draft
	Failures []report.Failure
}

// nothingWritten makes the last step run even if there are no results.
func nothingWritten([]byte) []byte { return wire.Encode(written{}) }

// A draft is a complete file under a temporary name.
type draft struct {
	Path string
	Size int64
}

// A draftWriter counts what it writes.
type draftWriter struct {
	draft
	file io.WriteCloser
}

func (p Prefix) newDraft(ctx context.Context) (w *draftWriter, err error) {
	w = &draftWriter{draft: draft{Path: string(p) + draftSuffix + rand.Text()}}
	w.file, err = store.Create(ctx, w.Path)
	return w, err
}

func (w *draftWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	w.Size += int64(n)
	return n, err
}

// finish takes the error of the writing.
func (w *draftWriter) finish(err error) (draft, error) {
	if err := errors.Join(err, w.file.Close()); err != nil {
		return draft{}, fmt.Errorf("%s: %w", w.Path, err)
	}
	return w.draft, nil
}

// A shard is a table that is being written.
type shard struct {
	*draftWriter
	add   func(*search.Result) error
	flush func(error) error
}

func (t *Tables) newShard(ctx context.Context) (*shard, error) {
	w, err := t.Prefix.newDraft(ctx)
	if err != nil {
		return nil, err
	}
	if t.Count {
		table := report.NewCounts(w, t.Layout)
		return &shard{w, func(r *search.Result) error { return table.Add(r.File, r.Counts) }, table.Finish}, nil
	}
	table := report.NewHits(w, t.Layout, nil) // Only BED has warnings.
	return &shard{w, func(r *search.Result) error { return r.Hits.Each(r.File, table.Add) }, table.Finish}, nil
}

func (s *shard) close() (draft, error) { return s.finish(s.flush(nil)) }

// draftFn writes the results of each bundle.
type draftFn struct {
	Tables []byte

	tables  Tables
	open    *shard // or nil
	written written
}

func (fn *draftFn) Setup() { fn.tables = wire.Decode[Tables](fn.Tables) }

// StartBundle forgets a bundle that has failed.
func (fn *draftFn) StartBundle(context.Context, func([]byte)) { fn.Teardown() }

func (fn *draftFn) Teardown() {
	if fn.open != nil {
		_ = fn.open.file.Close() // It will never be used.
	}
	fn.open, fn.written = nil, written{}
}

func (fn *draftFn) ProcessElement(ctx context.Context, data []byte, _ func([]byte)) (err error) {
	const shardSize = 1 << 30 // S3 renames by a copy, which may have 5 GB
	result := wire.Decode[search.Result](data)
	if result.Failure != "" {
		fn.written.Failures = append(fn.written.Failures, report.Failure{File: result.File, Reason: result.Failure})
		return nil
	}
	if fn.open == nil {
		fn.open, err = fn.tables.newShard(ctx)
	}
	if err == nil {
		err = fn.open.add(&result)
	}
	if err == nil && fn.open.Size >= shardSize {
		err = fn.closeShard()
	}
	return wire.Mark(err)
}

func (fn *draftFn) closeShard() error {
	if fn.open == nil {
		return nil
	}
	d, err := fn.open.close()
	fn.open, fn.written.Drafts = nil, append(fn.written.Drafts, d)
	return err
}

func (fn *draftFn) FinishBundle(_ context.Context, emit func([]byte)) error {
	if err := fn.closeShard(); err != nil {
		return wire.Mark(err)
	}
	emit(wire.Encode(fn.written))
	return nil
}
