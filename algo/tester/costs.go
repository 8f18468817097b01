package tester

// costs are the times, in nanoseconds, by which Auto chooses an engine. Only their
// ratios matter. TestCalibrate measures them.
var costs = struct {
	exactSymbol       float64 // the exact search of ordinary text, for each symbol
	filterPosition    float64 // and for each shift and each mismatch that it tolerates
	compareSymbol     float64 // its verification of one shift, for each symbol
	convolutionSymbol float64 // its convolution, for each symbol and each doubling of the pattern

	roundRead  float64 // a read of a round, in memory
	memoryRead float64 // a random read in memory, which is a cache miss
	fileRead   float64 // a random read of a ReaderAt, which is a system call
	fileSymbol float64 // a symbol of a long read from it
}{
	exactSymbol:       0.27,
	filterPosition:    0.003,
	compareSymbol:     0.02,
	convolutionSymbol: 3,

	roundRead:  12,
	memoryRead: 50,
	fileRead:   1000,
	fileSymbol: 0.3,
}
