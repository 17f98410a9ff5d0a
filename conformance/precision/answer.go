package precision

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"time"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Answer is a computed matrix with its element type hidden.
type Answer struct {
	// Scalar marks a 1×1 answer as a single value, which a report then shows.
	Scalar bool
	// Unordered marks a column whose order means nothing, such as roots. Each entry is
	// measured against the nearest of the reference.
	Unordered bool

	rows, cols int
	elapsed    time.Duration
	accuracy   domain.Accuracy
	// estimated is nil unless the answer is trusted to so many digits without a proof.
	estimated *Digits
	// floating means that the length of a number is the precision, whatever its value.
	floating bool
	// entries is the matrix. equal compares it with that of another answer, or returns nil
	// if the element types differ.
	entries interface{ Dims() (rows, cols int) }
	equal   func(other Answer) func(i, j int) bool
	// Each of these is nil if the domain lacks the ability behind it.
	value       func(i, j int, z *big.Rat) *big.Rat
	infSign     func(i, j int) int
	isImage     func(i, j int, r *big.Rat) bool
	coordinates func(i, j int) []domain.Coordinate
	contains    func(i, j int, r *big.Rat) bool
	recovered   func(i, j int) *big.Rat
	text        func(i, j int) string
}

// NewAnswer returns x, which took that long to compute in d, as an answer.
func NewAnswer[E any](d domain.Semiring[E], x matrix.Dense[E], elapsed time.Duration) Answer {
	a := Answer{rows: x.Rows(), cols: x.Cols(), elapsed: elapsed, accuracy: d.Properties().Accuracy}
	a.floating, a.entries = isFloating(d), x
	a.equal = func(other Answer) func(i, j int) bool {
		y, alike := other.entries.(matrix.Dense[E])
		if !alike {
			return nil
		}
		return func(i, j int) bool { return d.Equal(x.At(i, j), y.At(i, j)) }
	}
	if coordinates := domain.CoordinatesIn(d); coordinates != nil {
		a.coordinates = func(i, j int) []domain.Coordinate { return coordinates(x.At(i, j)) }
	}
	if encloser, ok := domain.AsEncloser(d); ok {
		a.contains = func(i, j int, r *big.Rat) bool { return encloser.Contains(x.At(i, j), r) }
	}
	if recoverer, ok := domain.AsRecoverer(d); ok {
		a.recovered = func(i, j int) *big.Rat { return recoverer.Recover(x.At(i, j)) }
	}
	if numbers, ok := domain.AsReal(d); ok {
		a.value = func(i, j int, z *big.Rat) *big.Rat { return numbers.Rat(x.At(i, j), z) }
	}
	if numeric, ok := semiring.AsNumeric(d); ok {
		line := numeric.Numbers()
		a.infSign = func(i, j int) int { return line.InfSign(x.At(i, j)) }
	}
	if embedding, ok := domain.AsEmbedding(d); ok {
		a.isImage = func(i, j int, r *big.Rat) bool {
			image, err := embedding.FromRat(r)
			return err == nil && d.Equal(image, x.At(i, j))
		}
	}
	if text, ok := domain.AsText(d); ok {
		a.text = func(i, j int) string { return text.Format(x.At(i, j)) }
	}
	return a
}

func isFloating[E any](d domain.Semiring[E]) bool {
	if numeric, ok := semiring.AsNumeric(d); ok {
		d = numeric.Numbers()
	} else if linear, ok := semiring.AsLinear(d); ok {
		d = linear.Ring()
	}
	return domain.Has(d, domain.AbilityScaler) || domain.Has(d, domain.AbilityHuller)
}

// Trusted returns a as an answer that is believed to so many digits, without a proof.
func (a Answer) Trusted(digits int) Answer {
	a.estimated = new(Digits(digits))
	return a
}

// Dims returns the numbers of rows and columns.
func (a Answer) Dims() (rows, cols int) { return a.rows, a.cols }

// Coordinates returns the real numbers that an entry is made of, or nil for a residue.
// Bounds are nil where it is infinite.
func (a Answer) Coordinates(i, j int) []domain.Coordinate {
	if a.coordinates == nil {
		return nil
	}
	return a.coordinates(i, j)
}

// Text returns an entry as its domain writes it, or "" if that has no text.
func (a Answer) Text(i, j int) string {
	if a.text == nil {
		return ""
	}
	return a.text(i, j)
}

// checkMeasurable refuses an answer whose error could not be told from a wrong value.
func (a Answer) checkMeasurable(truth Answer) error {
	const abilities = "domain.Real or domain.Composite"
	switch {
	case a.coordinates != nil && truth.coordinates != nil:
	case truth.accuracy != domain.Exact:
		return fmt.Errorf("%w: its values can only be measured against an exact reference", errors.ErrUnsupported)
	case a.accuracy == domain.Rounded:
		return fmt.Errorf("%w: to count digits, both it and the reference must give their numbers, as a %s", errors.ErrUnsupported, abilities)
	case a.isResidueOf(truth) || a.text != nil && truth.text != nil || a.equal != nil && a.equal(truth) != nil:
	default:
		return fmt.Errorf("%w: it shares no numbers, text or element type with the reference; make it a %s", errors.ErrUnsupported, abilities)
	}
	return nil
}

// isResidueOf reports whether the rationals of truth map into the domain of a, and not back.
func (a Answer) isResidueOf(truth Answer) bool {
	return a.value == nil && truth.value != nil && (a.contains != nil || a.isImage != nil)
}

func (a Answer) claim() domain.Claim {
	if a.estimated != nil {
		return domain.ClaimEstimated
	}
	return a.accuracy.Claim()
}

// known returns the digits that a reference has.
func (a Answer) known(ctx context.Context) Digits {
	switch {
	case a.estimated != nil:
		return *a.estimated
	case a.accuracy == domain.Exact:
		return exactDigits
	}
	digits, _ := measure(ctx, a, a).digits()
	return digits
}

// length returns the most decimal digits that the fractions of an entry have.
func (a Answer) length() int { return int(float64(a.numberBits(0)) / digitBits) }

// numberBits returns the length of the longest entry, for a domain of that precision or 0.
func (a Answer) numberBits(precision float64) (longest int) {
	for k := range a.rows * a.cols {
		bits := 0
		for _, c := range a.Coordinates(k/a.cols, k%a.cols) {
			for _, bound := range []*big.Rat{c.Lo, c.Hi} {
				if a.floating && precision > 0 {
					bits += int(math.Ceil(precision))
				} else if bound != nil {
					bits += bound.Num().BitLen() + bound.Denom().BitLen()
				}
				if c.Lo == c.Hi {
					break
				}
			}
		}
		if a.coordinates == nil {
			numeral, _, _ := strings.Cut(a.Text(k/a.cols, k%a.cols), "+O(")
			bits = int(math.Ceil(float64(len(numeral)) * digitBits))
		}
		longest = max(longest, bits)
	}
	return longest
}
