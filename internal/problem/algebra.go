package problem

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
)

// runAlgebra loads the operands, and times a method of the problem.
func runAlgebra[E any](d domain.Semiring[E], r Request, spec Spec, run func(ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error)) (Result, error) {
	ring, ok := domain.AsRing(d)
	if !ok {
		return Result{}, domain.Lacks(d, domain.AbilityRing)
	}
	if err := spec.CheckNames("", r.Method); err != nil {
		return Result{}, err
	}
	a, b, err := load(ring, r, r.A.RowLabels())
	if err != nil {
		return Result{}, err
	}
	r.doneLoading()
	return timed(ring, r, func(d domain.Semiring[E]) (outcome[E], error) {
		ring, _ := domain.AsRing(d)
		return run(ring, a, b)
	})
}

// variables returns the labels of the columns of A.
func (r Request) variables() []string {
	if r.Toeplitz {
		return nil
	}
	return r.A.ColLabels()
}

func inverse[E any](ctx context.Context, d domain.Semiring[E], r Request) (result Result, err error) {
	if r.Method == DefaultMethod {
		result, err = runAlgebra(d, r, inverseSpec(), func(ring domain.Ring[E], a, _ matrix.Matrix[E]) (outcome[E], error) {
			found, err := auto.Inverse(ctx, ring, a)
			return outcome[E]{x: found.X, method: found.Method, estimate: found.EstimateDigits}, err
		})
	} else if r, err = r.withIdentity(); err == nil {
		n, _ := r.B.Dims()
		result, err = solve(ctx, d, r)
		err = linear.RestateForInverse(n, err)
	}
	if !r.Toeplitz {
		result.Grid.RowLabels, result.Grid.ColLabels = r.A.ColLabels(), r.A.RowLabels()
	}
	return result, err
}

// withIdentity returns the request for AX = I.
func (r Request) withIdentity() (_ Request, err error) {
	rows, cols := r.A.Dims()
	if method, err := names.Find("method", r.Method, bellmanMethods[float64]()); err == nil {
		r.Toeplitz = r.takesColumn(method.keep)
	}
	if rows != cols && !r.Toeplitz {
		return r, fmt.Errorf("%w: A is %d×%d, and must be square", matrix.ErrShape, rows, cols)
	}
	n := max(rows, cols)
	if err := matrix.CheckRoom(n, n); err != nil {
		return r, err
	}
	text := fmt.Appendf(nil, "%%%%MatrixMarket matrix coordinate integer general\n%d %[1]d %[1]d\n", n)
	for i := range n {
		text = fmt.Appendf(text, "%d %[1]d 1\n", i+1)
	}
	r.B, err = formats.ReadMatrix(formats.Stream("identity.mtx", strings.NewReader(string(text))), formats.Options{})
	return r, err
}

// An echelon is what a named elimination leaves of a matrix.
type echelon[E any] interface {
	Rank() int
	Det() (E, error)
	Nullspace(context.Context) (matrix.Dense[E], error)
}

func eliminateBy[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E], method string) (echelon[E], error) {
	if method == methodLU {
		return linear.LU(ctx, ring, a)
	}
	return linear.FractionFree(ctx, ring, a)
}

func det[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	result, err := runAlgebra(d, r, detSpec(), func(ring domain.Ring[E], a, _ matrix.Matrix[E]) (_ outcome[E], err error) {
		var found auto.Finding[E]
		var form echelon[E]
		switch err = matrix.CheckSquare(a); {
		case err != nil:
		case r.Method == DefaultMethod:
			found, err = auto.Det(ctx, ring, a)
		case r.Method == methodModular:
			found.Value, err = exact.Det(ctx, ring, a)
		case r.Method == methodBerkowitz:
			found.Value, err = linear.BerkowitzDet(ctx, ring, a)
		default:
			if form, err = eliminateBy(ctx, ring, a, r.Method); err == nil {
				found.Value, err = form.Det()
			}
		}
		o := outcome[E]{x: matrix.Column(found.Value), method: found.Method, estimate: found.EstimateDigits}
		if r.Method != DefaultMethod {
			o.estimate = estimateDet(ring, a)
		}
		return o, err
	})
	result.Shape, result.Answer.Scalar = Scalar, true
	return result, err
}

func rank[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	var found auto.Finding[int]
	result, err := runAlgebra(d, r, rankSpec(), func(ring domain.Ring[E], a, _ matrix.Matrix[E]) (_ outcome[E], err error) {
		var form echelon[E]
		switch err = linear.CheckIntegral(ring); {
		case err != nil:
		case r.Method == DefaultMethod:
			found, err = auto.Rank(ctx, ring, a)
		case r.Method == methodModular:
			found.Value, err = exact.Rank(ctx, ring, a)
		default:
			if form, err = eliminateBy(ctx, ring, a, r.Method); err == nil {
				found.Value = form.Rank()
			}
		}
		return outcome[E]{method: found.Method}, err
	})
	if err != nil {
		return result, err
	}
	return warnOfRank(asCount(result, found.Value), d), nil
}

