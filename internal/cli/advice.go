package cli

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/matrix"
)

// advise adds what to try to the error of a computation, whose result names only
// its domain and what it would have claimed.
func advise(err error, failed problem.Result, r problem.Request) error {
	_, atPivot := errors.AsType[*domain.PivotError](err)
	_, atCycle := errors.AsType[*domain.CycleError](err)
	_, spent := errors.AsType[*budget.Error](err)
	rounds := failed.Kind != domain.ClaimExact && r.Expression == nil && r.Spec == nil && !strings.Contains(r.Semiring, "log-sum-exp")
	exact := arithmetic.ExactKin(failed.Domain)
	reader := domainOfEntry(err, failed.Domain)
	var advice string
	switch {
	case strings.Contains(err.Error(), "\n"):
		return err
	case errors.Is(err, limit.Memory.Err()) || errors.Is(err, limit.Precision.Err()):
		return err
	case errors.Is(err, domain.ErrInexact):
		advice = "try --digits 30, or a domain that rounds"
	case errors.Is(err, domain.ErrLimit) && r.Expression != nil && failed.Domain == problem.DefaultDomain && digitsServe(r.Expression):
		advice = "try --digits 30"
	case errors.Is(err, domain.ErrOverflow) && r.Expression != nil && !digitsServe(r.Expression):
		return err
	case errors.Is(err, domain.ErrOverflow) && r.Expression != nil && r.Expression.Needs()&formula.Functions != 0:
		advice = "try --digits 30"
	case errors.Is(err, domain.ErrOverflow) && failed.Domain != "" && !strings.Contains(failed.Domain, "bigfloat") && !strings.Contains(err.Error(), "degree"):
		advice = "try a domain of wider range, such as -d " + exact
	case spent:
		advice = "try a greater --max-evaluations, less accuracy or another method"
	case reader != "":
		advice = "for such entries try -d " + reader
	case r.Spec != nil:
		return err
	case errors.Is(err, matrix.ErrTooLarge) && r.Graph != nil && r.From == nil && r.To == nil:
		advice = "give --from or --to"
	case errors.Is(err, matrix.ErrTooLarge) && r.Toeplitz && r.Method == problem.DefaultMethod:
		advice = "try -m levinson with more precision, or in intervals"
	case errors.Is(err, domain.ErrNotConverged):
		advice = "try a direct method, or other values of --start, --tolerance and --max-steps"
	case errors.Is(err, matrix.ErrStructure) || errors.Is(err, matrix.ErrTooLarge) && r.Method != problem.DefaultMethod:
		advice = "try -m auto"
	case errors.Is(err, errors.ErrUnsupported):
		advice = "uninum list says what goes together"
	case atPivot && !atCycle && r.Method != problem.DefaultMethod:
		advice = "an answer may still exist: try -m auto"
	case atCycle && r.B != nil && r.Method != problem.DefaultMethod:
		advice = "if that cycle does not lead to B there is an answer: try -m auto"
	case rounds && failed.Kind == domain.ClaimCertified && errors.Is(err, domain.ErrUndecidable):
		advice = "try more precision or narrower data, or for data without intervals -d " + exact
	case rounds && (errors.Is(err, domain.ErrUndefined) && failed.Kind != domain.ClaimCertified || errors.Is(err, domain.ErrUndecidable)):
		advice = "rounding may be the cause: try -d " + exact
	case atCycle:
		advice = "check the signs of those weights, or see which pairs it affects with -s complete/" + r.Semiring
	case errors.Is(err, domain.ErrNoQuotient) && strings.HasPrefix(failed.Domain, "poly/"):
		advice = "try -d ratfunc" + strings.TrimPrefix(exact, "poly")
	case errors.Is(err, domain.ErrNoQuotient) || errors.Is(err, domain.ErrNotElement) && failed.Domain == "integer":
		advice = "try -d " + exact
	case r.Expression != nil && r.Expression.Needs() == formula.Functions && strings.Contains(err.Error(), "undefined") && !strings.HasPrefix(failed.Domain, "complex/") && hasComplexValue(r.Expression):
		advice = "for a complex value, add 0i to the expression or use a complex domain"
	default:
		return err
	}
	return fmt.Errorf("%w\n%s", err, advice)
}

var refusedEntryPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"([^"]+)" is not a number$`) })

// domainOfEntry names a domain that reads the entry which the rationals refused, if one does.
func domainOfEntry(err error, tried string) string {
	match := refusedEntryPattern().FindStringSubmatch(err.Error())
	if match == nil || tried != problem.DefaultDomain || !errors.Is(err, domain.ErrSyntax) {
		return ""
	}
	for _, name := range []string{"interval/rational", "poly/rational", "ratfunc/rational"} {
		a, _ := problem.ParseDomain(name)
		text, _ := domain.AsText(a.Domain)
		if _, err := text.Parse(match[1]); err == nil {
			return name
		}
	}
	return ""
}

// digitsServe reports whether the value of f lies within the range of big floats.
func digitsServe(f *formula.Formula) bool {
	zero, err := rehearse("complex/bigfloat:128", f)
	return !zero && err == nil
}

func hasComplexValue(f *formula.Formula) bool {
	_, err := rehearse("complex/interval/bigfloat:128", f)
	return err == nil
}

// rehearse evaluates f briefly in another domain, so that advice is given only if it helps.
func rehearse(name string, f *formula.Formula) (zero bool, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	a, _ := problem.ParseDomain(name)
	value, err := formula.Evaluate(ctx, a.Domain, f)
	return err == nil && a.IsZero(value), err
}
