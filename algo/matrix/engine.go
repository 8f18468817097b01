package matrix

import "github.com/kangaroo/kangaroo/algo/internal/param"

// An Engine is a way to multiply sparse matrices.
type Engine uint8

const (
	// Auto is RowByRow, which LCE has not been seen to beat.
	Auto Engine = iota
	// RowByRow is Gustavson's method: a row of the product is the union of the rows
	// of b that a row of a picks. Each takes a step for each of its ones, or a pass
	// of vectors over its bitmap if that is less. Memory is linear in the ones.
	RowByRow
	// LCE goes by longest common extensions with wildcards, after Theorem 19 of the
	// paper that package wildcard follows. For n×n matrices with m ones, and z in the
	// product, it takes O(n √(m (n+z) log n) + n² log n) time if its table fits the budget.
	// Without the rows and columns that add nothing to the product, a and b may
	// have up to 2^30 cells, and it takes about 7 bytes for each.
	LCE
)

// String returns the engine's name.
func (e Engine) String() string { return param.EngineName(e, "auto", "row-by-row", "lce") }

// isLong reports whether a row with so many ones is better kept as a bitmap of so many
// words. Those then take at most twice the memory of its cells.
func isLong(ones, words int) bool { return ones >= 16 && ones >= words/4 }

// sortPays reports whether to sort so many columns is faster than to scan their bitmap.
func sortPays(ones, words int) bool { return ones < words/16 || ones < 8 }

// needsCompacting reports whether an array for each row and column would outweigh the ones.
func needsCompacting(a, b Sparse) bool {
	return max(a.Rows, b.Rows, b.Cols/64)/8 > len(a.Ones)+len(b.Ones)
}
