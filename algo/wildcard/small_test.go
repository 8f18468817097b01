package wildcard

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/repetitive"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestSmallIndex(t *testing.T) { trial.Check(smallIndex).Rounds(t, 150, 20_000) }
func FuzzSmallIndex(f *testing.F) { trial.Check(smallIndex).Fuzz(f, 20_000) }

// selfSimilar returns copies of its own parts, between runs and other repetitive text.
func selfSimilar(t *trial.T) (text []byte, copies [][2]int) {
	r := rand.New(rand.NewPCG(t.Uint64(), 0))
	for len(text) < t.N {
		length := 1 + t.IntN(1+t.N>>t.IntN(8))
		switch from := t.IntN(len(text) + 1); t.IntN(4) {
		case 0:
			text = append(text, repetitive.Text(r, length, 2)...)
		case 1:
			text = append(text, bytes.Repeat([]byte("ab?c"[t.IntN(4):][:1]), length/8)...)
		default:
			copies = append(copies, [2]int{from, len(text)})
			for i := 0; i < length && from < len(text); i++ {
				text = append(text, text[from+i])
			}
		}
	}
	return text, copies
}

func smallIndex(t *trial.T) {
	text, pairs := selfSimilar(t)
	alphabet := trial.OneOf(t, match.Exact, match.Exact.WithWildcard('?'))
	tradeoff := trial.OneOf(t, 0, 1, 6, 15, 100, 1000, 1<<30)
	x, err := NewSmallIndex(t.Context(), text, Options{Alphabet: alphabet, Tradeoff: tradeoff})
	t.Must(err)
	for range 30 {
		i := t.IntN(len(text) + 1)
		pairs = append(pairs, [2]int{i, min(i+t.IntN(trial.OneOf(t, 10, len(text)+1)), len(text))})
	}
	extension := func(i, j int, alphabet match.Alphabet) (length int) {
		for max(i, j)+length < len(text) && alphabet.Matches(text[i+length], text[j+length]) {
			length++
		}
		return length
	}
	for _, pair := range pairs {
		i, j := pair[0], pair[1]
		trial.Same(t, x.LCE(j, i), extension(i, j, alphabet))
		// A query starts with a scan, which would hide a jump that is too short.
		q := query{i, j}
		x.passEqualBytes(&q)
		trial.Same(t, q.i-i, extension(i, j, match.Exact))
	}
}

func TestSynchronizingSetIsSmallAndDense(t *testing.T) {
	const n, tau = 20_000, 30
	isPeriodic := func(s []byte) bool {
		return trial.CountIf(tau/3, func(p int) bool { return bytes.HasPrefix(s, s[p+1:]) }) > 0
	}
	for seed := range uint64(20) {
		text := repetitive.Text(rand.New(rand.NewPCG(seed, 0)), n, 20)
		positions, err := synchronizingSet(t.Context(), text, tau)
		if err != nil || len(positions) > 8*n/tau {
			t.Fatalf("seed %d: %d positions, and the error %v", seed, len(positions), err)
		}
		previous := -1
		for _, p := range append(positions, n-2*tau+1) {
			if p-previous > tau && !isPeriodic(text[previous+1:p+2*tau-1]) {
				t.Fatalf("seed %d: no position between %d and %d", seed, previous, p)
			}
			previous = p
		}
	}
}

func TestSmallIndexErrors(t *testing.T) {
	if _, err := NewSmallIndex(t.Context(), nil, Options{Alphabet: match.FoldCase}); err == nil || !strings.Contains(err.Error(), "only the exact one") {
		t.Errorf("got the error %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := NewSmallIndex(ctx, make([]byte, 10_000), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v", err)
	}
}
