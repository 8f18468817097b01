package main

import (
	"fmt"
	"io"
	"regexp"
)

const (
	maxStep = 3   // times what the bound predicts
	maxLoss = 1.1 // times the plain loop, which is as close as two timings can be told apart
	repeats = 3   // of a measurement, before a finding is believed

	// fixedMemory is the bytes allowed on top of each figure, for buffers of a fixed size
	// and garbage that is not yet collected.
	fixedMemory = 4 << 20
)

// A subject is a search or a distance, and what its documentation promises.
type subject struct {
	name    string
	base    point
	sweeps  []sweep
	prepare func(point) job
	// bound is the time of a call with so many results. Only ratios count, so its terms are
	// weighted in rough machine steps.
	bound  func(p point, results float64) float64
	memory func(point) float64 // bytes beside the input; nil if nothing is promised
}

// A job is the calls on one input. Each returns the number of its hits, or its distance.
type job struct {
	run   func() int
	plain func() int // nil if no plain loop does the same
}

// A measurement is what a job took.
type measurement struct {
	Time, Plain float64 // nanoseconds; Plain is 0 if there is none, or it was cut off as slower
	Memory      float64 // bytes
	Results     int
	Failure     string // why there are no figures
}

// A sample is a point with the best of its measurements.
type sample struct {
	point
	measurement
}

// A driver runs sweeps, and judges them.
type driver struct {
	measure          func(*subject, point) measurement
	findings, points io.Writer
}

// run runs the sweeps whose names match, and counts them and their findings.
func (d driver) run(subjects []subject, names *regexp.Regexp) (sweeps, findings int) {
	for _, s := range subjects {
		for _, sw := range s.sweeps {
			if names.MatchString(s.name + "/" + sw.parameter) {
				sweeps++
				findings += d.sweep(&s, sw)
			}
		}
	}
	return sweeps, findings
}

func (d driver) sweep(s *subject, sw sweep) (findings int) {
	var last *sample
	for i, value := range sw.values {
		p := sw.changes.over(s.base).with(sw.parameter, value)
		this := &sample{p, d.measure(s, p)}
		check := func(judge func() string, samples ...*sample) {
			if finding := d.confirm(s, judge, samples); finding != "" {
				fmt.Fprintf(d.findings, "%s %v: %s\n", s.name, p, finding)
				findings++
			}
		}
		if this.Failure != "" {
			check(func() string { return this.Failure })
			return findings // since the next point is likely to be worse
		}
		check(this.loss, this)
		check(func() string { return s.excessMemory(this) }, this)
		if last != nil {
			from := fmt.Sprintf("%s=%d", sw.parameter, sw.values[i-1])
			check(func() string { return s.step(last, this, from) }, last, this)
		}
		fmt.Fprintf(d.points, "\t%s %v: %s, %.1f MB, %d results\n", s.name, p, duration(this.Time), this.Memory/1e6, this.Results)
		last = this
	}
	return findings
}

// confirm returns what judge finds, if that outlasts further measurements of the samples.
// Noise only ever adds, so each keeps its least figures.
func (d driver) confirm(s *subject, judge func() string, samples []*sample) string {
	for i := 0; i < repeats && judge() != ""; i++ {
		for _, old := range samples {
			if again := d.measure(s, old.point); again.Failure == "" {
				old.Time, old.Memory = min(old.Time, again.Time), min(old.Memory, again.Memory)
				if old.Plain == 0 || again.Plain > 0 && again.Plain < old.Plain {
					old.Plain = again.Plain
				}
			}
		}
	}
	return judge()
}

func (m *measurement) loss() string {
	if m.Plain == 0 || m.Time <= maxLoss*m.Plain {
		return ""
	}
	return fmt.Sprintf("loss of %.1f×: %s, and the plain loop %s", m.Time/m.Plain, duration(m.Time), duration(m.Plain))
}

func (s *subject) excessMemory(at *sample) string {
	if s.memory == nil || at.Memory <= s.memory(at.point)+fixedMemory {
		return ""
	}
	return fmt.Sprintf("memory of %.1f MB, and %.1f MB documented", at.Memory/1e6, s.memory(at.point)/1e6)
}

// step judges two neighbours in both directions. A bound is only an upper one, so where it
// falls, the time need not.
func (s *subject) step(a, b *sample, from string) string {
	growth := b.Time / a.Time
	predicted := s.bound(b.point, float64(b.Results)) / s.bound(a.point, float64(a.Results))
	if growth <= maxStep*max(predicted, 1) && 1/growth <= maxStep*max(1/predicted, 1) {
		return ""
	}
	return fmt.Sprintf("step of %.2f× from %s, and %.2f× predicted: %s to %s", growth, from, predicted, duration(a.Time), duration(b.Time))
}

func duration(nanoseconds float64) string {
	switch {
	case nanoseconds < 1e3:
		return fmt.Sprintf("%.0f ns", nanoseconds)
	case nanoseconds < 1e6:
		return fmt.Sprintf("%.1f µs", nanoseconds/1e3)
	}
	return fmt.Sprintf("%.1f ms", nanoseconds/1e6)
}
