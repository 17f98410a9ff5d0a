package conformance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/conformance"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/semiring"
)

// Domains are tested by name, behind the erased type. That tests its forwarding as
// well, and compiles the suite once instead of once for each element type.
const (
	withSemirings = `integer rational int64 mod:12 mod:1000003 float32 float64 bigfloat:2 bigfloat:128 bigfloat:64:down decimal:34
		approx:1e-18 fixed-slash:32 padic:7:40 interval/float64 complex/float64 poly/rational ratfunc/mod:101`
	alone = `mod:2 mod:2^52-47 mod:2^52+21 mod:2^63 mod:2^64-59 mod:2^64-1 mod:2^127-1 mod:6*(2^127-1)
		bigfloat:24 bigfloat:53 bigfloat:64 bigfloat:256 bigfloat:1000
		bigfloat:2:down bigfloat:2:up bigfloat:2:zero bigfloat:2:away bigfloat:64:up bigfloat:64:zero bigfloat:64:away
		decimal:1 decimal:100 decimal:5:down decimal:1:ericlagergren decimal:34:ericlagergren decimal:100:ericlagergren decimal:5:ericlagergren:away
		approx:1e-18:rel approx:0.1 fixed-slash:3 floating-slash:5 floating-slash:200 padic:2:3
		interval/float32 interval/bigfloat:3 interval/bigfloat:200 interval/decimal:20 interval/decimal:20:ericlagergren interval/rational
		complex/rational complex/integer complex/approx:1e-18 complex/bigfloat:128 complex/decimal:20 complex/interval/bigfloat:64
		poly/poly/integer poly/mod:12 poly/complex/float64 poly/interval/float64 ratfunc/rational`
)

// subtestName has no slash, so that -run finds each law at one depth.
func subtestName(d fmt.Stringer) string { return strings.ReplaceAll(d.String(), "/", " of ") }

func run[E any](t *testing.T, d domain.Semiring[E]) {
	t.Run(subtestName(d), func(t *testing.T) {
		t.Parallel()
		conformance.Run(t, d)
	})
}

func named(t *testing.T, name string) erased.Domain {
	d, err := arithmetic.Parse(name)
	require.NoError(t, err)
	return d
}

func runPaths[E any](t *testing.T, line domain.Extended[E]) {
	run(t, semiring.MinPlus(line))
	run(t, semiring.MaxPlus(line))
	run(t, semiring.MaxMin(line))
}

func TestDomains(t *testing.T) {
	list := withSemirings
	if !testing.Short() {
		list += " " + alone
	}
	for name := range strings.FieldsSeq(list) {
		run(t, named(t, name))
	}
}

func TestSemirings(t *testing.T) {
	if testing.Short() {
		t.Skip("the domains beneath them are tested")
	}
	for name := range strings.FieldsSeq(withSemirings) {
		d := named(t, name)
		ring, _ := domain.AsRing(d)
		run(t, semiring.PlusTimes(ring))
		if line, ok := domain.AsExtended(d); ok {
			runPaths(t, line)
		}
	}
	run(t, semiring.Boolean())
}

func TestExtendedDomainsAndTropicalPolynomials(t *testing.T) {
	for _, name := range []string{"rational", "float32"} {
		line, _ := domain.AsExtended(named(t, name))
		extended, _ := domain.AsExtended(erased.Erase(semiring.Extend(line)))
		run(t, extended)
		runPaths(t, extended)
		if name == "rational" {
			run(t, erased.Erase(poly.Over(semiring.MinPlus(line), "x")))
		}
	}
}
