package cli

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// Version returns what the Go tool recorded: a tag, or the date and hash of a commit.
func Version() string {
	var recorded string
	if info, ok := debug.ReadBuildInfo(); ok {
		recorded = info.Main.Version
	}
	return fmt.Sprintf("%s (%s, %s/%s)", cmp.Or(recorded, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
