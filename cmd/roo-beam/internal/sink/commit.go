package sink

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/kangaroo/kangaroo/cmd/internal/report"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/store"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/wire"
)

// commitFn is the last step. It may be stopped anywhere and run again.
type commitFn struct{ Tables []byte }

// ProcessElement takes all the written values.
func (fn *commitFn) ProcessElement(ctx context.Context, _ int, next func(*[]byte) bool) error {
	var all written
	for data := []byte(nil); next(&data); {
		w := wire.Decode[written](data)
		all.Drafts, all.Failures = append(all.Drafts, w.Drafts...), append(all.Failures, w.Failures...)
	}
	t := wire.Decode[Tables](fn.Tables)
	return wire.Mark(t.commit(ctx, all))
}

func (t *Tables) commit(ctx context.Context, all written) error {
	if err := store.Remove(ctx, t.Prefix.Marker()); err != nil {
		return err
	}
	paths, err := t.nameShards(ctx, all.Drafts)
	if err != nil {
		return err
	}
	var marker strings.Builder
	for _, path := range paths {
		fmt.Fprintln(&marker, filepath.Base(path))
	}
	if t.KeepGoing {
		slices.SortFunc(all.Failures, func(a, b report.Failure) int { return cmp.Compare(a.File, b.File) })
		err = t.put(ctx, t.Prefix.Failures(), func(w io.Writer) error { return report.WriteFailures(w, all.Failures) })
		paths = append(paths, t.Prefix.Failures())
	}
	if err == nil {
		err = t.removeAllBut(ctx, paths)
	}
	if err != nil {
		return err
	}
	return t.put(ctx, t.Prefix.Marker(), func(w io.Writer) error {
		_, err := io.WriteString(w, marker.String())
		return err
	})
}

// nameShards gives each draft the same name in every attempt. There is always a shard,
// if only for its header.
func (t *Tables) nameShards(ctx context.Context, drafts []draft) ([]string, error) {
	if len(drafts) == 0 {
		empty, err := t.newShard(ctx)
		if err != nil {
			return nil, err
		}
		d, err := empty.close()
		if err != nil {
			return nil, err
		}
		drafts = []draft{d}
	}
	slices.SortFunc(drafts, func(a, b draft) int { return cmp.Compare(a.Path, b.Path) })
	extension, paths := "tsv", make([]string, len(drafts))
	if t.Layout.Format == report.JSON {
		extension = "jsonl"
	}
	return paths, forEach(drafts, func(i int, d draft) error {
		paths[i] = fmt.Sprintf("%s-%05d-of-%05d.%s", t.Prefix, i, len(drafts), extension)
		return d.moveTo(ctx, paths[i])
	})
}

// moveTo also succeeds if an earlier attempt has moved the draft.
func (d draft) moveTo(ctx context.Context, path string) error {
	_, err := store.Size(ctx, d.Path)
	if err == nil {
		err = store.Rename(ctx, d.Path, path)
	}
	if err != nil && !store.IsMissing(err) {
		return err
	}
	size, err := store.Size(ctx, path)
	if store.IsMissing(err) || err == nil && size != d.Size {
		return fmt.Errorf("%s has been lost: all workers must share its folder, and no other job may use the prefix", d.Path)
	}
	return err
}

// put writes a file that appears whole or not at all.
func (t *Tables) put(ctx context.Context, path string, write func(io.Writer) error) error {
	w, err := t.Prefix.newDraft(ctx)
	if err != nil {
		return err
	}
	d, err := w.finish(write(w))
	if err != nil {
		return err
	}
	return store.Rename(ctx, d.Path, path)
}

// removeAllBut removes the files of earlier jobs, and the drafts of failed bundles.
func (t *Tables) removeAllBut(ctx context.Context, kept []string) error {
	paths, err := t.Prefix.Existing(ctx)
	if err != nil {
		return err
	}
	kept = slices.Sorted(slices.Values(kept))
	return forEach(paths, func(_ int, path string) error {
		if _, isKept := slices.BinarySearch(kept, path); isKept {
			return nil
		}
		return store.Remove(ctx, path)
	})
}

// forEach overlaps requests to a store.
func forEach[T any](items []T, f func(int, T) error) error {
	const requests = 32
	var group errgroup.Group
	group.SetLimit(requests)
	for i, item := range items {
		group.Go(func() error { return f(i, item) })
	}
	return group.Wait()
}
