package match_test

import (
	"fmt"

	"github.com/kangaroo/kangaroo/algo/match"
)

// R stands for A or G, and N for any base.
func ExampleAlphabet() {
	for _, a := range []match.Alphabet{match.Nucleotide, match.IUPAC, match.IUPACIntersect, match.Exact.WithWildcard('N')} {
		fmt.Println(a.Matches('R', 'g'), a.Matches('R', 'N'), a.Matches('T', 'u'), a)
	}
	// Output:
	// false false true Nucleotide
	// true false true IUPAC
	// true true true IUPACIntersect
	// false true false Exact with the wildcard 'N'
}

func ExampleAppendReverseComplement() {
	fmt.Printf("%s\n", match.AppendReverseComplement(nil, []byte("AACGTu-RYKMSWBDHVn")))
	// Output: nBDHVWSKMRY-aACGTT
}
