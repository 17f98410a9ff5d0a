package formula

import (
	"slices"

	"github.com/uninum/uninum/domain"
)

// visit calls do once on each part of f that is not yet seen.
func (f *Formula) visit(seen map[*Formula]bool, do func(part *Formula)) {
	if seen[f] {
		return
	}
	seen[f] = true
	do(f)
	for _, arg := range f.args {
		arg.visit(seen, do)
	}
}

// Variables returns the names in f that have no value, in order.
func (f *Formula) Variables() []string {
	var names []string
	f.visit(map[*Formula]bool{}, func(part *Formula) {
		if part.kind == symbol && part.text != "i" && domain.InfinitySign(part.text) == 0 {
			names = append(names, part.text)
		}
	})
	slices.Sort(names)
	return slices.Compact(names)
}

// HasSpecial reports whether f calls a function that [domain.Function.IsSpecial].
func (f *Formula) HasSpecial() (found bool) {
	f.visit(map[*Formula]bool{}, func(part *Formula) {
		found = found || part.kind == gammaRatio || part.kind == call && domain.Function(part.text).IsSpecial()
	})
	return found
}

// Infinity returns 1 or −1 if f is written as +∞ or −∞, and otherwise 0.
func (f *Formula) Infinity() int {
	switch f.kind {
	case symbol:
		return domain.InfinitySign(f.text)
	case negation:
		return -f.args[0].Infinity()
	}
	return 0
}

// Degree bounds the total degree of f in the variables, if it is written as a
// polynomial in them, of a degree below 2³⁰.
func (f *Formula) Degree(variables ...string) (degree int, ok bool) {
	const none = 1 << 30
	known := map[*Formula]int64{}
	var of func(*Formula) int64
	of = func(part *Formula) (n int64) {
		if n, ok := known[part]; ok {
			return n
		}
		for _, arg := range part.args {
			n = max(n, of(arg))
		}
		switch {
		case part.kind == symbol && slices.Contains(variables, part.text):
			n = 1
		case n == 0 || part.kind == sum || part.kind == difference || part.kind == negation:
		case part.kind == product:
			n = of(part.args[0]) + of(part.args[1])
		case part.kind == power && part.exponent != nil && part.exponent.Sign() >= 0 && part.exponent.BitLen() < 31:
			n *= part.exponent.Int64()
		case part.kind == polynomial && !slices.ContainsFunc(part.args[:len(part.args)-1], func(a *Formula) bool { return of(a) > 0 }):
			n *= int64(part.degree)
		case part.kind != quotient || of(part.args[1]) > 0:
			n = none
		}
		known[part] = min(n, none)
		return known[part]
	}
	n := of(f)
	return int(n), n < none
}
