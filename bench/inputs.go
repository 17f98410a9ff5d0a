package main

import (
	"bufio"
	"errors"
	"fmt"
	"hash/fnv"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// errNoData skips a row instead of failing it.
var errNoData = errors.New("no data folder")

// folders are where inputs lie.
type folders struct{ generated, data string }

// An input gives the argument that names a matrix, which is nearly always a path.
type input func(folders) (string, error)

func (f folders) paths(inputs []input) ([]string, error) {
	var paths []string
	for _, in := range inputs {
		path, err := in(f)
		if err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// spelled is an argument that uninum reads without a file: a literal or a generator.
func spelled(argument string) input {
	return func(folders) (string, error) { return argument, nil }
}

// public is a file of the data folder.
func public(path string) input {
	return func(f folders) (string, error) {
		if _, err := os.Stat(f.data); errors.Is(err, fs.ErrNotExist) {
			return "", fmt.Errorf("%w at %s (see -data)", errNoData, f.data)
		}
		path := filepath.Join(f.data, path)
		_, err := os.Stat(path)
		return path, err
	}
}

// generated is a Matrix Market file, written unless it is there. It is seeded by its name,
// so it does not depend on which other rows run. The writer keeps its own errors.
func generated(name string, write func(*bufio.Writer, *rand.Rand)) input {
	return func(f folders) (string, error) {
		path := filepath.Join(f.generated, name+".mtx")
		if _, err := os.Stat(path); err == nil {
			return path, nil
		}
		// An interrupted run must leave no half of a file under the name.
		file, err := os.CreateTemp(f.generated, "partial")
		if err != nil {
			return "", err
		}
		out := bufio.NewWriterSize(file, 1<<20)
		write(out, seeded(name))
		if err := errors.Join(out.Flush(), file.Close()); err != nil {
			return "", errors.Join(err, os.Remove(file.Name()))
		}
		return path, os.Rename(file.Name(), path)
	}
}

func seeded(name string) *rand.Rand {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return rand.New(rand.NewPCG(hash.Sum64(), 0))
}

// A family is a kind of dense matrix.
type family struct {
	name  string
	field string
	// entries returns the text of each entry of a new matrix.
	entries func(r *rand.Rand, rows, columns int) func(i, j int) string
}

// independent is the family whose entries are drawn one by one.
func independent(name, field string, draw func(*rand.Rand) string) family {
	return family{name, field, func(r *rand.Rand, _, _ int) func(i, j int) string {
		return func(_, _ int) string { return draw(r) }
	}}
}

func (f family) matrix(rows, columns int) input {
	return generated(fmt.Sprintf("%s-%dx%d", f.name, rows, columns), func(out *bufio.Writer, r *rand.Rand) {
		_, _ = fmt.Fprintf(out, "%%%%MatrixMarket matrix array %s general\n%d %d\n", f.field, rows, columns)
		entry := f.entries(r, rows, columns)
		for j := range columns {
			for i := range rows {
				_, _ = out.WriteString(entry(i, j))
				_ = out.WriteByte('\n')
			}
		}
	})
}

// system is a square A and one column B.
func (f family) system(n int) []input { return []input{f.matrix(n, n), f.matrix(n, 1)} }
