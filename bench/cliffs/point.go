package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A point is the parameters of one input. A subject ignores those that it has no use for.
type point struct {
	n, m, k  int
	patterns int
	alphabet int // how many symbols
	share    int // of the text that is copies of patterns, in parts of 1,024
	period   int // of the text; 0 for none
	piece    int // the length of each read, line, block or shard
}

var parameters = []string{"n", "m", "k", "patterns", "alphabet", "share", "period", "piece"}

// values returns the fields in the order of parameters.
func (p *point) values() []*int {
	return []*int{&p.n, &p.m, &p.k, &p.patterns, &p.alphabet, &p.share, &p.period, &p.piece}
}

func (p point) with(parameter string, value int) point {
	*p.values()[slices.Index(parameters, parameter)] = value
	return p
}

// over returns base, with the parameters that p sets.
func (p point) over(base point) point {
	for i, value := range p.values() {
		*value = cmp.Or(*value, *base.values()[i])
	}
	return p
}

func (p point) String() string {
	var terms []string
	for i, value := range p.values() {
		if *value != 0 {
			terms = append(terms, fmt.Sprintf("%s=%d", parameters[i], *value))
		}
	}
	return strings.Join(terms, " ")
}

func parsePoint(terms string) (p point, err error) {
	for term := range strings.FieldsSeq(terms) {
		parameter, digits, _ := strings.Cut(term, "=")
		value, err := strconv.Atoi(digits)
		if err != nil || !slices.Contains(parameters, parameter) {
			return p, fmt.Errorf("%q is not one of %v with a number", term, parameters)
		}
		p = p.with(parameter, value)
	}
	return p, nil
}

// A sweep is the values of one parameter, while the others stay as they are.
type sweep struct {
	parameter string
	values    []int
	changes   point // to the subject's base
}

// vary doubles a parameter from first to last, and also takes each threshold and the value after it.
func vary(parameter string, first, last int, thresholds ...int) sweep {
	var values []int
	for value := first; value <= last; value = max(2*value, 1) {
		values = append(values, value)
	}
	for _, threshold := range thresholds {
		values = append(values, threshold, threshold+1)
	}
	slices.Sort(values)
	return sweep{parameter: parameter, values: slices.Compact(values)}
}

func (s sweep) at(changes point) sweep {
	s.changes = changes
	return s
}
