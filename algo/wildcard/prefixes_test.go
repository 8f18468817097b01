package wildcard_test

import (
	"bytes"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
)

// Matches this long use up the scans, so an index answers the later queries.
func TestPrefixArrayTurnsToIndex(t *testing.T) {
	const n, odd = 9000, 8000
	s := bytes.Repeat([]byte("a"), n)
	s[1000], s[2500], s[4000], s[6000], s[odd] = '?', '?', '?', '?', 'b'
	got, err := wildcard.PrefixArray(t.Context(), s, wildcard.Options{Alphabet: match.Exact.WithWildcard('?')})
	if err != nil {
		t.Fatal(err)
	}
	for i := range n {
		want := n - i
		if i > 0 && odd < want && s[i+odd] != '?' {
			want = odd
		}
		if i > 0 && i <= odd && s[odd-i] != '?' {
			want = odd - i
		}
		if got[i] != want {
			t.Fatalf("at %d: got %d, want %d", i, got[i], want)
		}
	}
}
