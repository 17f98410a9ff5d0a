package cli

import (
	"context"
	"errors"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/problem"
)

// orDigits is the default for a problem that learns only by trying whether its answer is a fraction.
type orDigits struct{ exact problem.Runner }

func (o orDigits) Run(ctx context.Context, r problem.Request) (problem.Result, error) {
	result, err := o.exact.Run(ctx, r)
	if errors.Is(err, domain.ErrInexact) && r.Tolerance == nil {
		return problem.Digits(problem.DefaultDigits).Run(ctx, r)
	}
	return result, err
}
