// Package fuzz holds the differential tests, which run every tier against the
// plain code in package reference.
//
// Each check runs twice. Under go test, a seeded sweep takes it through every
// length and alignment, against guard pages. Under go test -fuzz, the fuzzer
// chooses its data.
package fuzz