// asCount makes the result a whole number, which has no digits to round.
func asCount(result Result, count int) Result {
	whole := present(integer.Ring(), Request{}, matrix.Column(integer.FromInt64(int64(count))), result.Elapsed)
	result.Grid, result.Answer, result.Numeric = whole.Grid, whole.Answer, false
	result.Shape, result.Answer.Scalar = Scalar, true
	return result
}

func warnOfRank(result Result, d fmt.Stringer) Result {
	switch {
	case result.Kind != domain.ClaimRounded:
	case result.Method == methodModular:
		result.Warnings = append(result.Warnings, fmt.Sprintf("this is for the entries as %v holds them, and rounding them may have changed the rank", d))
	default:
		result.Warnings = append(result.Warnings, fmt.Sprintf("this counts the pivots that are not exactly 0 in %v, and rounding may have changed their number", d))
	}
	return result
}

func nullspace[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	result, err := runAlgebra(d, r, nullspaceSpec(), func(ring domain.Ring[E], a, _ matrix.Matrix[E]) (_ outcome[E], err error) {
		var found auto.Result[E]
		var form echelon[E]
		switch err = linear.CheckIntegral(ring); {
		case err != nil:
		case r.Method == DefaultMethod:
			found, err = auto.Nullspace(ctx, ring, a)
		case r.Method == methodModular:
			found.X, err = exact.Nullspace(ctx, ring, a)
		default:
			if form, err = eliminateBy(ctx, ring, a, r.Method); err == nil {
				found.X, err = form.Nullspace(ctx)
			}
		}
		return outcome[E]{x: found.X, method: found.Method, counts: []Count{{"nullity", found.X.Cols()}}}, err
	})
	if result.Grid.RowLabels = r.variables(); result.Grid.Cols > 0 && !domain.Has(d, domain.AbilityField) {
		result.incomparable = "its basis is scaled to have no fractions, so it cannot be measured"
	}
	return warnOfRank(result, d), err
}

func charpoly[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	result, err := runAlgebra(d, r, charpolySpec(), func(ring domain.Ring[E], a, _ matrix.Matrix[E]) (_ outcome[E], err error) {
		var found auto.Finding[[]E]
		switch r.Method {
		case DefaultMethod:
			found, err = auto.CharPoly(ctx, ring, a)
		case methodModular:
			found.Value, err = exact.CharPoly(ctx, ring, a)
		case methodBerkowitz:
			found.Value, err = linear.Berkowitz(ctx, ring, a)
		default:
			found.Value, err = linear.Hessenberg(ctx, ring, a)
		}
		return outcome[E]{x: matrix.Column(found.Value...), method: found.Method}, err
	})
	result.Shape = List
	return result, err
}

func lstsq[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	if r.B == nil {
		return Result{}, errors.New("lstsq needs B, the values to fit\nusage: uninum lstsq A B")
	}
	result, err := runAlgebra(d, r, lstsqSpec(), func(ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error) {
		return leastSquaresBy(ctx, ring, a, b, r.Method)
	})
	result.Grid.RowLabels, result.Grid.ColLabels = r.variables(), r.B.ColLabels()
	// Unlike that of solve, this solution is unique.
	if nullity := result.Nullity; nullity > 0 {
		result.Nullity, result.Counts = 0, []Count{{"nullity", nullity}}
		result.Warnings = append(result.Warnings, fmt.Sprintf("many solutions fit equally well (nullity %d); this is the one of least norm", nullity))
	}
	return result, err
}

func leastSquaresBy[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E], method string) (o outcome[E], err error) {
	var solution linear.Solution[E]
	switch method {
	case DefaultMethod:
		found, err := auto.LeastSquares(ctx, ring, a, b)
		return outcome[E]{x: found.X, method: found.Method, nullity: found.Nullity, estimate: found.EstimateDigits}, err
	case "dixon":
		solution, err = exact.LeastSquares(ctx, ring, a, b)
	case "normal":
		solution, err = linear.NormalEquations(ctx, ring, a, b, func(a, b matrix.Matrix[E]) (_ linear.Solution[E], err error) {
			o, err = byLU(ctx, ring, a, b)
			return linear.Solution[E]{X: o.x, Nullity: o.nullity}, err
		})
	default:
		factor := linear.GramSchmidt[E]
		if method == "qr" {
			factor = linear.QR[E]
		}
		var factors *linear.QRFactors[E]
		if factors, err = factor(ctx, ring, a); err == nil {
			solution, err = factors.Solve(ctx, b)
		}
		if errors.Is(err, domain.ErrInexact) {
			err = fmt.Errorf("%w\ntry -m gram-schmidt, or a domain that rounds", err)
		}
		o.estimate = func(ctx context.Context) (float64, bool) { return factors.EstimateDigits(ctx, a, b, solution.X) }
	}
	o.x, o.nullity = solution.X, solution.Nullity
	return o, err
}
