package modeling

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/autoregression"
)

func autoregressionSpec() problem.Spec {
	return problem.Spec{
		Item:  names.Item{Name: "autoregression", Summary: "Fit an autoregression to a series, by Durbin's method"},
		Input: problem.Declared, Operands: "SERIES --order N",
		Details: "The result lists the coefficients from lag 1 up, for the series less its mean. Beside it stand the\n" +
			"reflection coefficients, the mean and the variance of the noise.",
		Examples: []string{"'1 3 2 5 4 6' --order 1", "'4 2 3 1' --order 3 --covariances"},
		Methods:  []names.Item{{Name: problem.DefaultMethod, Summary: "Durbin's, on the Yule-Walker equations"}},
		Parameters: []problem.Parameter{
			{Name: "series", Kind: problem.File, Required: true, Open: openSeries},
			{Name: "order", Kind: problem.Whole, Required: true, Least: 1, Most: 1 << 16, Flag: "the `number` of lags"},
			{Name: "column", Kind: problem.Word, Flag: "the `column` that holds the series, by name or counted from 1"},
			{Name: "covariances", Kind: problem.Switch, Flag: "SERIES lists autocovariances or autocorrelations, from lag 0"},
		},
		Run: problem.InField(regress),
	}
}

func openSeries(name string, find problem.Finder, given problem.Arguments) (problem.Arguments, error) {
	source, opts := find(name)
	series, err := formats.ReadSeries(source, formats.SeriesOptions{Options: opts, Column: given.Get("column").Word})
	return problem.Arguments{"series": {{Table: series}}}, err
}

func regress(ctx context.Context, d field, r problem.Request) (problem.Result, error) {
	if r.Needs()&formula.Complex != 0 {
		return problem.Result{}, fmt.Errorf("%w: the series must be real", errors.ErrUnsupported)
	}
	series, err := loadList(d, r.Arguments.Get("series").Table)
	if err != nil {
		return problem.Result{}, err
	}
	var m autoregression.Model[element]
	start, order := time.Now(), r.Arguments.Get("order").Whole
	if r.Arguments.Has("covariances") && order < len(series) {
		m, err = autoregression.FromCovariances(ctx, d, series[:order+1])
	} else {
		m, err = autoregression.Fit(ctx, d, series, order)
	}
	if err != nil {
		return problem.Result{}, err
	}
	return problem.Present(d, r, start, finding{
		Values: matrix.Column(m.Coefficients...), Shape: problem.List, Kind: d.Properties().Accuracy.Claim(), Method: "durbin",
		Beside: []aside{command.List("reflection", m.Reflection), command.Scalar("mean", m.Mean), command.Scalar("variance", m.Variance)},
	}), nil
}
