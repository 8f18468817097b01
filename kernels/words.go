package kernels

import (
	"math/bits"
	"unsafe"
)

// A Word is a uint32 or a uint64.
type Word interface{ uint32 | uint64 }

// An Element is what the modular kernels work on: a [Word], or a type defined as one.
type Element interface{ ~uint32 | ~uint64 }

func wordSize[T Element | uint16]() int { return int(unsafe.Sizeof(T(0))) }

// bytesOf lets one assembly signature serve both sizes of word.
func bytesOf[T Element | uint16](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*wordSize[T]())
}

// four returns the elements from s[i] on, for a loop so light that it pays to unroll it.
func four[T any](s []T, i int) *[4]T { return (*[4]T)(s[i : i+4 : i+4]) }

// mulHigh returns the upper word of ab. The test is settled at compile time.
func mulHigh[T Element](a, b T) T {
	if unsafe.Sizeof(a) == 4 {
		return T(uint64(a) * uint64(b) >> 32)
	}
	high, _ := bits.Mul64(uint64(a), uint64(b))
	return T(high)
}

// reduceOnce returns x mod m, for x < 2m and m with its top bit clear.
func reduceOnce[T Element](x, m T) T { return min(x, x-m) }

// shoup returns xw mod m, given the quotient floor(wR/m), where R is 2 to the
// size of a word and m is at most R/2.
func shoup[T Element](x, w, quotient, m T) T { return reduceOnce(x*w-mulHigh(x, quotient)*m, m) }

// wordsOf is for elements of 64 bits alone.
func wordsOf[T Element](s []T) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(s))), len(s))
}
