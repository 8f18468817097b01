package input

import (
	"bytes"
	"compress/gzip"
	"encoding/hex"
	"io"
	"slices"
	"strings"
	"testing"
)

const sampleFASTA = ">a\nACGT\n"

// samples are sampleFASTA as the programs of each format write it.
var samples = map[string]string{
	"gzip":  gzipped(sampleFASTA),
	"zstd":  unhex("28b52ffd04584100003e610a414347540a05978629"),
	"bzip2": unhex("425a6831314159265359270b89030000014f00001000012880040020002000310c010699a41638145dc914e142409c2e240c"),
	"xz":    unhex("fd377a585a000004e6d6b446020021010c0000008f98419c0100073e610a414347540a006ee094ec33738eea00012008bb19d9bb1fb6f37d010000000004595a"),
}

func unhex(s string) string {
	data, _ := hex.DecodeString(s) // A mistake fails the tests.
	return string(data)
}

func TestJoinedStreams(t *testing.T) {
	want := []record{{"a", DNA, "ACGT"}, {"a", DNA, "ACGT"}}
	for name, sample := range samples {
		for _, ahead := range []bool{false, true} {
			got, err := readAll(nil, Options{Stdin: strings.NewReader(sample + sample), ReadAhead: ahead}, 100)
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("%s: got %v, %v", name, got, err)
			}
		}
	}
}

func TestEveryCutIsNoticed(t *testing.T) {
	const longestMagic = 10
	for name, sample := range samples {
		file := sample + sample
		for cut := longestMagic; cut < len(file); cut++ {
			if cut == len(sample) {
				continue // a whole file
			}
			got, err := readString(file[:cut])
			if err == nil || !strings.Contains(err.Error(), "truncated "+name+" data after") {
				t.Errorf("%s cut at %d: got error %v", name, cut, err)
			}
			if cut > len(sample) && (len(got) == 0 || got[0].symbols != "ACGT") {
				t.Errorf("%s cut at %d: lost the first record: %v", name, cut, got)
			}
		}
	}
}

func TestCorruptionIsNoticed(t *testing.T) {
	for name, sample := range samples {
		file := []byte(sample)
		file[len(file)-6] ^= 1
		if _, err := readString(string(file)); err == nil || !strings.Contains(err.Error(), "corrupt "+name) {
			t.Errorf("%s: got error %v", name, err)
		}
	}
}

func TestBgzipNeedsItsLastBlock(t *testing.T) {
	block := func(contents string) string {
		var buf bytes.Buffer
		w := gzip.NewWriter(&buf)
		w.Extra = []byte("BC\x02\x00\x00\x00")
		_, _ = io.WriteString(w, contents) // A bytes.Buffer cannot fail.
		_ = w.Close()
		return buf.String()
	}
	if got, err := readString(block(sampleFASTA) + block("") + block("AC") + block("")); err != nil || got[0].symbols != "ACGTAC" {
		t.Errorf("whole: got %v, %v", got, err)
	}
	if _, err := readString(block(sampleFASTA)); err == nil || !strings.Contains(err.Error(), "truncated gzip") {
		t.Errorf("cut between blocks: got error %v", err)
	}
}
