package main

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// errNoData skips a row instead of failing it.
var errNoData = errors.New("no data folder")

// An input gives the path of a Matrix Market file, in the scratch or the data folder.
type input func(scratch, data string) (string, error)

// A distribution draws a matrix's entries as text.
type distribution struct {
	name  string
	field string
	draw  func(*rand.Rand) string
}

var (
	ones = distribution{"ones", "integer", func(*rand.Rand) string { return "1" }}

	integers = distribution{"integers", "integer", func(r *rand.Rand) string {
		const bound = 1_000_000
		return strconv.Itoa(r.IntN(2*bound+1) - bound)
	}}

	// Eighty digits fill a 256-bit mantissa, so neither side gains from short operands.
	longDecimals = distribution{"80-digit decimals", "real", func(r *rand.Rand) string {
		text := []byte([]string{"0.", "-0."}[r.IntN(2)])
		for range 80 {
			text = append(text, byte('0'+r.IntN(10)))
		}
		return string(text)
	}}

	// Multiples of 2⁻¹⁰ up to 2¹⁶ add exactly in float64, in any order. No distance exceeds
	// its direct edge, so each has at most 15 digits and prints exactly.
	dyadicWeights = distribution{"dyadic weights", "real", func(r *rand.Rand) string {
		return strconv.FormatFloat(float64(1+r.IntN(1<<26))/(1<<10), 'f', -1, 64)
	}}
)

// system is a square A and one column B.
func system(entries distribution, n int) []input {
	return []input{generated(entries, n, n), generated(entries, n, 1)}
}

// generated is a dense matrix, written on first use. It is seeded by its shape,
// so it does not depend on which other rows run.
func generated(entries distribution, rows, columns int) input {
	return func(scratch, _ string) (string, error) {
		path := filepath.Join(scratch, fmt.Sprintf("%s %dx%d.mtx", entries.name, rows, columns))
		if _, err := os.Stat(path); err == nil {
			return path, nil
		}
		source := rand.New(rand.NewPCG(uint64(rows), uint64(columns)))
		text := fmt.Appendf(nil, "%%%%MatrixMarket matrix array %s general\n%d %d\n", entries.field, rows, columns)
		for range rows * columns {
			text = append(append(text, entries.draw(source)...), '\n')
		}
		return path, os.WriteFile(path, text, 0o600)
	}
}

// roads is a square grid of two-way streets with lengths up to 10⁴, of which one in
// five is missing. Nodes are numbered at random, so that neighbours lie apart in memory.
func roads(side int) input {
	return func(scratch, _ string) (string, error) {
		source := rand.New(rand.NewPCG(uint64(side), 0))
		number := source.Perm(side * side)
		var arcs []byte
		count := 0
		for node := range number {
			for _, step := range []int{1, side} {
				next := node + step
				// Node 1 keeps its streets, since it is the source.
				if next >= len(number) || step == 1 && next%side == 0 || source.IntN(5) == 0 && number[node] != 0 {
					continue
				}
				arcs = fmt.Appendf(arcs, "%d %d %d\n%[2]d %[1]d %[3]d\n", number[node]+1, number[next]+1, 1+source.IntN(10_000))
				count += 2
			}
		}
		path := filepath.Join(scratch, "roads.mtx")
		header := fmt.Appendf(nil, "%%%%MatrixMarket matrix coordinate integer general\n%d %[1]d %d\n", len(number), count)
		return path, os.WriteFile(path, append(header, arcs...), 0o600)
	}
}

// collected is a matrix of the SuiteSparse collection.
func collected(name string) input {
	return func(_, data string) (string, error) {
		if _, err := os.Stat(data); errors.Is(err, fs.ErrNotExist) {
			return "", fmt.Errorf("%w at %s (see -data)", errNoData, data)
		}
		path := filepath.Join(data, "mtx", name+".mtx")
		_, err := os.Stat(path)
		return path, err
	}
}
