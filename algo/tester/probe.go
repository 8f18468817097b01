package tester

import "github.com/kangaroo/kangaroo/algo/hamming"

// estimateSurvivors returns about how many shifts are close to the start of the pattern,
// or any number from the limit on if there are more. It searches a small share of the text.
func (s *search) estimateSurvivors(limit float64) float64 {
	const prefixLen, blocks, maxBlockShifts = 256, 8, 1 << 16
	prefix := s.readRange(s.pattern, 0, min(prefixLen, s.m))
	p, err := hamming.Compile(prefix, hamming.Options{Tier: s.Tier})
	if err != nil {
		s.failed = err
		return 0
	}
	shifts := min(s.shifts/(32*blocks)+1, maxBlockShifts)
	weight, estimate := float64(s.shifts)/float64(blocks*shifts), 0.0
	for block := int64(0); block < blocks && estimate < limit; block++ {
		text := s.readRange(s.text, block*((s.shifts-shifts)/(blocks-1)), shifts+int64(len(prefix))-1)
		for range p.Matches(text, int(min(s.Tolerance, int64(len(prefix)/8)))) {
			estimate += weight
		}
	}
	return estimate
}

// readRange leaves any error to the source.
func (s *search) readRange(source Source, start, length int64) []byte {
	s.reads += length
	if all := bytesOf(source); all != nil {
		return all[start:][:length]
	}
	symbols := make([]byte, length)
	_, _ = (&reader{source, start}).Read(symbols)
	return symbols
}
