package search

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/sdf"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/rtrackers/offsetrange"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
	"github.com/kangaroo/kangaroo/cmd/internal/locate"
	"github.com/kangaroo/kangaroo/cmd/internal/split"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/store"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/wire"
)

// readFn is a splittable DoFn of a file. Its restriction counts the file's parts.
type readFn struct {
	Job []byte

	job      *compiled
	searcher *locate.Searcher
	parts    *split.Searcher
}

func (fn *readFn) CreateInitialRestriction(data []byte) offsetrange.Restriction {
	f := wire.Decode[file](data)
	return offsetrange.Restriction{End: f.parts()}
}

func (fn *readFn) SplitRestriction(_ []byte, parts offsetrange.Restriction) []offsetrange.Restriction {
	return parts.SizedSplits(1)
}

func (fn *readFn) RestrictionSize(data []byte, parts offsetrange.Restriction) float64 {
	f := wire.Decode[file](data)
	return parts.Size() * float64(cmp.Or(f.SplitSize, f.Size, 1))
}

func (fn *readFn) CreateTracker(parts offsetrange.Restriction) *sdf.LockRTracker {
	return sdf.NewLockRTracker(offsetrange.NewTracker(parts))
}

// prepare is not Setup, which also runs for the steps that only split restrictions.
func (fn *readFn) prepare() error {
	if fn.job != nil {
		return nil
	}
	job, err := compile(fn.Job)
	if err != nil {
		return err
	}
	fn.job, fn.searcher = job, new(*job.searcher)
	fn.parts = split.NewSearcher(fn.searcher, &job.Query, job.inputOptions())
	return nil
}

// ProcessElement emits results for a whole file. For a part it emits [split.Hits] and a searchedPart.
func (fn *readFn) ProcessElement(ctx context.Context, tracker *sdf.LockRTracker, data []byte, emit func([]byte), hold, summarise func(string, []byte)) error {
	f, err := wire.Decode[file](data), fn.prepare()
	for i := tracker.GetRestriction().(offsetrange.Restriction).Start; err == nil && tracker.TryClaim(i); i++ {
		if f.isSplit() {
			err = fn.searchPart(ctx, f, i, hold, summarise)
		} else {
			err = fn.searchWhole(ctx, f.Path, emit)
		}
	}
	return wire.Mark(err)
}

func (fn *readFn) searchPart(ctx context.Context, f file, i int64, hold, summarise func(string, []byte)) error {
	part := f.part(i)
	summary := split.Summary{Range: part.Range}
	fault, err := read(ctx, f.Path, part.Start, func(r io.Reader) error {
		return inBatches(ctx, func(add func(*locate.Hit) error) error {
			summary = fn.parts.Search(part, r, add)
			return nil
		}, func(hits split.Hits) { hold(f.partKey(i), hits) })
	})
	if err != nil {
		return err
	}
	if fault != nil {
		summary.Problem = fault.Error()
	}
	summarise(f.key(), wire.Encode(searchedPart{f, summary}))
	return nil
}

func (fn *readFn) searchWhole(ctx context.Context, path string, emit func([]byte)) error {
	fault, err := read(ctx, path, 0, func(r io.Reader) error {
		records := input.RecordsOf(path, r, fn.job.inputOptions())
		if fn.job.Count {
			counts, err := fn.searcher.Count(records)
			emit(wire.Encode(Result{File: path, Counts: counts}))
			return err
		}
		return inBatches(ctx,
			func(add func(*locate.Hit) error) error { return fn.searcher.Locate(records, add) },
			func(hits split.Hits) { emit(wire.Encode(Result{File: path, Hits: hits})) })
	})
	if err != nil || fault == nil {
		return err
	}
	// An error that does not name the file is about the patterns.
	reason, isOfFile := strings.CutPrefix(fault.Error(), path+": ")
	if !fn.job.KeepGoing || !isOfFile {
		return fault
	}
	emit(wire.Encode(Result{File: path, Failure: reason}))
	return nil
}

// read hands use the file from offset on. A fault lies in the file or the query. An error,
// such as a lost connection, may pass if the runner tries again, and must not be taken for a fault.
func read(ctx context.Context, path string, offset int64, use func(io.Reader) error) (fault, err error) {
	r, err := store.Open(ctx, path, offset)
	switch {
	case err != nil && isLasting(path, err):
		return err, nil
	case err != nil:
		return nil, err
	}
	defer r.Close()
	if store.IsLocal(path) { // as it is, several goroutines can read it at once
		return use(r), ctx.Err()
	}
	download := &download{r: r, lost: make(chan error, 1)}
	fault = use(download)
	select {
	case err := <-download.lost:
		return nil, fmt.Errorf("%s: %w", path, err)
	default:
		return fault, ctx.Err()
	}
}

// A download tells of its first error, which a goroutine that reads ahead may meet.
type download struct {
	r    io.Reader
	lost chan error
}

func (d *download) Read(p []byte) (int, error) {
	n, err := d.r.Read(p)
	if err != nil && err != io.EOF && len(d.lost) == 0 { // Only io.EOF itself is a clean end.
		d.lost <- err
	}
	return n, err
}

// inBatches calls emit on this goroutine, as Beam requires, though search may find its hits on any.
func inBatches(ctx context.Context, search func(add func(*locate.Hit) error) error, emit func(split.Hits)) error {
	const batchSize = 256 << 10
	ctx, cancel := context.WithCancel(ctx)
	batches := make(chan split.Hits)
	defer func() { // an emitter panics when a later step fails
		cancel()
		for range batches { // It waits for the search to end.
		}
	}()
	var err error
	go func() {
		defer close(batches)
		var batch split.Hits
		err = search(func(h *locate.Hit) error {
			batch = batch.Append(h)
			if len(batch) < batchSize {
				return nil
			}
			batches <- batch
			batch = make(split.Hits, 0, batchSize+batchSize/8)
			return ctx.Err()
		})
		if len(batch) > 0 {
			batches <- batch
		}
	}()
	for batch := range batches {
		emit(batch)
	}
	return err
}
