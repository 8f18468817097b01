// Package wire turns values into the bytes that pass between the steps of a pipeline.
//
// Beam's own coder for structs would not do: runners in Java may decode its strings as UTF-8,
// which names and sequences need not be.
package wire

import (
	"bytes"
	"encoding/gob"
)

// Encode panics if T has no encoding.
func Encode[T any](value T) []byte {
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(value); err != nil {
		panic(err)
	}
	return data.Bytes()
}

// Decode panics, which fails the bundle, unless Encode has made data of a T.
func Decode[T any](data []byte) (value T) {
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&value); err != nil {
		panic(err)
	}
	return value
}
