package parallel

import (
	"slices"
	"testing"
)

func TestResultsComeInOrderUntilRefused(t *testing.T) {
	squares := []int{0, 1, 4, 9, 16, 25, 36, 49, 64, 81}
	for goroutines := range 5 {
		for _, wanted := range []int{1, 7, 100} {
			var got []int
			Ordered(len(squares), goroutines, func(job int, result *int) { *result = job * job }, func(result *int) bool {
				got = append(got, *result)
				return len(got) < wanted
			})
			if want := squares[:min(wanted, len(squares))]; !slices.Equal(got, want) {
				t.Errorf("%d goroutines: got %v, want %v", goroutines, got, want)
			}
		}
	}
}

func TestEachRunsEveryJobOnce(t *testing.T) {
	for _, goroutines := range []int{0, 1, 3, 200} {
		runs := make([]int, 100)
		Each(len(runs), goroutines, func(job int) { runs[job]++ })
		for job, n := range runs {
			if n != 1 {
				t.Errorf("%d goroutines: job %d ran %d times", goroutines, job, n)
			}
		}
	}
}
