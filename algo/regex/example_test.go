package regex_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/kangaroo/kangaroo/algo/regex"
)

func ExampleCompileSketched() {
	// These would be files of many megabytes.
	literals := map[string]io.Reader{"cat": strings.NewReader("miaow"), "dog": strings.NewReader("woof")}
	p, err := regex.CompileSketched(context.Background(), `<((?<cat>)|(?<dog>))+>`, literals, 1, regex.SketchedOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for end, err := range p.Scan(strings.NewReader("<miaowwoof> <moo> <wolfwoof>")) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(end.End, end.Distance)
	}
	// Output:
	// 7 1
	// 11 0
	// 28 1
}
