package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/gzip"
)

const gzipMagic = "\x1f\x8b"

// decompress returns the contents of in if it is compressed, and else in itself.
func decompress(in source) (source, error) {
	if bytes.HasPrefix(in.peek(len(gzipMagic)), []byte(gzipMagic)) {
		members, err := newGunzipper(in)
		if err != nil {
			return source{}, err
		}
		in = newSource(members)
	}
	return in, refuseBinaryFormats(in.peek(headSize))
}

// A gunzipper reads joined gzip members, and explains what goes wrong.
type gunzipper struct {
	in     source
	member gzip.Reader
	size   int64 // of the output so far
}

func newGunzipper(in source) (*gunzipper, error) {
	g := &gunzipper{in: in}
	return g, g.startMember()
}

// startMember is called for each member, since the library's own loop takes
// some cuts within a header for a clean end.
func (g *gunzipper) startMember() error {
	if _, err := g.in.window(); err != nil {
		return err
	}
	if err := g.member.Reset(g.in.Reader); err != nil {
		return g.explain(err)
	}
	g.member.Multistream(false)
	return nil
}

func (g *gunzipper) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		n, err = g.member.Read(p)
		g.size += int64(n)
		if errors.Is(err, io.EOF) {
			err = g.startMember()
		} else if err != nil {
			err = g.explain(err)
		}
	}
	return n, err
}

func (g *gunzipper) explain(err error) error {
	switch {
	case errors.As(err, new(*fs.PathError)):
		return err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("truncated gzip data after %d decompressed bytes", g.size)
	}
	return fmt.Errorf("corrupt gzip data after %d decompressed bytes: %w", g.size, err)
}
