package period_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/kangaroo/kangaroo/algo/period"
)

func ExampleMismatches() {
	for p, err := range period.Mismatches(context.Background(), []byte("abcabcabcabx"), 1, period.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(p.Shift, p.Distance)
	}
	// Output:
	// 3 1
	// 6 1
}

func ExampleStream() {
	text := strings.NewReader("abcabcabcabx")
	for p, err := range period.Stream(context.Background(), text, text.Size(), 1, period.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		for _, m := range p.Mismatches {
			fmt.Printf("shift %d: %c at %d meets %c\n", p.Shift, m.A, m.Position, m.B)
		}
	}
	// Output:
	// shift 3: c at 8 meets x
	// shift 6: c at 5 meets x
}

func ExampleStreamEdits() {
	const text = "kangaroo kangaroo kangroo "
	// For a file, this would call os.Open.
	open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
	for p, err := range period.StreamEdits(context.Background(), open, int64(len(text)), 1, period.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(p.Shift, p.Distance)
	}
	// Output:
	// 1 1
	// 9 1
}
