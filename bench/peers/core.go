package main

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// pinToOneCore ties the calling goroutine, and every process that it starts,
// to one of the cores it may use. Choose another with taskset.
func pinToOneCore() error {
	runtime.GOMAXPROCS(1)
	runtime.LockOSThread()

	var allowed, chosen unix.CPUSet
	if err := unix.SchedGetaffinity(0, &allowed); err != nil {
		return err
	}
	// Take the last, since the first tends to serve the interrupts.
	for core, left := 0, allowed.Count(); left > 0; core++ {
		if allowed.IsSet(core) {
			chosen.Zero()
			chosen.Set(core)
			left--
		}
	}
	return unix.SchedSetaffinity(0, &chosen)
}

// cpuTimeUsed counts this process and those of its children that have ended.
func cpuTimeUsed() time.Duration {
	var total time.Duration
	for _, who := range []int{unix.RUSAGE_SELF, unix.RUSAGE_CHILDREN} {
		var usage unix.Rusage
		if unix.Getrusage(who, &usage) == nil {
			total += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
		}
	}
	return total
}
