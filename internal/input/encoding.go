package input

import (
	"bytes"

	"golang.org/x/text/encoding/unicode"
)

// decode returns in without its byte-order mark, and as UTF-8 if it is UTF-16.
// Other bytes pass as they are, valid UTF-8 or not.
func decode(in source) source {
	const utf8Mark = "\xef\xbb\xbf"
	head := in.peek(64)
	switch {
	case bytes.HasPrefix(head, []byte(utf8Mark)):
		in.skip(len(utf8Mark))
	case bytes.HasPrefix(head, []byte("\xff\xfe")), isWideASCII(head, 0):
		return decodeUTF16(in, unicode.LittleEndian)
	case bytes.HasPrefix(head, []byte("\xfe\xff")), isWideASCII(head, 1):
		return decodeUTF16(in, unicode.BigEndian)
	}
	return in
}

func decodeUTF16(in source, order unicode.Endianness) source {
	return newSource(unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(in))
}

// isWideASCII recognises UTF-16 that has no mark: pairs of bytes in which only
// the one at index low is set.
func isWideASCII(head []byte, low int) bool {
	for i, b := range head {
		if (b != 0) != (i%2 == low) {
			return false
		}
	}
	return len(head) >= 4 && len(head)%2 == 0
}
