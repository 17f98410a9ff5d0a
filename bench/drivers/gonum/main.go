// Gonum times gonum's solver. It calls LAPACK's routines, since package mat would
// also copy the matrix and estimate its condition.
package main

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strconv"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/uninum/uninum/bench/drivers/internal/driver"
)

func main() {
	driver.Main(func(args []string) error {
		switch {
		case len(args) == 1 && args[0] == "version":
			return printVersion()
		case len(args) == 3 && args[0] == "Getrf":
			return solve(args[1], args[2])
		}
		return errors.New("usage: version | Getrf A B")
	})
}

func printVersion() error {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if module.Path == "gonum.org/v1/gonum" {
				_, err := fmt.Println("gonum", module.Version)
				return err
			}
		}
	}
	return errors.New("the executable does not record gonum's version")
}

func read(path string) (blas64.General, error) {
	entries, columns, err := driver.ReadArray(path, func(text string) (float64, error) { return strconv.ParseFloat(text, 64) })
	if err != nil {
		return blas64.General{}, err
	}
	return blas64.General{Rows: len(entries) / columns, Cols: columns, Stride: columns, Data: entries}, nil
}

func solve(aPath, bPath string) error {
	a, errA := read(aPath)
	b, errB := read(bPath)
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	if a.Rows != a.Cols || a.Rows != b.Rows {
		return errors.New("the matrix must be square and as tall as B")
	}
	pivots, regular := make([]int, a.Rows), false
	seconds := driver.Time(func() {
		if regular = lapack64.Getrf(a, pivots); regular {
			lapack64.Getrs(blas.NoTrans, a, b, pivots)
		}
	})
	if !regular {
		return errors.New("the matrix is singular")
	}
	return driver.Print(b.Rows, b.Cols, func(i, j int) string { return fmt.Sprint(b.Data[i*b.Stride+j]) }, seconds)
}
