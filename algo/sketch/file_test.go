package sketch_test

import (
	"bytes"
	"encoding"
	"encoding/binary"
	"hash/crc32"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/sketch"
	"github.com/kangaroo/kangaroo/internal/trial"
)

const fox = "The quick brown fox jumps over the lazy dog"

type storable interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// stored returns a file of testdata. Those must never change. The first release wrote those of version 1.
func stored(name string) []byte { return must(os.ReadFile("testdata/" + name + ".sketch")) }

func TestStoredFiles(t *testing.T) {
	squares := trial.Fill(10_000, func(i int) byte { return byte(i * i >> 5) })
	for _, tier := range trial.Tiers() {
		for name, c := range map[string]struct{ read, made storable }{
			"version1":      {new(sketch.Sketch), of([]byte(fox), 2, sketch.Options{Seed: 2025, Tier: tier})},
			"version1-k0":   {new(sketch.Sketch), of(squares, 0, sketch.Options{Tier: tier})},
			"version1-k300": {new(sketch.Sketch), of(squares, 300, sketch.Options{Seed: 7, Tier: tier})},
			"version2":      {new(sketch.Blocks), blocksOf([]byte(fox), 2, 16, sketch.Options{Seed: 2025, Tier: tier})},
		} {
			if err := c.read.UnmarshalBinary(stored(name)); err != nil {
				t.Fatal(err)
			}
			wantSame(t, name, c.read, c.made)
			if !bytes.Equal(must(c.made.MarshalBinary()), stored(name)) {
				t.Errorf("%s is written differently in %v", name, tier)
			}
		}
	}
}

func TestDamagedFiles(t *testing.T) {
	for name, s := range map[string]storable{"version1": new(sketch.Sketch), "version2": new(sketch.Blocks)} {
		file := stored(name)
		if err := s.UnmarshalBinary(file); err != nil {
			t.Fatal(err)
		}
		for i := range file {
			flipped := slices.Clone(file)
			flipped[i] ^= 1 << (i % 8)
			for _, damaged := range [][]byte{flipped, file[:i], slices.Concat(file, file[:i+1])} {
				if err := s.UnmarshalBinary(damaged); err == nil || !strings.Contains(err.Error(), "sketch") {
					t.Fatalf("%s, damage at %d: got %v", name, i, err)
				}
			}
		}
		if !bytes.Equal(must(s.MarshalBinary()), file) {
			t.Errorf("%s: an error has changed the sketch", name)
		}
	}
}

func TestWrongFilesWithTheRightChecksum(t *testing.T) {
	const version, length, size, last, values = 8, 24, 32, 40, 48
	with := func(at int, word uint64) []byte {
		file := stored("version2")
		file = file[:len(file)-4]
		binary.LittleEndian.PutUint64(file[at:], word)
		return binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(file))
	}
	for _, c := range []struct {
		into storable
		file []byte
		want string
	}{
		{new(sketch.Sketch), stored("version2"), "of blocks, not of bytes"},
		{new(sketch.Blocks), stored("version1"), "of bytes, not of blocks"},
		{new(sketch.Blocks), with(version, 3), "later release: its format is version 3"},
		{new(sketch.Blocks), with(version, 2|(sketch.MaxK+1)<<32), "65537 mismatches"},
		{new(sketch.Blocks), with(length, 1<<60+1), "out of range"},
		{new(sketch.Blocks), with(length, 32), "out of range"}, // nothing follows the whole blocks
		{new(sketch.Blocks), with(size, 0), "out of range"},
		{new(sketch.Blocks), with(size, 1<<60+1), "out of range"},
		{new(sketch.Blocks), with(last, 1<<61-1), "out of range"},
		{new(sketch.Blocks), with(values, 1<<61-1), "out of range"},
	} {
		if err := c.into.UnmarshalBinary(c.file); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add(stored("version1"))
	f.Add(stored("version2"))
	f.Fuzz(func(t *testing.T, file []byte) {
		for _, s := range []storable{new(sketch.Sketch), new(sketch.Blocks)} {
			if s.UnmarshalBinary(file) == nil && !bytes.Equal(must(s.MarshalBinary()), file) {
				t.Error("the file is written differently")
			}
		}
	})
}
