package ntt

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// A transformCache keeps the tables of the primes that products have used most
// recently. A table serves all shorter transforms too.
type transformCache[W Word] struct {
	sync.Mutex
	entries []cacheEntry[W] // the most recent last
}

type cacheEntry[W Word] struct {
	set       kernels.Set
	p         W
	order     int
	transform *kernels.Transform[W]
}

// The bounds of a cache. A table takes up to two words for each unit of its
// order, so the two caches hold at most 64 and 128 MiB.
const (
	cacheOrders  = maxPrimes * maxSize
	cacheEntries = 32
)

var (
	cache32 transformCache[uint32]
	cache64 transformCache[uint64]
)

func cachedTransform[W Word](set kernels.Set, p W, order int) *kernels.Transform[W] {
	cache, ok := any(&cache32).(*transformCache[W])
	if !ok {
		cache = any(&cache64).(*transformCache[W])
	}
	return cache.get(set, p, order)
}

func (c *transformCache[W]) get(set kernels.Set, p W, order int) *kernels.Transform[W] {
	c.Lock()
	defer c.Unlock()
	entry := cacheEntry[W]{set: set, p: p}
	if i := slices.IndexFunc(c.entries, func(e cacheEntry[W]) bool { return e.set == set && e.p == p }); i >= 0 {
		entry = c.entries[i]
		c.entries = slices.Delete(c.entries, i, i+1)
	}
	if entry.order < order {
		entry.order, entry.transform = order, kernels.NewTransform(set, p, W(rootOf(uint64(p), order)), order)
	}
	c.entries = append(c.entries, entry)
	for len(c.entries) > cacheEntries || c.orders() > cacheOrders {
		c.entries = slices.Delete(c.entries, 0, 1)
	}
	return entry.transform
}

func (c *transformCache[W]) orders() (sum int) {
	for _, e := range c.entries {
		sum += e.order
	}
	return sum
}

// tested has some moduli whose primality is known, each in the place of its hash. They
// are odd, so the lowest bit is free to say whether one is prime.
var tested [64]atomic.Uint64

// isPrime takes an odd m. It spares most calls a test that costs more than a short product.
func isPrime(m uint64) bool {
	place := &tested[m*0x9e3779b97f4a7c15>>58]
	entry := place.Load()
	if entry|1 != m {
		entry = m - 1
		if numeric.IsPrime(m) {
			entry = m
		}
		place.Store(entry)
	}
	return entry == m
}
