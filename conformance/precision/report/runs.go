package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/uninum/uninum/conformance/precision"
)

const (
	digitsPerBit = math.Ln2 / math.Ln10
	// maxFigure bounds the counts of bits and digits that are read or drawn.
	maxFigure = 1e12
)

func answered(run precision.Run) bool { return run.Status == precision.OK }

// isResidue is true of p-adic numbers too. Their digits are all or none.
func isResidue(run precision.Run) bool { return run.Agrees != nil || run.Recovered != nil }

// gained returns the digits of the answer that the run gives. Residues that only agree
// with it give none, though they are exact.
func gained(run precision.Run) precision.Digits {
	if run.Recovered != nil && !*run.Recovered {
		return 0
	}
	return run.Digits
}

// contradicts reports whether the run claims something that the reference refutes.
func contradicts(run precision.Run) bool {
	return run.Contains != nil && !*run.Contains || run.Agrees != nil && !*run.Agrees
}

// carried returns the decimal digits of the run's arithmetic.
func carried(run precision.Run) float64 { return run.Bits * digitsPerBit }

func family(run precision.Run) string { return cmp.Or(run.Family, run.Domain) }

func familyAndMethod(run precision.Run) [2]string { return [2]string{family(run), run.Method} }

func filter(runs []precision.Run, keep func(precision.Run) bool) []precision.Run {
	return slices.DeleteFunc(slices.Clone(runs), func(run precision.Run) bool { return !keep(run) })
}

// groupBy keeps the order of the items, and orders groups by their first items.
func groupBy[T any, K comparable](items []T, key func(T) K) (groups [][]T) {
	places := map[K]int{}
	for _, item := range items {
		i, known := places[key(item)]
		if !known {
			i, groups = len(groups), append(groups, nil)
			places[key(item)] = i
		}
		groups[i] = append(groups[i], item)
	}
	return groups
}

func hasManyMethods(r precision.Report) bool {
	return slices.ContainsFunc(r.Runs, func(run precision.Run) bool { return run.Method != r.Runs[0].Method })
}

// withMethod adds the method to a name, if that tells the report's runs apart.
func withMethod(r precision.Report, name, method string) string {
	if hasManyMethods(r) {
		name += ", " + method
	}
	return plain(name)
}

// compareBools puts false first.
func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
