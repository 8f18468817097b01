package tester_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/kangaroo/kangaroo/algo/tester"
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// Is a fragment of 3 MB, or something at least 80% like it, in an image of 4 MB?
func Example() {
	dir, err := os.MkdirTemp("", "tester")
	check(err)
	defer os.RemoveAll(dir)
	data := make([]byte, 4<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	check(os.WriteFile(filepath.Join(dir, "image"), data, 0o600))
	check(os.WriteFile(filepath.Join(dir, "fragment"), data[1234:][:3<<20], 0o600))

	image, err := tester.Open(filepath.Join(dir, "image"))
	check(err)
	defer image.Close()
	fragment, err := tester.Open(filepath.Join(dir, "fragment"))
	check(err)
	defer fragment.Close()

	result, err := tester.Test(image, fragment, tester.Options{K: fragment.Len() / 5, Engine: tester.NonAdaptive})
	check(err)
	fmt.Println(result.Found, result.Start, result.Engine, result.Reads < image.Len()/5)
	// Output: true 1234 non-adaptive true
}
