package grep

import (
	"bytes"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/cmd/internal/grep/walk"
	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// maxAhead is how many files may be searched while an earlier one is unfinished. Each holds
// at most one chunk of output, and a searcher that has another waits for its file's turn.
const maxAhead = 256

// A task is one file of a parallel search.
type task struct {
	path   string
	chunks chan chunk // closed when the result is set
	result result
}

// searchFiles passes on the output and then the result of each file, in their order, until
// write or report returns false.
func (r *run) searchFiles(write func(chunk) bool, report func(result) bool) {
	paths := r.Files.Paths
	if r.Files.Goroutines > 1 && (len(paths) > 1 || r.Files.Recursive) && !slices.ContainsFunc(paths, isPipe) {
		r.searchInParallel(write, report)
		return
	}
	s := r.newSearcher()
	for path, err := range walk.Paths(paths, r.Files.Options) {
		res := result{err: err}
		if err == nil {
			res = s.searchFile(path, write)
		}
		if !report(res) {
			return
		}
	}
}

func (r *run) searchInParallel(write func(chunk) bool, report func(result) bool) {
	ordered, waiting, stop := make(chan *task, maxAhead), make(chan *task, maxAhead), make(chan struct{})
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(stop)
	workers.Go(func() { r.listTasks(ordered, waiting, stop) })
	for range min(r.Files.Goroutines, maxAhead) {
		workers.Go(func() { r.work(waiting, stop) })
	}
	for t := range ordered {
		for c := range t.chunks {
			if !write(c) {
				return
			}
		}
		if !report(t.result) {
			return
		}
	}
}

func (r *run) listTasks(ordered, waiting chan<- *task, stop <-chan struct{}) {
	defer close(ordered)
	defer close(waiting)
	for path, err := range walk.Paths(r.Files.Paths, r.Files.Options) {
		t := &task{path: path, chunks: make(chan chunk, 1), result: result{err: err}}
		if !sendUnlessStopped(ordered, t, stop) || !sendUnlessStopped(waiting, t, stop) {
			return
		}
	}
}

func (r *run) work(waiting <-chan *task, stop <-chan struct{}) {
	s := r.newSearcher()
	s.stop = stop
	for t := range waiting {
		send := func(c chunk) bool {
			for {
				n := min(len(c.data), 2*chunkSize)
				if !sendUnlessStopped(t.chunks, chunk{bytes.Clone(c.data[:n]), c.opensGroup}, stop) {
					return false
				}
				c = chunk{data: c.data[n:]}
				if len(c.data) == 0 {
					return true
				}
			}
		}
		if t.result.err == nil && !s.isStopped() {
			t.result = s.searchFile(t.path, send)
		}
		close(t.chunks)
	}
}

func sendUnlessStopped[T any](to chan<- T, value T, stop <-chan struct{}) bool {
	select {
	case to <- value:
		return true
	case <-stop:
		return false
	}
}

// isPipe reports whether a path may keep its reader waiting, and cannot be read twice.
func isPipe(path string) bool {
	info, err := input.Stat(path, nil)
	return path == input.StdinPath || err == nil && !info.IsDir() && !info.Mode().IsRegular()
}
