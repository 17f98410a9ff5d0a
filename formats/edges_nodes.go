package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/uninum/uninum/limit"
)

// placeNumbered places the edges if their nodes are plain numbers that lie close
// enough for a table to index them, and returns those in order. Otherwise it
// returns nil.
func (e *edgeTable) placeNumbered() (numbers []int32) {
	e.places = make([]place, e.rows-e.first)
	limit, largest := min(8*len(e.places)+1<<16, math.MaxInt32), 0
	for k := range e.places {
		var ends [2]int32
		for end, j := range [2]int{e.from, e.to} {
			text := e.textAt(e.first+k, j)
			number := parseCount(text)
			if number < 0 || number >= limit || !isDigits(text) || text[0] == '0' && len(text) > 1 {
				return nil
			}
			ends[end], largest = int32(number), max(largest, number)
		}
		e.places[k] = place{ends[0], ends[1]}
	}
	index := make([]int32, largest+1)
	for _, p := range e.places {
		index[p.row], index[p.col] = 1, 1
	}
	for number, occurs := range index {
		if occurs == 1 {
			index[number], numbers = int32(len(numbers)), append(numbers, int32(number))
		}
	}
	e.renumber(index)
	return numbers
}

func (e *edgeTable) renumber(index []int32) {
	for k, p := range e.places {
		e.places[k] = place{index[p.row], index[p.col]}
	}
}

// placeNamed places the edges, and makes the nodes' names the table's labels.
func (e *edgeTable) placeNamed() error {
	var names []string
	indexOf := map[string]int32{}
	sameText := func(a, b cell) bool { return e.text(a) == e.text(b) }
	for k := range e.places {
		if row := e.row(e.first + k); e.first == 1 && slices.EqualFunc(row, e.row(0), sameText) {
			return e.errorAt(row[0].at, "this row repeats the header; remove it")
		}
		var ends [2]int32
		for end, j := range [2]int{e.from, e.to} {
			c := e.cell(e.first+k, j)
			if c.empty() {
				return e.errorAt(c.at, "the edge has no %s; if this row is a title or a total, begin it with #", [2]string{"source", "target"}[end])
			}
			index, known := indexOf[e.unescaped(c)]
			if !known {
				if len(names) == limit.Dimension.Int() {
					return e.errorAt(c.at, "%w", errTooManyNodes)
				}
				index, names = int32(len(names)), append(names, e.label(c))
				indexOf[names[index]] = index
			}
			ends[end] = index
		}
		e.places[k] = place{ends[0], ends[1]}
	}
	if !slices.ContainsFunc(names, func(name string) bool { return !isInteger(name) }) {
		slices.SortStableFunc(names, compareIntegers)
		index := make([]int32, len(names))
		for i, name := range names {
			index[indexOf[name]] = int32(i)
		}
		e.renumber(index)
	}
	e.rowLabels, e.colLabels = names, names
	e.noteLookalikes(names)
	return nil
}

// compareIntegers orders whole numbers of any length by value.
func compareIntegers(a, b string) int {
	aNegative, a := cutSign(a)
	bNegative, b := cutSign(b)
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	bySize := cmp.Or(len(a)-len(b), strings.Compare(a, b))
	switch {
	case aNegative && bNegative:
		return -bySize
	case aNegative:
		return -1
	case bNegative:
		return 1
	}
	return bySize
}

// noteLookalikes names the first two nodes that may be meant as one, such as
// Gouda and gouda, or 7, 07 and 7.0.
func (e *edgeTable) noteLookalikes(names []string) {
	seen := make(map[string]string, len(names))
	for _, name := range names {
		key := strings.TrimRight(strings.ToLower(norm.NFKC.String(name)), ".")
		if whole, fraction, _ := strings.Cut(name, "."); isDigits(whole) && strings.Trim(fraction, "0") == "" {
			key = strings.TrimLeft(whole, "0")
		}
		if other, found := seen[key]; found {
			e.note(fmt.Sprintf("%s and %s are read as two nodes", quote(other), quote(name)))
			return
		}
		seen[key] = name
	}
}
