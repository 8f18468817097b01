package sumset_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/sumset"
)

func TestErrors(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, c := range map[string]struct {
		x      []int64
		engine sumset.Engine
	}{
		"element -9223372036854775808 is not within": {[]int64{math.MinInt64}, sumset.Auto},
		"range of 2199023255553":                     {[]int64{0, 1 << 40}, sumset.Transform},
		"unknown engine 9":                           {nil, 9},
		"context canceled":                           {[]int64{1, 2, 3}, sumset.Auto},
	} {
		if sums, err := sumset.AppendSums(cancelled, nil, c.x, c.x, sumset.Options{Engine: c.engine}); sums != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v and error %v, want %s", sums, err, want)
		}
	}
}

func Example() {
	x, y := []int64{0, 1, 1}, []int64{-1, 0, 5}
	fmt.Println(sumset.AppendSums(context.Background(), nil, x, y, sumset.Options{}))
	fmt.Println(sumset.AppendCounts(context.Background(), nil, x, y, []int64{0, 2, 6}, sumset.Options{}))
	// Output:
	// [{-1 1} {0 3} {1 2} {5 1} {6 2}] <nil>
	// [3 0 2] <nil>
}
