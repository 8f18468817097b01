package sketch

import (
	"fmt"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
)

// Blocks is a sketch that tells in which blocks two strings differ, if those are at most
// k, however many of their bytes do. It is a sketch of the hashes of the blocks, so it
// cannot tell the bytes, and it is much faster to write to than a [Sketch].
//
// A block of b bytes that differs is missed if its two hashes are equal. The probability
// is at most about b/2^63.8, over a random seed that the strings do not depend on.
//
// It comes from [NewBlocks] or [Blocks.UnmarshalBinary]. Only Write and UnmarshalBinary
// change it; the other methods are safe for concurrent use. An assignment shares its memory.
type Blocks struct {
	scheme       *syndrome.BlockScheme
	size, length int64
	whole        *backlog[uint64] // the hashes of the whole blocks
	last         uint64           // the hash of the bytes after those
}

// A Block is the bytes of a string from Start up to End, which is not among them.
type Block struct{ Start, End int64 }

// NewBlocks returns the sketch of the empty string, for up to k differing blocks of size bytes.
func NewBlocks(k int, size int64, opts Options) (*Blocks, error) {
	if size < 1 || size > MaxLen {
		return nil, fmt.Errorf("the block size, %d, is not between 1 and %d", size, MaxLen)
	}
	ofBytes, err := syndrome.NewScheme(k, opts.Seed, opts.Tier)
	if err != nil {
		return nil, err
	}
	scheme := ofBytes.ForBlocks()
	whole := &backlog[uint64]{extend: scheme.ExtendHashes, batchLen: scheme.HashesAtOnce(), values: make(syndrome.Vector, syndrome.BlockWords(k))}
	return &Blocks{scheme: scheme, size: size, whole: whole}, nil
}

// K returns how many differing blocks the sketch can hold.
func (b *Blocks) K() int { return b.parameters().K }

// Seed returns the seed that the sketch was made with.
func (b *Blocks) Seed() uint64 { return b.parameters().Seed }

// parameters is the scheme, or zeros for the zero Blocks.
func (b *Blocks) parameters() *syndrome.Scheme {
	if b.scheme == nil {
		return &syndrome.Scheme{}
	}
	return b.scheme.Scheme
}

// BlockSize returns the length of every block but the last, which may be shorter.
func (b *Blocks) BlockSize() int64 { return b.size }

// Len returns the length of the string.
func (b *Blocks) Len() int64 { return b.length }

// Write appends p to the string. It fails only past [MaxLen].
func (b *Blocks) Write(p []byte) (int, error) {
	switch {
	case b.scheme == nil:
		return 0, errUnmade
	case int64(len(p)) > MaxLen-b.length:
		return 0, errTooLong
	}
	filled := b.length % b.size
	for rest := p; len(rest) > 0; filled = 0 {
		n := min(int64(len(rest)), b.size-filled)
		b.last, rest = b.scheme.Hash(b.last, filled, rest[:n]), rest[n:]
		if filled+n == b.size {
			b.whole.add(b.last)
			b.last = 0
		}
	}
	b.length += int64(len(p))
	return len(p), nil
}

// Diff returns, in order, every block in which the string of b differs from that of c.
// If there are more than k, the error is [ErrTooMany]. Different lengths or parameters
// are other errors.
func (b *Blocks) Diff(c *Blocks) ([]Block, error) {
	switch {
	case b.scheme == nil || c.scheme == nil:
		return nil, errUnmade
	case b.size != c.size:
		return nil, fmt.Errorf("the sketches have different block sizes, %d and %d bytes", b.size, c.size)
	}
	if err := checkAlike(b.scheme.Scheme, c.scheme.Scheme); err != nil {
		return nil, err
	}
	if err := checkLengths(b.length, c.length); err != nil {
		return nil, err
	}
	whole := b.length / b.size
	differing, ok := b.scheme.Differing(b.whole.settled(), c.whole.settled(), whole)
	if b.last != c.last {
		differing = append(differing, whole)
	}
	if !ok || len(differing) > b.K() {
		return nil, ErrTooMany
	}
	var blocks []Block
	for _, i := range differing {
		blocks = append(blocks, Block{i * b.size, min((i+1)*b.size, b.length)})
	}
	return blocks, nil
}
