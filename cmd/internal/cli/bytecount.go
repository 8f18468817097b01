package cli

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// A ByteCount is a flag for a number of bytes, with the units of dd and head.
type ByteCount int64

var byteUnits = map[string]int64{
	"":  1,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	"kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
}

// Set parses the value.
func (c *ByteCount) Set(text string) error {
	text = strings.TrimSpace(text) // the wc of BSD pads its counts
	suffix := strings.TrimLeft(text, "0123456789")
	unit, ok := byteUnits[strings.ToLower(suffix)]
	if !ok || suffix == text {
		return errors.New("not a number of bytes, such as 4096, 4K or 1M")
	}
	n, err := strconv.ParseInt(strings.TrimSuffix(text, suffix), 10, 64)
	if err != nil || n > math.MaxInt64/unit {
		return errors.New("too large")
	}
	*c = ByteCount(n * unit)
	return nil
}

func (c *ByteCount) String() string { return strconv.FormatInt(int64(*c), 10) }

// Type names the value in the help.
func (*ByteCount) Type() string { return "bytes" }
