module github.com/kangaroo/kangaroo/bench

go 1.25.0

require (
	github.com/kangaroo/kangaroo v0.0.0
	golang.org/x/sys v0.45.0
)

require github.com/klauspost/cpuid/v2 v2.4.2 // indirect

replace github.com/kangaroo/kangaroo => ..
