// Package bench holds the benchmarks that compare tiers. They need only Go, and
// run on any architecture. Those against other programs are in ./peers.
package bench
