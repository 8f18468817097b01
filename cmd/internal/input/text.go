package input

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode/utf32"
)

// maxLayers is how many times a text may have been compressed. Without a limit, a
// file that decompresses to itself would be read for ever.
const maxLayers = 4

// A TextDecoder turns one file after another into UTF-8 text. They share its buffer,
// so a small file costs no allocation of that size.
type TextDecoder struct {
	Raw            bool              // take exact bytes
	KeepCompressed bool              // decode, but do not decompress
	Encoding       encoding.Encoding // of a file without a byte-order mark; nil is UTF-8
	HasNULs        bool              // so that they are no sign of UTF-16

	buffer *bufio.Reader
}

// A TextFile is the contents of a file, with its line ends as they are.
type TextFile struct {
	File
	MarkLen    int  // the bytes of a UTF-8 byte-order mark, which come before the first that is read
	IsVerbatim bool // what is read is the file's own bytes
}

// Decode returns the text that r holds, which is valid until the next call.
func (d *TextDecoder) Decode(name string, r io.Reader) (*TextFile, error) {
	if d.buffer == nil {
		d.buffer = bufio.NewReaderSize(nil, headSize)
	}
	own := source{d.buffer, &feed{r: r}}
	own.Reset(own.feed)
	t := &TextFile{File: File{Name: name, in: own}, IsVerbatim: true}
	if d.Raw {
		return t, nil
	}
	for layers := 0; !d.KeepCompressed; layers++ {
		contents, isCompressed := decompress(t.in, 1)
		if !isCompressed {
			break
		}
		if layers == maxLayers {
			return nil, fmt.Errorf("%s: it is compressed more than %d times: decompress it first", name, maxLayers)
		}
		t.in = newSource(contents)
	}
	if t.in.startsWith(utf8Mark) {
		t.MarkLen = len(utf8Mark)
	}
	t.in = d.toUTF8(t.in)
	t.IsVerbatim = t.in == own
	return t, nil
}

func (d *TextDecoder) toUTF8(in source) source {
	switch {
	case in.startsWith(utf32Mark), in.startsWith("\x00\x00\xfe\xff"):
		return newSource(utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewDecoder().Reader(in))
	case slices.ContainsFunc([]string{utf8Mark, "\xff\xfe", "\xfe\xff"}, in.startsWith):
	case d.Encoding != nil:
		return newSource(d.Encoding.NewDecoder().Reader(in))
	case d.HasNULs:
		return in
	}
	return decode(in)
}
