package period

// costs are the times, in nanoseconds, that engine.go compares. Only their ratios
// matter. TestCalibrate measures them.
var costs = struct {
	scanByte   float64 // a vector scan, for each byte
	scanStart  float64 // starting a scan, or resuming it after a wildcard
	indexByte  float64 // building the index, for each byte
	rowByte    float64 // one row of its table for wildcards, likewise
	indexQuery float64 // one extension from the index

	// All distances, for each byte of the text:
	distanceByte  float64 // whatever the symbols
	transformByte float64 // one frequent symbol
	pairByte      float64 // a rare one, for each other byte that equals it
	directByte    float64 // any in a short text, for each time that it occurs
}{
	scanByte:   0.015625,
	scanStart:  8,
	indexByte:  18,
	rowByte:    13,
	indexQuery: 60,

	distanceByte:  20,
	transformByte: 11,
	pairByte:      0.48,
	directByte:    0.003,
}
