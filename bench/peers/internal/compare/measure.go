package compare

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"
)

const (
	minRounds  = 2                    // after the run that is checked
	rowBudget  = 2 * time.Second      // rounds beyond minRounds go on while this lasts
	minSpan    = 5 * time.Millisecond // a shorter run is repeated, so the clock's own cost vanishes
	dropFactor = 2                    // a peer this many times slower than another is not run again
)

// A Score is what one side took over a row's inputs.
type Score struct {
	Time       time.Duration
	PeakMemory Bytes // 0 if not measured
}

func (s *Score) add(t Score) {
	s.Time += t.Time
	s.PeakMemory = max(s.PeakMemory, t.PeakMemory)
}

// A Result is a measured row.
type Result struct {
	Row        Row
	PeerName   string // the fastest peer
	Ours, Peer Score
	Work       int
}

// Ratio returns how many times faster than the peer we are.
func (r Result) Ratio() float64 { return r.Peer.Time.Seconds() / r.Ours.Time.Seconds() }

// Measure runs the row. It fails if any side does, or if any answer differs from ours.
func (r Row) Measure() (Result, error) {
	result := Result{Row: r}
	peers := map[string]Score{}
	inputs := max(r.Inputs, 1)
	for input := range inputs {
		c := &Case{Rand: rand.New(rand.NewPCG(1, uint64(input)))}
		ours, theirs, err := c.measure(r.Prepare, rowBudget/time.Duration(inputs))
		if err != nil {
			return Result{}, fmt.Errorf("%s, input %d: %w", r.Name, input+1, err)
		}
		result.Work += c.Work
		result.Ours.add(ours.best)
		for _, t := range theirs {
			total := peers[t.name]
			total.add(t.best)
			peers[t.name] = total
		}
	}
	for name, total := range peers {
		if result.PeerName == "" || total.Time < result.Peer.Time {
			result.PeerName, result.Peer = name, total
		}
	}
	return result, nil
}

// measure prepares the case, checks the answers and times the sides in turn.
func (c *Case) measure(prepare func(*Case) error, budget time.Duration) (ours *timer, peers []*timer, err error) {
	defer func() {
		for _, cleanup := range slices.Backward(c.cleanups) {
			cleanup()
		}
	}()
	if err := prepare(c); err != nil {
		return nil, nil, err
	}
	runtime.GC() // or the garbage of the set-up is collected on some side's time

	ours = &timer{name: "ours", side: c.Ours}
	if err := ours.sample(); err != nil {
		return nil, nil, err
	}
	for _, p := range c.Peers {
		t := &timer{name: p.Name, side: p.Side, once: p.Once}
		if err := t.sample(); err != nil {
			return nil, nil, err
		}
		if err := p.Check(); err != nil {
			return nil, nil, fmt.Errorf("checking against %s: %w", p.Name, err)
		}
		peers = append(peers, t)
	}

	deadline := time.Now().Add(budget)
	for round := 0; round < minRounds || time.Now().Before(deadline); round++ {
		for _, t := range append(contenders(peers), ours) {
			if err := t.sample(); err != nil {
				return nil, nil, err
			}
		}
	}
	return ours, peers, nil
}

// contenders returns the peers that are worth another run. The first run is
// cold, so none is written off for that one alone.
func contenders(peers []*timer) []*timer {
	if len(peers) == 0 {
		return nil
	}
	fastest := slices.MinFunc(peers, func(a, b *timer) int { return cmp.Compare(a.best.Time, b.best.Time) })
	return slices.DeleteFunc(slices.Clone(peers), func(t *timer) bool {
		return t.once || t.samples > 1 && t.best.Time > dropFactor*fastest.best.Time
	})
}

// A timer keeps one side's shortest time and highest memory.
type timer struct {
	name    string
	side    Side
	once    bool
	samples int
	best    Score
}

func (t *timer) sample() error {
	runs := 1
	if t.samples > 0 {
		runs += int(minSpan / t.best.Time)
	}
	start := t.side.Clock.read()
	for range runs {
		if err := t.side.Run(); err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
	}
	each := max((t.side.Clock.read()-start)/time.Duration(runs), time.Nanosecond)
	if t.samples == 0 || each < t.best.Time {
		t.best.Time = each
	}
	t.samples++

	if t.side.PeakMemory != nil {
		peak, err := t.side.PeakMemory()
		if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		t.best.PeakMemory = max(t.best.PeakMemory, peak)
	}
	return nil
}
