// Package parallel has the parallel loops of the library.
package parallel

import (
	"sync"
	"sync/atomic"
)

// Each runs work for the jobs 0..n-1 on up to the given number of goroutines,
// and returns when all are done.
func Each(n, goroutines int, work func(job int)) {
	if min(goroutines, n) <= 1 {
		for job := range n {
			work(job)
		}
		return
	}
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(goroutines, n) {
		workers.Go(func() {
			for job := taken.Add(1) - 1; job < int64(n); job = taken.Add(1) - 1 {
				work(int(job))
			}
		})
	}
	workers.Wait()
}

// Ordered runs work for the jobs 0..n-1 on up to the given number of
// goroutines, and hands each result to emit, in order and on the caller's
// goroutine, until emit returns false. Results live in a few slots that are
// used again and again, which bounds memory. No work runs after Ordered returns.
func Ordered[T any](n, goroutines int, work func(job int, result *T), emit func(result *T) bool) {
	goroutines = min(goroutines, n)
	if goroutines <= 1 {
		var result T
		for job := range n {
			work(job, &result)
			if !emit(&result) {
				return
			}
		}
		return
	}

	type slot struct {
		result T
		ready  chan struct{}
	}
	slots := make([]slot, min(2*goroutines, n))
	jobs := make(chan int, len(slots))
	for job := range slots {
		slots[job].ready = make(chan struct{}, 1)
		jobs <- job
	}
	var workers sync.WaitGroup
	defer workers.Wait()
	defer func() {
		close(jobs)
		for range jobs { // drops those that have not started
		}
	}()
	for range goroutines {
		workers.Go(func() {
			for job := range jobs {
				s := &slots[job%len(slots)]
				work(job, &s.result)
				s.ready <- struct{}{}
			}
		})
	}
	for job := range n {
		s := &slots[job%len(slots)]
		<-s.ready
		if !emit(&s.result) {
			return
		}
		if next := job + len(slots); next < n {
			jobs <- next
		}
	}
}
