package pairwise

import (
	"context"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// This file is the choice of engine. The times that it compares come from costs.go.
//
// Nothing tells the distance beforehand. So the diagonals go first, and give way once their
// progress shows that the table would be cheaper.

const (
	// maxShortLen is the length up to which a stripe is over as soon as a few wavefronts.
	maxShortLen = 2 * wordLen
	// maxFewEdits is the limit up to which the wavefronts are over before a workspace is set up.
	maxFewEdits = 8
	// maxKeptEdits bounds the wavefronts of an alignment, which take 4d² bytes.
	maxKeptEdits = 1500
	// checkpointWords is the memory of each level of checkpoints.
	checkpointWords = 1 << 18
)

// distance returns the distance between strings that are not empty, or more than k.
func (c Comparer) distance(ctx context.Context, a, b []byte, k int) int {
	switch longer := max(len(a), len(b)); {
	case k <= maxFewEdits && longer <= maxDiagonalLen && float64(k*k)*diagonalTime < float64(longer)*columnTime:
		return c.fewEdits(a, b, k)
	case longer <= wordLen && !c.transpositions:
		return c.oneWord(a, b)
	case longer <= maxShortLen:
		var carries [maxShortLen]column
		return c.stripes(ctx, carries[:], a, b, k)
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	j := job{m: len(a), n: len(b), k: k, tier: c.kernels.Tier(), width: c.firstWidth()}
	if distance, ok := c.tryDiagonals(ctx, w, &j, a, b); ok {
		return distance
	}
	// If the first limit is too low, the second is an upper bound on the distance.
	for j.stripesTime() < j.bandTime() {
		w.carries = numeric.Resize(w.carries, min(len(a), len(b)))
		limit := j.likelyLimit()
		distance := c.stripes(ctx, w.carries, a, b, limit)
		if distance <= limit || limit == j.k || ctx.Err() != nil {
			return distance
		}
		j.k = min(distance, j.k)
		j.expected = float64(j.k)
	}
	layOut(&w.band, c, a, b, 256)
	return w.band.distance(ctx, j.k, j.width, nil)
}

// align adds a cheapest alignment to the runs of w, and returns its cost.
func (c Comparer) align(ctx context.Context, w *workspace, a, b []byte) int {
	if len(a) == 0 || len(b) == 0 {
		w.runs.add(inserted, len(a))
		w.runs.add(deleted, len(b))
		return len(a) + len(b)
	}
	j := job{m: len(a), n: len(b), k: max(len(a), len(b)), tier: c.kernels.Tier(), width: c.firstWidth(), aligns: true}
	if distance, ok := c.tryDiagonals(ctx, w, &j, a, b); ok {
		c.traceDiagonals(&w.runs, &w.waves, a, b)
		return distance
	}
	layOut(&w.band, c, a, b, 256)
	return w.band.align(ctx, &w.runs, j.width, checkpointWords)
}

// firstWidth is the tiles of a band's first pass: as many as take hardly longer than one.
func (c Comparer) firstWidth() int {
	if c.kernels.Tier() == dispatch.AVX512 {
		return 2 * kernels.EditLanes
	}
	return kernels.EditLanes
}

// A job is what is known of a comparison.
type job struct {
	m, n, k  int
	tier     dispatch.Tier
	width    int
	aligns   bool
	expected float64 // the distance
}

// tryDiagonals follows the diagonals for as long as that promises to be the cheapest way.
// It always spends a little, since the first edits say little about the rest.
func (c Comparer) tryDiagonals(ctx context.Context, w *workspace, j *job, a, b []byte) (distance int, ok bool) {
	gap := float64(abs(j.m - j.n))
	j.expected = gap
	if max(j.m, j.n) > maxDiagonalLen || gap > 8 && gap*gap*diagonalTime > j.tableTime() {
		return 0, false
	}
	perMatch := matchTime
	if c.relation.alphabet == match.Exact {
		perMatch = equalTime
	}
	return c.followDiagonals(&w.waves, a, b, j.k, j.aligns, func(d, progress int) bool {
		j.expected = min(max(float64(d)*float64(j.m+j.n)/float64(progress), gap), float64(j.k))
		spent, whole, table := float64(d)*float64(d)*diagonalTime, j.expected*j.expected*diagonalTime, j.tableTime()
		promising := spent+w.waves.passed*perMatch < table && (spent < table/64 || whole-spent < table)
		return promising && (!j.aligns || d < maxKeptEdits) && ctx.Err() == nil
	})
}

// tryRuneDiagonals follows the diagonals of UTF-8 for as long as that promises to be
// cheaper than numbering the runes.
func (c Comparer) tryRuneDiagonals(a, b string, k int) (distance int, ok bool) {
	length := float64(len(a) + len(b))
	numbering := length * numberTime
	if c.relation.alphabet != match.Exact || c.transpositions || numbering < 16*runeDiagonalTime {
		return 0, false
	}
	return c.followRuneDiagonals(a, b, k, func(d, progress int, spent float64) bool {
		expected := min(float64(d)*length/float64(progress), float64(k))
		return spent < numbering && (spent < numbering/16 || expected*expected*runeDiagonalTime-spent < numbering)
	})
}

func (j *job) tableTime() float64 {
	if j.aligns {
		return j.bandTime() + float64(j.m+j.n)*traceTime
	}
	return min(j.bandTime(), j.stripesTime())
}

// likelyLimit is a limit that the distance is unlikely to pass.
func (j *job) likelyLimit() int { return int(min(1.5*j.expected+wordLen/2, float64(j.k))) }

func (j *job) stripesTime() float64 {
	columns := min(min(j.m, j.n)-wordLen, j.likelyLimit()) + wordLen
	return float64(numeric.CeilDiv(max(j.m, j.n), wordLen)) * (float64(columns)*columnTime + stripeTime)
}

func (j *job) bandTime() float64 {
	times, length := tileTimes[j.tier], float64(j.m+j.n)
	// On average a frontier has half of its most tiles.
	most := float64(min(j.m, j.n)/wordLen + 1)
	step := func(tiles float64) float64 { return max(times.step, min(tiles, most)*times.tile) }
	steps := step(min(float64(j.width), float64(j.k/wordLen/2+2)))
	if j.expected > float64(2*wordLen*j.width) {
		steps += step(j.expected / wordLen / 4)
	}
	return setUpTime + length*layOutTime + (length/wordLen-1)*steps
}
