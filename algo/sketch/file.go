package sketch

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/mersenne"
)

const (
	magic        = "\x89ROOSKCH"
	checksumSize = 4

	// The versions of the format.
	versionOfBytes  = 1
	versionOfBlocks = 2

	// blockFields is how many words come before the values in version 2: the block
	// size, and the hash of the bytes after the last whole block.
	blockFields = 2
)

// A header follows the magic, and is followed by words. All numbers in a file are little-endian.
type header struct {
	Version, K   uint32
	Seed, Length uint64
}

// MarshalBinary returns the sketch as a file of 24k+60 bytes, which is the same on
// every machine and which every later release will read. docs/sketches.md has the format.
func (s *Sketch) MarshalBinary() ([]byte, error) {
	if s.scheme == nil {
		return nil, errUnmade
	}
	return encode(header{versionOfBytes, uint32(s.K()), s.Seed(), uint64(s.length)}, s.values())
}

// UnmarshalBinary sets s, which may be the zero Sketch, to the sketch in a file.
// It does not keep file. After an error s is unchanged.
func (s *Sketch) UnmarshalBinary(file []byte) error {
	h, words, err := decode(file)
	if err != nil {
		return err
	}
	if h.Version != versionOfBytes {
		return errors.New("the sketch is of blocks, not of bytes")
	}
	scheme, err := syndrome.NewScheme(int(h.K), h.Seed, tierOf(s.scheme))
	if err == nil {
		*s = *newSketch(scheme, int64(h.Length), words)
	}
	return err
}

// MarshalBinary is [Sketch.MarshalBinary] for blocks. The file has 16k+76 bytes.
func (b *Blocks) MarshalBinary() ([]byte, error) {
	if b.scheme == nil {
		return nil, errUnmade
	}
	return encode(header{versionOfBlocks, uint32(b.K()), b.Seed(), uint64(b.length)}, append([]uint64{uint64(b.size), b.last}, b.whole.settled()...))
}

// UnmarshalBinary is [Sketch.UnmarshalBinary] for blocks. Writing may go on from where it
// stopped, also within a block.
func (b *Blocks) UnmarshalBinary(file []byte) error {
	h, words, err := decode(file)
	if err != nil {
		return err
	}
	if h.Version != versionOfBlocks {
		return errors.New("the sketch is of bytes, not of blocks")
	}
	opts := Options{Seed: h.Seed}
	if b.scheme != nil {
		opts.Tier = tierOf(b.scheme.Scheme)
	}
	read, err := NewBlocks(int(h.K), int64(words[0]), opts)
	if err == nil {
		read.length, read.last, read.whole.values = int64(h.Length), words[1], words[blockFields:]
		*b = *read
	}
	return err
}

// tierOf returns the tier of a scheme, or the best if there is none.
func tierOf(scheme *syndrome.Scheme) dispatch.Tier {
	if scheme == nil {
		return dispatch.Auto
	}
	return scheme.Kernels.Tier()
}

func encode(h header, words []uint64) ([]byte, error) {
	file, err := binary.Append([]byte(magic), binary.LittleEndian, h)
	file = slices.Grow(file, 8*len(words)+checksumSize)
	for _, word := range words {
		file = binary.LittleEndian.AppendUint64(file, word)
	}
	return binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(file)), err
}

// decode checks a file of either version, and returns its header and its words.
func decode(file []byte) (h header, words []uint64, err error) {
	rest, ok := bytes.CutPrefix(file, []byte(magic))
	if !ok {
		return h, nil, errors.New("not a sketch: it does not start as one")
	}
	headerSize, err := binary.Decode(rest, binary.LittleEndian, &h)
	switch {
	case err != nil:
		return h, nil, errors.New("damaged sketch: it ends within its header")
	case h.Version != versionOfBytes && h.Version != versionOfBlocks:
		return h, nil, fmt.Errorf("the sketch is damaged or from a later release: its format is version %d, not %d or %d", h.Version, versionOfBytes, versionOfBlocks)
	case h.K > MaxK:
		return h, nil, fmt.Errorf("the sketch is damaged or from a later release: it claims to hold %d mismatches, and the limit is %d", h.K, MaxK)
	}
	start := len(magic) + headerSize
	end := start + 8*h.words()
	switch {
	case len(file) != end+checksumSize:
		return h, nil, fmt.Errorf("damaged sketch: it has %d bytes, not %d", len(file), end+checksumSize)
	case crc32.ChecksumIEEE(file[:end]) != binary.LittleEndian.Uint32(file[end:]):
		return h, nil, errors.New("damaged sketch: its checksum is wrong")
	}
	words = make([]uint64, h.words())
	for i := range words {
		words[i] = binary.LittleEndian.Uint64(file[start+8*i:])
	}
	if !h.inRange(words) {
		return h, nil, errors.New("damaged sketch: it holds a number that is out of range")
	}
	return h, words, nil
}

// words returns how many follow the header.
func (h header) words() int {
	if h.Version == versionOfBlocks {
		return blockFields + syndrome.BlockWords(int(h.K))
	}
	return syndrome.Words(int(h.K))
}

func (h header) inRange(words []uint64) bool {
	if h.Version == versionOfBlocks {
		size, last := words[0], words[1]
		if size == 0 || size > uint64(MaxLen) || h.Length%size == 0 && last != 0 {
			return false
		}
	}
	return h.Length <= uint64(MaxLen) && slices.Max(words) < mersenne.P
}
