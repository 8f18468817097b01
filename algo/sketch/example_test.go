package sketch_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/kangaroo/kangaroo/algo/sketch"
)

func Example() {
	here, err := sketch.New(2, sketch.Options{})
	if err != nil {
		log.Fatal(err)
	}
	there := here.Clone()
	_, _ = io.WriteString(here, "kangaroo")
	_, _ = io.WriteString(there, "kingaroy")

	mismatches, err := here.Diff(there)
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range mismatches {
		fmt.Printf("%d %c %c\n", m.Position, m.A, m.B)
	}
	// Output:
	// 1 a i
	// 7 o y
}

func ExampleBlocks() {
	var sketches []*sketch.Blocks
	for _, text := range []string{"red kangaroo, wallaby", "red WALLAROO, wallabY"} {
		b, err := sketch.NewBlocks(3, 4, sketch.Options{})
		if err != nil {
			log.Fatal(err)
		}
		_, _ = io.WriteString(b, text)
		sketches = append(sketches, b)
	}
	fmt.Println(sketches[0].Diff(sketches[1]))
	// Output: [{4 8} {8 12} {20 21}] <nil>
}

func ExamplePattern_Scan() {
	p, err := sketch.Compile(context.Background(), strings.NewReader("GATTACA"), 1, sketch.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for hit, err := range p.Scan(strings.NewReader("CCGATTACATGATCACA")) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(hit.Start, hit.End, hit.Distance)
		for _, m := range hit.Mismatches {
			fmt.Printf("%d %c %c\n", m.Position, m.A, m.B)
		}
	}
	// Output:
	// 2 9 0
	// 10 17 1
	// 3 T C
}
