package tester

import (
	"fmt"
	"io"

	"github.com/kangaroo/kangaroo/algo/hamming"
)

func (s *search) exact() {
	s.Engine, s.found = Exact, nil
	if s.m > hamming.MaxPatternLen {
		s.failed = fmt.Errorf("this needs the exact search, which takes patterns of up to %d symbols, not %d: a larger K would work", hamming.MaxPatternLen, s.m)
		return
	}
	for _, source := range []Source{s.text, s.pattern} {
		readInOrder(source, true)
		defer readInOrder(source, false)
	}
	p, err := hamming.Compile(s.readRange(s.pattern, 0, s.m), hamming.Options{Tier: s.Tier})
	s.failed = err
	if s.err() != nil {
		return
	}
	text := &reader{source: s.text}
	hits := p.ScanContext(s.ctx, text, int(s.Tolerance))
	if bytes := bytesOf(s.text); bytes != nil {
		hits = p.MatchesContext(s.ctx, bytes, int(s.Tolerance))
	}
	reached := s.n
	for h, err := range hits {
		s.failed = err
		if err != nil {
			break
		}
		s.found = s.found.with(single(h.Start))
		if !s.all {
			reached = max(h.End, text.at)
			break
		}
	}
	s.reads += reached
}

// A reader reads a source in order.
type reader struct {
	source Source
	at     int64
}

func (r *reader) Read(p []byte) (int, error) {
	p = p[:min(int64(len(p)), r.source.Len()-r.at)]
	if len(p) == 0 {
		return 0, io.EOF
	}
	if file, ok := r.source.(*ReaderAt); ok {
		file.fill(p, r.at)
	} else {
		for i := range p {
			p[i] = r.source.At(r.at + int64(i))
		}
	}
	if err := errOf(r.source); err != nil {
		return 0, err
	}
	r.at += int64(len(p))
	return len(p), nil
}
