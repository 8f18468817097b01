package bench

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/sketch"
)

var sketchKs = flag.String("sketch-k", "1,4,16,64,256,1024,4096,16384,65536", "the values of k of BenchmarkSketchByK")

// terabyteSketch returns the sketch of 2^40 zeros, and some changes at random positions.
func terabyteSketch(k, changes int) (*sketch.Sketch, []match.Mismatch) {
	s, r := must(sketch.New(k, sketch.Options{})), rand.New(rand.NewPCG(1, 0))
	must(s.Write([]byte{0}))
	mismatches := make([]match.Mismatch, changes)
	for i := range mismatches {
		mismatches[i] = match.Mismatch{Position: r.Int64N(1 << 40), B: byte(1 + r.IntN(255))}
	}
	return must(s.Repeat(1 << 40)), mismatches
}

// BenchmarkSketchByK writes in pieces of 32 KiB, as io.Copy does. It compares strings
// of a terabyte that have k mismatches, up to 8, and one too many.
func BenchmarkSketchByK(b *testing.B) {
	text := randomText(4<<20, letters, 1)
	for field := range strings.SplitSeq(*sketchKs, ",") {
		k := must(strconv.Atoi(field))
		b.Run(fmt.Sprintf("write/k=%d", k), func(b *testing.B) {
			s := must(sketch.New(k, sketch.Options{}))
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				for piece := range slices.Chunk(text, 32<<10) {
					must(s.Write(piece))
				}
				must(s.MarshalBinary())
			}
		})
		b.Run(fmt.Sprintf("patch/k=%d", k), func(b *testing.B) {
			s, mismatches := terabyteSketch(k, k)
			for b.Loop() {
				must(s.Patch(mismatches...))
			}
		})
		for _, c := range []struct {
			name  string
			count int
		}{{"diff-full", k}, {"diff-few", min(k, 8)}, {"diff-over", k + 1}} {
			b.Run(fmt.Sprintf("%s/k=%d", c.name, k), func(b *testing.B) {
				s, mismatches := terabyteSketch(k, c.count)
				t := must(s.Patch(mismatches...))
				for b.Loop() {
					got, err := s.Diff(t)
					if c.count > k && !errors.Is(err, sketch.ErrTooMany) || c.count <= k && len(got) != c.count {
						b.Fatalf("got %d mismatches and %v", len(got), err)
					}
				}
			})
		}
	}
}

// BenchmarkSketchBlocks is the work of roo sketch --block, without the reading.
func BenchmarkSketchBlocks(b *testing.B) {
	const length = 256 << 20
	piece := randomText(32<<10, letters, 1)
	for _, size := range []int64{64, 512, 4096, 1 << 20} {
		for _, k := range []int{16, 1024, sketch.MaxK} {
			b.Run(fmt.Sprintf("block=%d/k=%d", size, k), func(b *testing.B) {
				b.SetBytes(length)
				for b.Loop() {
					s := must(sketch.NewBlocks(k, size, sketch.Options{}))
					for range length / len(piece) {
						must(s.Write(piece))
					}
					must(s.MarshalBinary())
				}
			})
		}
	}
}
