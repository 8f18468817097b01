package cli

import (
	"os"
	"runtime/debug"
)

// The heap is a few large buffers, which cost little to collect and much to double.
const gcPercent = 25

// CollectOften keeps the heap of a search small, unless GOGC is set.
func CollectOften() { setGCPercent(gcPercent) }

func setGCPercent(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// CollectLessOften is for many patterns, which every collection has to scan and whose
// compiling makes little garbage. It lets their heap grow by some tens of megabytes.
func CollectLessOften(patterns int) {
	const many, room, bytesPerPattern, most = 10_000, 32 << 20, 100, 400
	if patterns >= many {
		setGCPercent(min(gcPercent+room/patterns*100/bytesPerPattern, most))
	}
}
