package ntt

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// An Operand is one side of many products. It keeps its transforms, which saves
// up to a third of each. It is safe for concurrent use.
type Operand[T Element] struct {
	ring                     ring[T]
	length                   int
	convolution, correlation func() multiplier[T]
}

// Prepare copies b for products modulo m with other operands of about the given
// length. Any length works; that one is the cheapest.
func Prepare[T Element](b []T, m T, otherLen int, opts ...Options) (*Operand[T], error) {
	if len(b) == 0 || otherLen < 1 {
		return nil, fmt.Errorf("cannot prepare for lengths of %d and %d: any from 1 would work", len(b), otherLen)
	}
	r, err := newRing(m, otherLen, len(b), opts)
	if err != nil {
		return nil, err
	}
	b = slices.Clone(r.reduced(b))
	prepare := func(b []T, results int) multiplier[T] {
		p := r.planner()
		p.prepared = true
		// A plan for very few results would be ruinous for longer operands.
		return r.newMultiplier(context.Background(), p.partial(max(otherLen, len(b)), len(b), max(results, len(b))), b)
	}
	return &Operand[T]{
		ring: r, length: len(b),
		convolution: sync.OnceValue(func() multiplier[T] { return prepare(b, otherLen+len(b)-1) }),
		correlation: sync.OnceValue(func() multiplier[T] { return prepare(reversed(b), shifts(otherLen, len(b))) }),
	}, nil
}

// Convolve is the function [Convolve], with o as one operand.
func (o *Operand[T]) Convolve(dst, a []T) ([]T, error) {
	return o.ConvolveContext(context.Background(), dst, a)
}

// ConvolveContext is the function [ConvolveContext], with o as one operand. The
// first call transforms o, and cannot be cancelled while it does.
func (o *Operand[T]) ConvolveContext(ctx context.Context, dst, a []T) ([]T, error) {
	return o.apply(ctx, o.convolution, dst, a, 0, productLen(len(a), o.length))
}

// Correlate is the function [Correlate], with o as the pattern.
func (o *Operand[T]) Correlate(dst, text []T) ([]T, error) {
	return o.CorrelateContext(context.Background(), dst, text)
}

// CorrelateContext is [Operand.Correlate] in the manner of [Operand.ConvolveContext].
func (o *Operand[T]) CorrelateContext(ctx context.Context, dst, text []T) ([]T, error) {
	return o.apply(ctx, o.correlation, dst, text, o.length-1, shifts(len(text), o.length))
}

func (o *Operand[T]) apply(ctx context.Context, prepared func() multiplier[T], dst, a []T, from, results int) ([]T, error) {
	if err := checkLengths(len(a), o.length); err != nil {
		return nil, err
	}
	dst = numeric.Result(dst, results, a, nil)
	prepared().multiply(ctx, dst, o.ring.reduced(a), from)
	return unlessCancelled(ctx, dst)
}
