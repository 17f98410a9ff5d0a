// Library times the work of ours that the command does not report on its own.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/metrics"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/bench/drivers/internal/driver"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/matrix"
)

func main() {
	driver.Main(func(args []string) error {
		switch {
		case len(args) == 3 && args[0] == "multiply":
			return multiply(args[1], args[2])
		case len(args) == 2 && args[0] == "read":
			return read(args[1])
		case len(args) == 4 && args[0] == "write" && args[2] == "-o":
			return write(args[1], args[3])
		case len(args) == 3 && args[0] == "solve-alone":
			return solveAlone(args[1], args[2])
		}
		return errors.New("usage: multiply P Q | read A | write A -o FILE | solve-alone A B")
	})
}

// multiply takes two columns of coefficients.
func multiply(pPath, qPath string) error {
	z := integer.Ring()
	pCoefficients, _, errP := driver.ReadArray(pPath, z.Parse)
	qCoefficients, _, errQ := driver.ReadArray(qPath, z.Parse)
	if err := errors.Join(errP, errQ); err != nil {
		return err
	}
	ring := poly.Over(z, "x")
	p, q, product := ring.New(pCoefficients...), ring.New(qCoefficients...), ring.Zero()
	seconds := driver.Time(func() { product = ring.Mul(p, q) })
	if err := ring.Check(product); err != nil {
		return err
	}
	return driver.Print(product.Degree()+1, 1, func(i, _ int) string { return z.Format(ring.Coefficient(product, i)) }, seconds)
}

func load[E any](argument string, s domain.Semiring[E]) (matrix.Dense[E], error) {
	table, err := formats.ReadMatrix(formats.Argument(argument), formats.Options{})
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	a, err := formats.Load(s, table)
	dense, ok := a.(matrix.Dense[E])
	if err == nil && !ok {
		err = fmt.Errorf("%s is not dense", argument)
	}
	return dense, err
}

func grid(a matrix.Dense[float64]) formats.Grid {
	f := machine.Float64()
	return formats.Grid{Rows: a.Rows(), Cols: a.Cols(), Text: func(i, j int) string { return f.Format(a.At(i, j)) }}
}

func read(path string) (err error) {
	var a matrix.Dense[float64]
	seconds := driver.Time(func() { a, err = load(path, machine.Float64()) })
	if err != nil {
		return err
	}
	runtime.GC() // so that printing for the check reuses the memory of the text
	return driver.Print(a.Rows(), a.Cols(), grid(a).Text, seconds)
}

// write, like SciPy's writer, does not wait for the disk.
func write(path, output string) error {
	a, err := load(path, machine.Float64())
	if err != nil {
		return err
	}
	runtime.GC()
	seconds := driver.Time(func() {
		var file *os.File
		if file, err = os.Create(output); err == nil {
			err = errors.Join(formats.WriteMatrixMarket(file, grid(a)), file.Close())
		}
	})
	if err != nil {
		return err
	}
	return driver.Print(0, 0, nil, seconds)
}

// solveAlone gives the mean time of an exact solve, and fails if that starts a goroutine.
func solveAlone(aArgument, bArgument string) error {
	const repeats = 1000
	q := rational.Field()
	a, errA := load(aArgument, q)
	b, errB := load(bArgument, q)
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	runtime.GC() // starts the collector's own goroutines
	before := goroutinesStarted()
	solution, err := auto.Solve(context.Background(), q, a, b)
	seconds := driver.Time(func() {
		for i := 0; i < repeats && err == nil; i++ {
			solution, err = auto.Solve(context.Background(), q, a, b)
		}
	})
	if err != nil {
		return err
	}
	if started := goroutinesStarted() - before; started > 0 {
		return fmt.Errorf("%d solves started %d goroutines", 1+repeats, started)
	}
	x := solution.X
	return driver.Print(x.Rows(), x.Cols(), func(i, j int) string { return q.Format(x.At(i, j)) }, seconds/repeats)
}

func goroutinesStarted() uint64 {
	sample := []metrics.Sample{{Name: "/sched/goroutines-created:goroutines"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
