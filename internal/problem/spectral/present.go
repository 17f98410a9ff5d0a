package spectral

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
)

// defaultEntries bounds the eigenvectors that nobody asked for: a sparse matrix may have n of them.
const defaultEntries = 1_000_000

type (
	finding = problem.Finding[erased.Element]
	aside   = problem.Aside[erased.Element]
)

// present rounds the answer into an arithmetic.
func (q *analysis) present(ctx context.Context, a problem.Arithmetic) (problem.Result, error) {
	s, err := a.Closed(q.request.Semiring)
	if err != nil {
		return problem.Result{}, err
	}
	f := &finding{Shape: problem.Scalar, Kind: s.Properties().Accuracy.Claim(), Method: q.method}
	if q.spectrum == nil {
		if err := q.addBounds(ctx, s, f); err != nil {
			return problem.Result{}, err
		}
		return problem.Present(s, q.request, q.start, *f), nil
	}
	index, all := max(q.request.Arguments.Get("index").Whole, 1), q.spectrum.Eigenvalues
	if index > len(all) {
		return problem.Result{}, fmt.Errorf("--index is %d, and the spectrum has only %d", index, len(all))
	}
	if err := q.addEigenvalue(ctx, s, f, index-1); err != nil {
		return problem.Result{}, err
	}
	if err := q.addSolutions(ctx, s, f); err != nil {
		return problem.Result{}, err
	}
	cyclicity := all[index-1].Cyclicity()
	if cyclicity.IsInt64() && cyclicity.Int64() <= math.MaxInt {
		f.Counts = append(f.Counts, problem.Count{Key: "cyclicity", Value: int(cyclicity.Int64())})
	}
	long := f.Counts == nil
	f.Counts = append(f.Counts, problem.Count{Key: "classes", Value: len(q.spectrum.Classes)})
	result := problem.Present(s, q.request, q.start, *f)
	if long {
		detail := command.Texts("cyclicity", problem.Scalar, cyclicity.String())
		detail.Role = problem.Names
		result.Details = append(result.Details, detail)
	}
	return result, nil
}

func (q *analysis) addBounds(ctx context.Context, s erased.Domain, f *finding) error {
	ends, err := idempotent.RoundRadicals(ctx, s, q.bounds[:]...)
	if err != nil {
		return err
	}
	lo, enclosing := ends[0].(interval)
	if !enclosing {
		return fmt.Errorf("%w: the entries are intervals, and those of %v are not\ntry -d interval/rational or -d interval/float64", errors.ErrUnsupported, s)
	}
	f.Values = matrix.Column[erased.Element](interval{Lo: lo.Lo, Hi: erased.Unbox[interval](ends[1]).Hi})
	return nil
}

func (q *analysis) addEigenvalue(ctx context.Context, s erased.Domain, f *finding, index int) error {
	exact := make([]idempotent.Radical, len(q.spectrum.Eigenvalues))
	for k, e := range q.spectrum.Eigenvalues {
		exact[k] = e.Value
	}
	values, err := idempotent.RoundRadicals(ctx, s, exact...)
	if err != nil {
		return err
	}
	e := q.spectrum.Eigenvalues[index]
	if err := q.addVectors(ctx, s, f, "vectors", e); err != nil {
		return err
	}
	var critical, cycle []int
	for _, c := range e.Critical {
		critical, cycle = append(critical, c.Nodes...), e.Critical[0].Cycle
	}
	slices.Sort(critical)
	f.Values = matrix.Column(values[index])
	f.Beside = append(f.Beside,
		command.List("spectrum", values),
		aside{Key: "critical_nodes", Role: problem.Names, Names: command.Named(q.nodes, critical...)},
		aside{Key: "critical_cycle", Role: problem.Route, Names: command.Named(q.nodes, cycle...)})
	return nil
}

func (q *analysis) addSolutions(ctx context.Context, s erased.Domain, f *finding) error {
	if q.solutions == nil {
		return nil
	}
	least, err := idempotent.RoundRadicals(ctx, s, q.solutions.Least...)
	if err != nil {
		return err
	}
	f.Beside = append(f.Beside, command.List("least", least))
	return q.addVectors(ctx, s, f, "free", q.solutions.Free)
}

// addVectors adds the generators of an eigenvalue, one in each row.
func (q *analysis) addVectors(ctx context.Context, s domain.Semiring[erased.Element], f *finding, key string, e idempotent.Eigenvalue) error {
	count := min(len(e.Generators), max(1, defaultEntries/q.size))
	if q.request.Arguments.Has("vectors") {
		count = min(len(e.Generators), q.request.Arguments.Get("vectors").Whole)
	} else if count < len(e.Generators) {
		f.Warnings = append(f.Warnings, fmt.Sprintf("%q has the first %d of %d eigenvectors\nask for more with --vectors", key, count, len(e.Generators)))
	}
	if err := matrix.CheckRoom(count, q.size); err != nil {
		return fmt.Errorf("%w\nask for fewer --vectors", err)
	}
	rows := matrix.New[erased.Element](count, q.size)
	for k := range count {
		vector, err := e.Vector(ctx, k)
		if err != nil {
			return err
		}
		row, err := idempotent.RoundRadicals(ctx, s, vector...)
		if err != nil {
			return err
		}
		copy(rows.Row(k), row)
	}
	f.Beside = append(f.Beside, aside{Key: key, Values: rows, ColLabels: q.nodes})
	return nil
}
