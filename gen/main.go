// Command gen writes package asm. Run it through make generate.
package main

import (
	"flag"
	"log"
	"os"
	"path/filepath"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// topics lists the kernels by the name of the files that they go to.
var topics = map[string][]vec.Kernel{
	"compare":   {mismatches, firstMismatch, firstConflict},
	"counts":    {popCount, subtractCounts(fromTotal), subtractCounts(inPlace), subtractFields, atMost},
	"ranges":    {subtractRanges},
	"horner":    {weighBytes},
	"rows":      {orRows},
	"wrapping":  {scaleWrapping(vec.U32), scaleWrapping(vec.U64)},
	"buckets":   {scanBuckets, probeBuckets},
	"lines":     {joinLines, indexFASTQ},
	"edits":     {editBitmaps, editRows, editBounds},
	"editsets":  {editColumns(vec.U16), editColumns(vec.U32), editColumns(vec.U64), editFilter},
	"tiles":     {editTiles},
	"editwords": {editWords},
	"lanes":     {countProbes(plain), countProbes(masked), scanProbes(plain), scanProbes(masked)},
	"sliced":    {classify, symbolBitmaps, countBitmaps, scanBitmaps(3), scanBitmaps(8)},
	"bitfields": {widen, shiftIn, extract, unpack, pairUp, pack, orShifted, slidingDot},
	"carryless": {xor, taylorStep(forward), taylorStep(inverse), joinDigits, carrylessDot, additivePass(forward), additivePass(inverse), multiplyRows},
	"fourier": {
		complexPass(forward, 1), complexPass(forward, 2), complexLeaves(forward), complexPass(inverse, 1), complexPass(inverse, 2), complexLeaves(inverse),
		multiplyLeaves, joinSlots, roundScaled,
	},
	"reversal": {swapTiles},
	"schonhage": {
		ringButterflies(2), ringButterflies(4), narrowProducts, wideProducts, enterFormat, leaveFormat,
		transposeWords(forward), transposeWords(inverse), transposeFields("Pairs", 32, 16), transposeFields("Bytes", 32, 16, 8), transposeFields("Bits", 4, 2, 1),
	},
	"transform": {
		pass(forward, 1), pass(forward, 2), leaves(forward), pass(inverse, 1), pass(inverse, 2), leaves(inverse),
		twist, enterField, scale, multiply, anyAbove,
	},
}

func main() {
	log.SetFlags(0)
	dir := flag.String("dir", "../asm", "the folder of package asm")
	flag.Parse()
	for topic, kernels := range topics {
		files, err := vec.Files(topic, kernels)
		if err != nil {
			log.Fatal(err)
		}
		for name, content := range files {
			if err := os.WriteFile(filepath.Join(*dir, name), content, 0o644); err != nil {
				log.Fatal(err)
			}
		}
	}
}
