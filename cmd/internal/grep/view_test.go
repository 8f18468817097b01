package grep

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestUnstableLeadsFollowUnicode(t *testing.T) {
	last := rune(unicode.MaxRune)
	if testing.Short() {
		last = 0xffff
	}
	for r := range last + 1 {
		s := string(r)
		if unstableLeads[s[0]] == 0 && (!norm.NFC.PropertiesString(s).BoundaryBefore() || !norm.NFC.IsNormalString(s)) {
			t.Fatalf("NFC may change %U, whose first byte is not marked", r)
		}
	}
}

func TestView(t *testing.T) {
	parts := []string{"e", " ", "\r\n", "\n", "\r", "é", "\u0301", "\u0323", "\u212b", "か", "\u3099", "\u1112", "\u1161", "\u11ab", "ж", "\xff", "\xcc", strings.Repeat("x", 70)}
	trial.Check(func(t *trial.T) {
		own := strings.Join(trial.Fill(t.N, func(int) string { return trial.OneOf(t, parts...) }), "")
		t.About = fmt.Sprintf("%+q", own)
		viewOf := func(s string) string { return norm.NFC.String(strings.ReplaceAll(s, "\r\n", "\n")) }
		v := view{dropsCR: true, composes: true}
		v.load([]byte(own))
		trial.Same(t, string(v.text), viewOf(own))
		for _, at := range t.Perm(len(v.text)) {
			if b := v.text[at]; b == ' ' || b == '\n' || b == 'x' {
				trial.Same(t, viewOf(own[:v.ownOffset(at)]), string(v.text[:at]))
			}
		}
		trial.Same(t, v.ownOffset(len(v.text)), len(own))
	}).Rounds(t, 500, 20)
}
