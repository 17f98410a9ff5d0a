package problem

import (
	"fmt"
	"math"
	"strings"

	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/limit"
)

// CheckMemory refuses a run whose operands and result alone would pass [limit.Memory],
// with each number at its full precision. An exact number counts as one word.
func (r Request) CheckMemory(runner Runner) error {
	const word, digitBytes = 8, math.Ln10 / math.Ln2 / 8
	var bytes float64
	var what string
	switch runner := runner.(type) {
	case Digits:
		// Only the result is held to all digits: as two bounds, and as text.
		what = fmt.Sprintf("a result with %d digits", runner)
		bytes = r.operandEntries()*word + r.resultEntries()*float64(runner)*(2*digitBytes+1)
	case Arithmetic:
		name := runner.String()
		_, bits, _ := arithmetic.FamilyOf(name)
		parts := math.Exp2(float64(strings.Count(name, "interval/") + strings.Count(name, "complex/")))
		if what = "this problem in " + name; r.Semiring != "" && r.Semiring != plusTimes {
			what += " and that semiring"
		}
		bytes = max(bits/8, word) * parts * r.numbersInSemiring(r.operandEntries()+r.resultEntries())
	}
	return limit.CheckMemory(what, bytes)
}

func (r Request) operandEntries() (count float64) {
	if r.A != nil {
		count += float64(r.A.Len())
	}
	if r.B != nil {
		count += float64(r.B.Len())
	}
	for _, values := range r.Arguments {
		for _, value := range values {
			if value.Table != nil {
				count += float64(value.Table.Len())
			}
		}
	}
	return count
}

// resultEntries is a lower bound. A result that is past [limit.Entries] counts as none,
// since its refusal comes with better advice.
func (r Request) resultEntries() float64 {
	if r.A == nil {
		return 1
	}
	rows, cols := r.A.Dims()
	n, sides := float64(cols), 0
	if r.Toeplitz {
		n = float64(max(rows, cols))
	}
	switch {
	case r.B != nil:
		_, sides = r.B.Dims()
	case r.Problem == "inverse" || r.Problem == bellmanName || r.Graph != nil && r.From == nil && r.To == nil:
		sides = int(n)
	case r.Problem == solveName || r.Graph != nil && (r.From == nil || r.To == nil):
		sides = 1
	}
	if count := n * float64(sides); count <= float64(limit.Entries.Value()) {
		return count
	}
	return 0
}

// numbersInSemiring returns how many numbers of the domain that many entries take.
func (r Request) numbersInSemiring(entries float64) float64 {
	how, err := parseSemiring(r.Semiring)
	if err != nil {
		return entries
	}
	for _, l := range how.layers {
		if l.size == 0 {
			entries *= 2 // two bounds, or a weight and its count
		}
	}
	return entries
}
