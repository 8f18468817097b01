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
