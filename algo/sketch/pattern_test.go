package sketch

import (
	"bytes"
	"runtime"
	"testing"
)

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // which also empties pools
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// The pattern has a period, then too many errors for one.
func TestAPatternHoldsWhatItPromises(t *testing.T) {
	if testing.Short() {
		t.Skip("the pattern is long")
	}
	const k, m, mostHeld, mostInScan = 64, 2_000_000, 3 << 19, 4 << 20
	for errorEvery, wantHits := range map[int]int{2 * m: 101, 2001: 1} {
		text := bytes.Repeat([]byte("GATTACA"), m/7+101)[:m+700]
		for i := errorEvery; i < len(text); i += errorEvery + i%89 {
			text[i] = 'N'
		}
		before := liveBytes()
		p, err := Compile(t.Context(), bytes.NewReader(text[:m]), k, Options{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		hits, inScan := 0, int64(0)
		for _, err := range p.Scan(bytes.NewReader(text)) {
			if err != nil {
				t.Fatal(err)
			}
			if hits == 0 {
				inScan = liveBytes() - before
			}
			hits++
		}
		if held := liveBytes() - before; hits != wantHits || held > mostHeld || inScan > mostInScan {
			t.Errorf("an error in %d: %d hits, with %d bytes live in the scan and %d after it", errorEvery, hits, inScan, held)
		}
		runtime.KeepAlive(p)
		runtime.KeepAlive(text)
	}
}
