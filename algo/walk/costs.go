package walk

// costs are the times, in nanoseconds, by which Auto chooses an engine. Only their
// ratios matter. TestCalibrate measures them.
var costs = struct {
	step           float64 // of the dynamic programme: one edge, for a word of costs
	convolution    float64 // a Boolean convolution, however short
	convolutionBit float64 // and for each bit of an operand
}{
	step:           1.5,
	convolution:    200,
	convolutionBit: 8,
}
