// Package match holds the vocabulary that the matching algorithms share: what
// a hit is, and which text symbols a pattern symbol accepts.
package match

// A Hit is an approximate occurrence of a pattern at text[Start:End].
type Hit struct {
	Start, End int64
	Distance   int
}

// A SetHit is a hit of one pattern of a set.
type SetHit struct {
	Hit
	Pattern int    // its index
	Text    []byte // text[Start:End]; from a stream, valid only until the next hit
}
