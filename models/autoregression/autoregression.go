// Package autoregression fits xₜ − μ = φ₁(xₜ₋₁ − μ) + ⋯ + φₚ(xₜ₋ₚ − μ) + εₜ to a real series,
// by Durbin's method on the Yule-Walker equations.
package autoregression

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Model is an autoregression.
type Model[E any] struct {
	// Coefficients are φ₁ to φₚ.
	Coefficients []E
	// Reflection has the last coefficient of each order up to p: the partial autocorrelations.
	Reflection []E
	// Mean is μ, and Variance that of ε.
	Mean, Variance E
}

// Fit returns the model of that order. The autocovariances are about the mean, and all are
// divided by the length of the series, which makes the model stationary.
func Fit[E any](ctx context.Context, d domain.Field[E], series []E, order int) (m Model[E], err error) {
	embedding, ok := domain.AsEmbedding(d)
	if !ok {
		return m, domain.Lacks(d, domain.AbilityEmbedding)
	}
	if order < 1 || order >= len(series) {
		return m, fmt.Errorf("%w: the order must be positive and below the length %d of the series, and is %d", matrix.ErrShape, len(series), order)
	}
	length, err := embedding.FromRat(big.NewRat(int64(len(series)), 1))
	if err != nil {
		return m, err
	}
	sum := d.Zero()
	for _, x := range series {
		sum = d.Add(sum, x)
	}
	mean, err := d.Div(sum, length)
	centred, covariances := make([]E, len(series)), make([]E, order+1)
	for t := 0; t < len(series) && err == nil; t++ {
		centred[t] = d.Sub(series[t], mean)
	}
	for lag := 0; lag <= order && err == nil; lag++ {
		sum := d.Zero()
		for t, x := range centred[lag:] {
			sum = d.Add(sum, d.Mul(x, centred[t]))
		}
		covariances[lag], err = d.Div(sum, length)
		err = cmp.Or(err, ctx.Err())
	}
	if err != nil {
		return m, err
	}
	m, err = FromCovariances(ctx, d, covariances)
	m.Mean = mean
	return m, err
}

// FromCovariances returns the model with mean 0 that has those autocovariances, from lag 0 to
// its order.
func FromCovariances[E any](ctx context.Context, d domain.Field[E], covariances []E) (m Model[E], err error) {
	order := len(covariances) - 1
	switch {
	case order < 1:
		return m, fmt.Errorf("%w: autocovariances must reach at least lag 1", matrix.ErrShape)
	case d.IsZero(covariances[0]):
		return m, fmt.Errorf("the autocorrelation of a constant series is %w", domain.ErrUndefined)
	}
	// With r = −ρ off the diagonal, −φ solves X = AX + r.
	r := []E{d.Zero()}
	for _, c := range covariances[1:] {
		rho, err := d.Div(c, covariances[0])
		if err != nil {
			return m, err
		}
		r = append(r, d.Neg(rho))
	}
	found, err := bellman.Durbin(ctx, semiring.PlusTimes(d), matrix.Toeplitz[E](r[:order]), matrix.Column(r[1:]...), bellman.WithInverses)
	if err != nil {
		return m, err
	}
	m.Mean, m.Variance = d.Zero(), covariances[0]
	for k, reflection := range found.Reflection {
		m.Coefficients, m.Reflection = append(m.Coefficients, d.Neg(found.X.At(k, 0))), append(m.Reflection, d.Neg(reflection))
		if m.Variance = d.Mul(m.Variance, d.Mul(d.Sub(d.One(), reflection), d.Add(d.One(), reflection))); isNegative(d, m.Variance) {
			return Model[E]{}, fmt.Errorf("the model is %w: in %v the autocovariances up to lag %d leave a negative variance, so no series has them", domain.ErrUndefined, d, k+1)
		}
	}
	return m, domain.Check(d, m.Variance)
}

func isNegative[E any](d domain.Field[E], a E) bool {
	order, ok := domain.AsOrdered(d)
	return ok && order.Cmp(a, d.Zero()) == domain.Less
}
