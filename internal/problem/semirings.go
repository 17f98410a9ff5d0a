package problem

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/semiring"
)

const (
	plusTimes   = "plus-times"
	boolean     = "boolean"
	nonnegative = "nonnegative"
	logSumExp   = "log-sum-exp"
)

// An adapter builds a semiring on the elements of a domain, from the parameters that
// follow its name.
type adapter[E any] struct {
	names.Item
	// parameters lists how many it may have.
	parameters []int
	over       func(line domain.Extended[E], parameters []string) (semiring.Numeric[E], error)
}

// adapters has no function for plus-times and boolean, which need no order.
func adapters[E any]() []adapter[E] {
	const ordered = "a real domain, or intervals"
	none := []int{0}
	onLine := func(op domain.PathOp) func(domain.Extended[E], []string) (semiring.Numeric[E], error) {
		return func(line domain.Extended[E], _ []string) (semiring.Numeric[E], error) {
			return semiring.ForOp(line, op), nil
		}
	}
	return []adapter[E]{
		{names.New(plusTimes, "the domain's own + and ×, with a* = 1/(1 − a)", "any domain"), none, nil},
		{names.New(nonnegative, "the same on a ≥ 0, with a* only for a < 1", ordered), none,
			func(line domain.Extended[E], _ []string) (semiring.Numeric[E], error) {
				return semiring.Nonnegative(line)
			}},
		{names.New("min-plus", "shortest paths", ordered), none, onLine(domain.MinPlus)},
		{names.New("max-plus", "longest paths", ordered), none, onLine(domain.MaxPlus)},
		{names.New("max-times", "most reliable paths, on a ≥ 0", ordered), none, onLine(domain.MaxTimes)},
		{names.New("max-min:LO:HI", "widest paths; without the ends, on the whole line", ordered), []int{0, 2}, maxMin[E]},
		{names.New(logSumExp+":H", "the dequantization, which tends to max-plus as H falls", "a real domain that rounds"), []int{1}, dequantized[E]},
		{names.New(boolean, "reachability; any nonzero entry is an edge", "any domain"), none, nil},
	}
}

func maxMin[E any](line domain.Extended[E], parameters []string) (semiring.Numeric[E], error) {
	whole := semiring.MaxMin(line)
	if len(parameters) == 0 {
		return whole, nil
	}
	text, _ := domain.AsText(whole)
	lo, loErr := text.Parse(parameters[0])
	hi, hiErr := text.Parse(parameters[1])
	if err := cmp.Or(loErr, hiErr); err != nil {
		return nil, err
	}
	return semiring.MaxMinOn(line, lo, hi)
}

func dequantized[E any](line domain.Extended[E], parameters []string) (semiring.Numeric[E], error) {
	h, err := rational.Field().Parse(parameters[0])
	if err != nil {
		return nil, err
	}
	return semiring.LogSumExp(line, h.Big(nil))
}

// An extension builds a semiring on another. Those without a function commute with
// the others, and have their own place in a [recipe].
type extension struct {
	names.Item
	over func(s semiring.Closed[erased.Element], size int) (erased.Domain, error)
}

func extensions() []extension {
	const selects = "min-plus, max-plus, max-times, max-min or boolean"
	return []extension{
		{names.New("complete/S", "S with a top element, so that every closure exists", "any S but plus-times"), nil},
		{names.New("interval/S", "the weak interval extension: exact bounds for weights such as [1,2]", "any S but plus-times"),
			func(s semiring.Closed[erased.Element], _ int) (erased.Domain, error) {
				return erased.Built(semiring.WeakIntervals(s))
			}},
		{names.New("block:K/S", "K×K matrices over S; input and output are cut into such blocks", "any S"), nil},
		{names.New("best:K/S", "the K best weights of walks, printed as 3|3|5", selects),
			func(s semiring.Closed[erased.Element], k int) (erased.Domain, error) {
				return erased.Built(semiring.Best(s, k))
			}},
		{names.New("count/S", "the best weight and how many walks have it, printed as 3#2", "min-plus, max-plus or max-times"),
			func(s semiring.Closed[erased.Element], _ int) (erased.Domain, error) {
				return erased.Built(semiring.Tallies(s))
			}},
	}
}

// Semirings describes every semiring.
func Semirings() []names.Item {
	return append(names.Items(adapters[float64]()), names.Items(extensions())...)
}

// IsSemiring reports whether name is that of a semiring.
func IsSemiring(name string) bool {
	_, err := parseSemiring(name)
	return err == nil
}

// A recipe is a semiring's name taken apart. The completion goes innermost, and
// blocks go outermost, since entries and bounds each have their own top.
type recipe struct {
	base       string
	parameters []string
	complete   bool
	// layers go from the inside out.
	layers []layer
	// block is 0 if there are no blocks.
	block int
}

type layer struct {
	extension
	size int
}

func parseSemiring(name string) (recipe, error) {
	if strings.Count(name, "/") > limit.Nesting.Int() {
		return recipe{}, fmt.Errorf("the nesting of the semiring is %w", limit.Nesting.Err())
	}
	e, err := names.Find("semiring", names.Stem(name), extensions())
	if err != nil {
		parts := strings.Split(name, ":")
		if _, err := names.Find("semiring", parts[0], Semirings()); err != nil {
			return recipe{}, err
		}
		a, _ := names.Find("semiring", parts[0], adapters[float64]())
		if !slices.Contains(a.parameters, len(parts)-1) {
			return recipe{}, fmt.Errorf("bad semiring %q\nthe form is %s", name, a.Name)
		}
		return recipe{base: parts[0], parameters: parts[1:]}, nil
	}
	head, rest, nested := strings.Cut(name, "/")
	_, number, sized := strings.Cut(head, ":")
	size, sizeErr := strconv.ParseUint(number, 10, 16)
	if !nested || sized != strings.Contains(e.Name, ":") || sized && (sizeErr != nil || size == 0) {
		return recipe{}, fmt.Errorf("bad semiring %q\nthe form is %s", name, e.Name)
	}
	r, err := parseSemiring(rest)
	switch names.Stem(e.Name) {
	case "complete":
		r.complete = true
	case "block":
		r.block = min(max(r.block, 1)*int(size), math.MaxInt16)
	default:
		r.layers = append(r.layers, layer{e, int(size)})
	}
	return r, err
}

// build returns the innermost semiring of a recipe other than boolean.
func build[E any](d domain.Semiring[E], r recipe) (semiring.Closed[E], error) {
	if r.base == plusTimes {
		ring, ok := domain.AsRing(d)
		if !ok || r.complete {
			return nil, fmt.Errorf("%w: only a positive semiring has a completion\ntry complete/nonnegative", errors.ErrUnsupported)
		}
		return semiring.PlusTimes(ring), nil
	}
	line, ok := domain.AsExtended(d)
	if !ok {
		return nil, domain.Lacks(d, domain.AbilityOrdered)
	}
	a, _ := names.Find("semiring", r.base, adapters[E]())
	s, err := a.over(line, r.parameters)
	if err == nil && r.complete {
		s = semiring.Complete(s)
	}
	return s, err
}
