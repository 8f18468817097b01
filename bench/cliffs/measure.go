package main

import (
	"encoding/json"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// Each point has a process of its own. So it starts with no pooled memory, and
// can be cut off wherever it is.

const (
	maxPointTime = 5 * time.Second       // of the CPU, as are the next two
	minSpan      = 2 * time.Millisecond  // a shorter call is repeated
	enoughTime   = 12 * time.Millisecond // for the spans of one timing
)

func measureInChild(s *subject, p point) (m measurement) {
	child := exec.Command(must(os.Executable()), "-point", s.name+" "+p.String())
	child.Env, child.Stderr = append(os.Environ(), "GOMAXPROCS=1"), os.Stderr
	output, err := child.Output()
	if err == nil {
		err = json.Unmarshal(output, &m)
	}
	if err != nil {
		return measurement{Failure: "failed: " + err.Error()}
	}
	return m
}

// measureHere prints the measurement of a subject's name and a point. It may leave
// a call running, so the process must end.
func measureHere(at string) {
	name, terms, _ := strings.Cut(at, " ")
	i := slices.IndexFunc(subjects, func(s subject) bool { return s.name == name })
	if i < 0 {
		log.Fatalf("no subject is named %q", name)
	}
	j := subjects[i].prepare(must(parsePoint(terms)))
	m, ok := within(maxPointTime, func() (m measurement) {
		m.Results, m.Memory = firstCall(j.run)
		m.Time = timeOf(j.run)
		return m
	})
	if !ok {
		m.Failure = fmt.Sprintf("cut off after %v", maxPointTime)
	} else if j.plain != nil {
		// A plain loop that needs longer for one call cannot win.
		if _, ok := within(2*time.Duration(m.Time), j.plain); ok {
			m.Plain = timeOf(j.plain)
		}
	}
	fmt.Printf("%s\n", must(json.Marshal(m)))
}

// firstCall returns the results of run, and by how much it raises the peak of the heap.
func firstCall(run func() int) (results int, memory float64) {
	held := func() float64 {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapSys - stats.HeapReleased)
	}
	defer debug.SetGCPercent(debug.SetGCPercent(10))
	debug.FreeOSMemory()
	before := held()
	results = run()
	return results, max(held()-before, 0)
}

// timeOf returns the nanoseconds of one call, in the fastest span.
func timeOf(run func() int) float64 {
	best, calls := math.Inf(1), 1
	for end := cpuTime() + enoughTime; cpuTime() < end || math.IsInf(best, 1); {
		start := cpuTime()
		for range calls {
			run()
		}
		if span := cpuTime() - start; span < minSpan {
			calls *= 2
		} else {
			best = min(best, float64(span)/float64(calls))
		}
	}
	return best
}

// within returns what f does, unless that takes over limit. Then f goes on running.
func within[T any](limit time.Duration, f func() T) (result T, ok bool) {
	done, end := make(chan T, 1), cpuTime()+limit
	go func() { done <- f() }()
	for poll := time.Tick(min(limit+time.Millisecond, 100*time.Millisecond)); ; {
		select {
		case result = <-done:
			return result, true
		case <-poll:
			if cpuTime() > end && len(done) == 0 {
				return result, false
			}
		}
	}
}

func cpuTime() time.Duration {
	var t unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_PROCESS_CPUTIME_ID, &t); err != nil {
		log.Fatal(err)
	}
	return time.Duration(t.Nano())
}
