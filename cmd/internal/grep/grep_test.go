package grep

import (
	"strings"
	"testing"
)

func TestLongLines(t *testing.T) {
	const limit = 3*smallSize + 5
	r := &run{Search: &Search{Query: Query{Patterns: []string{"^ax*b$"}, MaxCount: -1}, Format: Format{WithNumber: true}, Files: Files{StdinName: "text"}}}
	var err error
	r.matcher, err = r.Query.compile(true, false)
	if err != nil {
		t.Fatal(err)
	}
	s := r.newSearcher()
	s.buffer = newLineBuffer(limit)
	for _, length := range []int{smallSize - 1, smallSize, limit + 1, smallSize + 1, limit} {
		var out strings.Builder
		line := "a" + strings.Repeat("x", length-2) + "b"
		r.Files.Stdin = strings.NewReader("ab\n" + line + "\nno\n" + line)
		err := s.searchFile("-", func(c chunk) bool {
			out.Write(c.data)
			return true
		}).err
		want := "1:ab\n2:" + line + "\n4:" + line + "\n"
		if length > limit {
			want = "1:ab\n"
			if err == nil || !strings.HasPrefix(err.Error(), "text: the line at byte 4 is longer than") {
				t.Errorf("past the limit, got the error %v", err)
			}
		} else if err != nil {
			t.Errorf("%d bytes: %v", length, err)
		}
		if out.String() != want {
			t.Errorf("%d bytes: got %d bytes of output, which differ from the %d wanted", length, out.Len(), len(want))
		}
	}
}

func TestLongLineWithCRLFIsNotCopied(t *testing.T) {
	line := strings.Repeat("x", 2*smallSize) + "ab"
	for _, c := range []struct {
		format Format
		want   string
	}{
		{Format{Summary: Counts}, "3\n"},
		{Format{OnlyMatching: true, WithNumber: true}, "1:ab\n2:ab\n4:ab\n"},
		{Format{WithNumber: true, After: 1}, "1:ab\n2:" + line + "\n3-\n4:ab\n"},
	} {
		r := &run{Search: &Search{Query: Query{Patterns: []string{"ab$"}, MaxCount: -1}, Format: c.format}}
		r.Files.Stdin = strings.NewReader("ab\r\n" + line + "\r\n\r\nab\r\n")
		var err error
		r.matcher, err = r.Query.compile(true, false)
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		s := r.newSearcher()
		s.searchFile("-", func(c chunk) bool {
			out.Write(c.data)
			return true
		})
		if out.String() != c.want || cap(s.blockView.copied) > smallSize {
			t.Errorf("%+v: got %.40q, after a copy of %d bytes", c.format, out.String(), cap(s.blockView.copied))
		}
	}
}
