package integration

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"time"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify/integral"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/internal/complextext"
	"github.com/uninum/uninum/internal/magnitude"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/internal/survey"
)

// Sizes are binary logarithms.
var nothing = math.Inf(-1)

// parts are the real and the imaginary one.
type parts [2]*big.Rat

func partsOf(result problem.Result) parts {
	z := parts{new(big.Rat), new(big.Rat)}
	for _, c := range result.Answer.Coordinates(0, 0) {
		if c.Lo != nil && c.Imaginary {
			z[1] = c.Lo
		} else if c.Lo != nil {
			z[0] = c.Lo
		}
	}
	return z
}

func (z parts) size() float64 { return max(magnitude.Log2(z[0]), magnitude.Log2(z[1])) }

// A verdict is what an enclosure says of an estimate.
type verdict struct {
	// miss is the size of their distance, and size that of the integral.
	miss, size float64
	// about is the integral in a few digits.
	about, advice string
	warnings      []string
}

var errMissed = fmt.Errorf("%w: the samples miss part of the integrand", domain.ErrNotConverged)

func (v verdict) refusal() error {
	return fmt.Errorf("%w, whose integral is about %s\n%s", errMissed, v.about, v.advice)
}

func (t task) mesh(ctx context.Context) survey.Mesh {
	return survey.Subject{Formulas: []*formula.Formula{t.f}, Variables: []string{variable}, Kinks: true}.Mesh(ctx, t.a, t.b)
}

// mending repeats an attempt that may have missed something, with the range cut round its narrow features.
// If that is no better, the first outcome stands.
func (t task) mending(ctx context.Context, attempt func(task) (_ problem.Result, missed bool, _ error)) (problem.Result, error) {
	start := time.Now()
	result, missed, err := attempt(t)
	if missed {
		t.stops = t.mesh(ctx).Stops
	}
	if t.stops != nil {
		if mended, missed, err := attempt(t); err == nil && !missed {
			mended.Elapsed = time.Since(start)
			return mended, nil
		}
	}
	return result, cmp.Or(ctx.Err(), err)
}

// crossCheck encloses the integral as closely as an estimate claims to know it: samples can miss
// a peak or fall in step with a wave, and intervals cannot.
func (t task) crossCheck(ctx context.Context, value parts, log2Error float64) (verdict, error) {
	const fewBits, mostBits, work = 24, 128, 20_000
	p, bits, v := t.integral(), fewBits, verdict{miss: nothing, size: nothing, advice: "try --digits with -m auto"}
	if t.offLine() {
		v.advice = "cut the range at each peak"
	}
	if claimed := value.size() - log2Error; claimed > fewBits {
		bits = int(min(claimed, mostBits))
	}
	p.MaxEvaluations = work
	found, err := integral.Enclose(ctx, p, bits)
	if err != nil && !t.offLine() {
		if mesh := t.mesh(ctx); t.infinite() || mesh.Partial || len(mesh.Stops) > len(t.stops) {
			v.warnings = []string{survey.Unfinished}
		}
	}
	if bits > fewBits && errors.As(err, new(*budget.Error)) {
		found, err = integral.Enclose(ctx, p, fewBits)
	}
	if err != nil {
		return v, ctx.Err()
	}
	floats := bigfloat.New(found.Bits)
	line, _ := interval.Over(floats)
	sizeOf := func(x bigfloat.Float) float64 {
		if floats.IsZero(x) {
			return nothing
		}
		return float64(floats.Exponent(x))
	}
	truth := [2]interval.Interval[bigfloat.Float]{found.Enclosure.Re, found.Enclosure.Im}
	if !line.IsCommon(truth[0]) || !line.IsCommon(truth[1]) {
		return v, nil
	}
	for i, part := range truth {
		estimate, _ := line.FromRat(value[i])
		v.miss, v.size = max(v.miss, sizeOf(line.Mig(line.Sub(part, estimate)))), max(v.size, sizeOf(line.Mag(part)))
	}
	// Three digits of the miss show.
	digits := 3
	if lost := v.size - v.miss; lost > 0 && lost < mostBits {
		digits += int(lost * math.Log10(2))
	}
	v.about = complextext.Join(line.Mid(truth[0]).Text(digits, big.ToNearestEven), line.Mid(truth[1]).Text(digits, big.ToNearestEven))
	return v, nil
}

// checked adds to a result its estimated error, which is no less than an enclosure shows.
func (t task) checked(ctx context.Context, result problem.Result, log2Error float64) (_ problem.Result, missed bool, _ error) {
	const slack, farOff = 4, 8
	v, err := t.crossCheck(ctx, partsOf(result), log2Error)
	switch result.Warnings = append(result.Warnings, v.warnings...); {
	case err != nil:
		return result, false, err
	case v.miss > log2Error+slack && v.miss > v.size-farOff:
		return result, true, v.refusal()
	case v.miss > log2Error+farOff:
		missed = true
		result.Warnings = append(result.Warnings, "the integral is about "+v.about+": the samples miss part of the integrand, or rounding spoils them\n"+v.advice)
	}
	text := "0"
	if size := max(log2Error, v.miss); size != nothing {
		text = fmt.Sprint("1e", int(math.Ceil(size*math.Log10(2))))
	}
	result.Details = []problem.Detail{command.Texts("estimated_error", problem.Scalar, text)}
	return result, missed || v.warnings != nil, nil
}
