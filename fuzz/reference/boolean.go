package reference

// BooleanProduct returns the OR-AND product of two matrices, given by their rows, in
// cubic time. Those of b have the length cols, which matters if there are none.
func BooleanProduct(a, b [][]bool, cols int) [][]bool {
	c := make([][]bool, len(a))
	for i := range c {
		c[i] = make([]bool, cols)
		for j := range cols {
			for k := range b {
				c[i][j] = c[i][j] || a[i][k] && b[k][j]
			}
		}
	}
	return c
}
