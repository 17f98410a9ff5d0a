package cli

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/limit"
)

// limitFlag takes NAME=VALUE, or several with commas, and moves those limits at once.
type limitFlag struct{}

func limitNames() string {
	var all []string
	for _, l := range limit.All() {
		all = append(all, l.Name())
	}
	return strings.Join(all, ", ")
}

func (limitFlag) Set(text string) error {
	for setting := range strings.SplitSeq(text, ",") {
		if err := setLimit(setting); err != nil {
			return err
		}
	}
	return nil
}

func (limitFlag) String() string { return "" }
func (limitFlag) Type() string   { return "NAME=VALUE" }

func setLimit(setting string) error {
	name, text, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(setting, " ", "")), "=")
	for _, l := range limit.All() {
		if l.Name() != name {
			continue
		}
		if text == "max" {
			return l.Set(l.Ceiling())
		}
		value, ok := parseAmount(text)
		if !ok {
			return fmt.Errorf("give a whole number, as in %s=5000, or 1e8, 2^28, 512M, 4G or max", name)
		}
		return l.Set(value)
	}
	return fmt.Errorf("write NAME=VALUE, where NAME is one of %s", limitNames())
}

// parseAmount saturates above every ceiling. K, M, G and T are powers of 1024.
func parseAmount(text string) (int64, bool) {
	found := regexp.MustCompile(`^(2\^)?(\d+(?:\.\d+)?(?:e\+?\d{1,2})?)(?:([kmgt])(?:i?b)?)?$`).FindStringSubmatch(text)
	if found == nil {
		return 0, false
	}
	value, _ := strconv.ParseFloat(found[2], 64) // out of range, it is infinite
	if found[1] != "" {
		value = math.Exp2(value)
	}
	if found[3] != "" {
		value = math.Floor(math.Ldexp(value, 10*(1+strings.Index("kmgt", found[3]))))
	}
	return int64(min(value, 1<<62)), value == math.Floor(value)
}

func resetLimits() {
	for _, l := range limit.All() {
		l.Reset()
	}
}

// checkPrecision refuses a domain that the user named. Those that a method picks
// for itself carry guard digits, and may pass the limit.
func checkPrecision(arithmetics ...problem.Arithmetic) error {
	const rounding = 1e-6
	for _, a := range arithmetics {
		if _, bits, _ := arithmetic.FamilyOf(a.String()); int(bits*math.Ln2/math.Ln10+rounding) > limit.Precision.Int() {
			return fmt.Errorf("%v is %w", a, limit.Precision.Err())
		}
	}
	return nil
}
