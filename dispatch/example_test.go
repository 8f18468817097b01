package dispatch_test

import (
	"fmt"

	"github.com/kangaroo/kangaroo/dispatch"
)

// A flag's value becomes a tier for the Options of any package.
func ExampleParse() {
	tier, err := dispatch.Parse("Generic")
	if err != nil {
		panic(err)
	}
	fmt.Println(dispatch.Resolve(tier))
	// Output: generic <nil>
}

// Pure Go runs everywhere, and the other tiers follow it.
func ExampleAvailable() {
	fmt.Println(dispatch.Available()[0])
	// Output: generic
}
