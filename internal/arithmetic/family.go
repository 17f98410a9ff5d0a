package arithmetic

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/bigfloat/decimal/ericlagergren"
	"github.com/uninum/uninum/domain/padic"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/rational/slash"
	"github.com/uninum/uninum/internal/magnitude"
)

// Family is the domains whose names differ only in one number, their precision.
type Family struct {
	// Name is theirs without that number: "interval/bigfloat", "padic:7", "float".
	Name string
	// Least and Most bound the number, of which each unit is worth UnitBits.
	Least, Most int
	UnitBits    float64
	// before and after stand round the number.
	before, after string
}

const (
	machineFamily = "float"
	digitBits     = math.Ln10 / math.Ln2
)

// At returns the name of a member. For approx, the number is that of decimal places.
// The machine's floats are numbered 1 and 2.
func (f Family) At(precision int) string {
	if f.isMachine() {
		precision *= 32
	}
	return f.before + strconv.Itoa(precision) + f.after
}

func (f Family) isMachine() bool {
	return f.Name == machineFamily || strings.HasSuffix(f.Name, "/"+machineFamily)
}

// FamilyOf returns the family of a domain's name, or of a family's. The bits are the
// domain's precision, and 0 for a family. It reports false if there is no such family.
func FamilyOf(name string) (f Family, bits float64, ok bool) {
	cut := strings.LastIndex(name, "/") + 1
	if at := strings.Index(name, "approx:"); at >= 0 {
		cut = at // its error may be a fraction
	}
	outer, words, at := name[:cut], strings.Split(name[cut:], ":"), 1
	f = Family{Least: 1, UnitBits: 1}
	switch words[0] {
	case machineFamily, "float32", "float64":
		f = Family{Name: outer + machineFamily, Least: 1, Most: 2, UnitBits: 26, before: outer + machineFamily}
		return f, map[string]float64{"float32": 24, "float64": 53}[words[0]], len(words) == 1
	case "bigfloat":
		f.Least, f.Most = bigfloat.MinBits, bigfloat.MaxBits
	case "decimal":
		if f.Most, f.UnitBits = decimal.MaxDigits, digitBits; slices.Contains(words, "ericlagergren") {
			f.Most = ericlagergren.MaxDigits
		}
	case "fixed-slash":
		f.Least, f.Most, f.UnitBits = slash.MinBits, slash.MaxBits, 2
	case "floating-slash":
		f.Least, f.Most = slash.MinBits, slash.MaxBits
	case "approx":
		f.Most, f.UnitBits = decimal.MaxDigits, digitBits
	case "padic":
		if len(words) < 2 {
			return f, 0, false
		}
		prime, err := wholeNumber(words[1], "")
		if err != nil {
			return f, 0, false
		}
		at, f.UnitBits, f.Most = 2, magnitude.Log2Int(prime), padic.MaxBits/prime.BitLen()
	default:
		return f, 0, false
	}
	if len(words) > at {
		if number, err := rational.Field().Parse(words[at]); err == nil && number.Sign() > 0 {
			units, _ := number.Big(nil).Float64()
			if bits = units * f.UnitBits; words[0] == "approx" {
				bits = max(1, -magnitude.Log2(number.Big(nil)))
			}
			words = slices.Delete(words, at, at+1)
		}
	}
	f.Name, f.before = outer+strings.Join(words, ":"), outer+strings.Join(words[:at], ":")+":"
	if f.after = f.Name[len(f.before)-1:]; words[0] == "approx" {
		f.before += "1e-"
	}
	return f, bits, true
}

// Members returns the names at those precisions, which must be in range. The
// machine's floats are both given, whatever is asked.
func (f Family) Members(precisions []int) (members []string, err error) {
	if f.isMachine() {
		precisions = []int{1, 2}
	}
	for _, p := range precisions {
		if p < f.Least || p > f.Most {
			return nil, fmt.Errorf("%s has no precision %d: its range is %d to %d", f.Name, p, f.Least, f.Most)
		}
		members = append(members, f.At(p))
	}
	return members, nil
}
