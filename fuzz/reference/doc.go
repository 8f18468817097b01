// Package reference holds slow, plain forms of Kangaroo's algorithms. Use them as
// the expected side of a differential test or a fuzz target, for a matcher of your
// own or for code that calls ours.
//
// Each function follows a definition step by step, and most are named after what
// they check: [HammingMatches] gives the hits of Matches in package hamming, in
// the same order. They share nothing with the fast code but the alphabets of
// package match, change none of their arguments, and check none.
//
// Unless a function says otherwise, it takes time in proportion to the product of
// its two lengths, so keep the inputs of a fuzzer to a few thousand symbols. A
// target for a function distances of your own, in any module, is no more than this:
//
//	func FuzzDistances(f *testing.F) {
//		f.Add([]byte("TAC"), []byte("GATTACA"))
//		f.Fuzz(func(t *testing.T, pattern, text []byte) {
//			if len(pattern) == 0 || len(pattern) > 64 || len(text) > 1000 {
//				t.Skip()
//			}
//			want := reference.HammingDistances(pattern, text, match.Exact)
//			if got := distances(pattern, text); !slices.Equal(got, want) {
//				t.Errorf("%q in %q: got %v, want %v", pattern, text, got, want)
//			}
//		})
//	}
//
// The file target_test.go beside this one is that target with a small matcher. Copy
// it to start.
package reference
