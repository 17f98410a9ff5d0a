package conformance_test

import (
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/square"
	"github.com/uninum/uninum/conformance"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

type element = erased.Element

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func lineOf(t *testing.T, name string) domain.Extended[element] {
	line, _ := domain.AsExtended(named(t, name))
	return line
}

func numericSemirings(line domain.Extended[element]) []semiring.Numeric[element] {
	all := []semiring.Numeric[element]{
		semiring.MaxTimes(line), must(semiring.MaxMinOn(line, line.Zero(), line.One())), must(semiring.Nonnegative(line)),
	}
	if line.Properties().Accuracy == domain.Rounded {
		all = append(all, must(semiring.LogSumExp(line, big.NewRat(1, 8))))
	}
	return all
}

// runOn runs the suite on the given elements, which are few so that they often tie.
func runOn(t *testing.T, s erased.Domain, elements *rapid.Generator[element]) {
	t.Run(subtestName(s), func(t *testing.T) {
		t.Parallel()
		conformance.Run(t, s, conformance.Elements(elements))
	})
}

func spelled(s erased.Domain, texts string) *rapid.Generator[element] {
	text, _ := domain.AsText(s)
	var values []element
	for spelling := range strings.FieldsSeq(texts) {
		values = append(values, must(text.Parse(spelling)))
	}
	return rapid.SampledFrom(values)
}

func TestSemiringsOnNumbers(t *testing.T) {
	for _, name := range []string{"rational", "float64", "fixed-slash:32"} {
		line := lineOf(t, name)
		all := numericSemirings(line)
		for _, s := range all {
			run(t, s)
		}
		if name == "fixed-slash:32" || testing.Short() {
			continue
		}
		for _, s := range append(all, semiring.MinPlus(line), semiring.MaxPlus(line)) {
			run(t, semiring.Complete(s))
			run(t, erased.Erase(must(semiring.WeakIntervals(s))))
		}
	}
}

func TestSemiringsOnSemirings(t *testing.T) {
	line := lineOf(t, "rational")
	shortest, widest, sums := semiring.MinPlus(line), semiring.MaxMin(line), must(semiring.Nonnegative(line))
	for s, texts := range map[erased.Domain]string{
		erased.Erase(must(semiring.WeakIntervals(semiring.Complete(shortest)))): "[0,1] [-1,2] [1,inf] [-inf,0] 2",
		erased.Erase(must(semiring.WeakIntervals(sums))):                        "[0,1/2] [1/3,1/2] [1/4,3]",
		erased.Erase(must(semiring.StrongIntervals(shortest))):                  "[0,1] [-1,2] [1,3] 2",
		erased.Erase(must(semiring.Best(shortest, 3))):                          "0 1|1 1|2|5 2|3 -1|4",
		erased.Erase(must(semiring.Best(widest, 4))):                            "0 1|1 5|2|1 inf|3",
		erased.Erase(must(semiring.Best(semiring.Complete(shortest), 2))):       "0 1|1 -1|4 -inf",
		erased.Erase(must(semiring.Tallies(shortest))):                          "0 0#2 1#3 1#inf 2 -1#2",
	} {
		runOn(t, s, spelled(s, texts))
	}
	for _, base := range []semiring.Closed[element]{shortest, widest} {
		weights := spelled(base, "-1 0 1 2")
		runOn(t, erased.Erase(must(semiring.Routes(base))), rapid.Custom(func(t *rapid.T) element {
			return semiring.Route[element]{Weight: weights.Draw(t, "weight"), Edges: rapid.Int32Range(1, 2).Draw(t, "edges"), Parent: rapid.Int32Range(0, 2).Draw(t, "parent")}
		}))
	}
	ring, _ := domain.AsRing(line)
	for _, base := range []semiring.Closed[element]{shortest, sums, semiring.PlusTimes(ring)} {
		blocks, entries := must(square.Over(base, 2)), spelled(base, "0 1/3 1/4 1 2")
		runOn(t, erased.Erase(blocks), rapid.Custom(func(t *rapid.T) element {
			cut := must(blocks.Cut(matrix.Generate(2, 2, func(int, int) element { return entries.Draw(t, "entry") })))
			return matrix.ToDense(cut, blocks.Zero()).At(0, 0)
		}))
		counting, _ := semiring.Counting(base)
		run(t, counting)
	}
}
