package reference

// BooleanProduct multiplies a by b, whose rows have the given length.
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
