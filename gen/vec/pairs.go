package vec

// MulAddPairs multiplies signed 16-bit lanes, and returns the sum of each two
// neighbouring products in a 32-bit lane.
func (v Vec) MulAddPairs(w Vec) Vec {
	f := v.f
	if f.Target != NEON {
		return v.As(U32).binary("VPMADDWD", 0, "", w)
	}
	low := f.word(U32, 0x0e60c000, "smull v%d.4s, v%d.4h, v%d.4h", w.reg, v.reg)
	high := f.word(U32, 0x4e60c000, "smull2 v%d.4s, v%d.8h, v%d.8h", w.reg, v.reg)
	return low.binary("", 0x4e20bc00, "addp", high)
}
