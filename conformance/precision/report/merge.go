package report

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/conformance/precision"
)

// Merge joins reports whose problems have the same checksum and shape, and refuses
// any others. Runs are ordered by family, precision and method. Of several with the
// same domain and method, the quickest that has an answer is kept. The reference is
// of the weakest kind among the reports. If all that ask for digits ask for the same,
// the result answers that need from all the runs; otherwise it has none.
func Merge(reports ...precision.Report) (precision.Report, error) {
	if len(reports) == 0 {
		return precision.Report{}, errors.New("no report to merge")
	}
	for _, r := range reports {
		if err := checkSame(reports[0].Problem, r.Problem); err != nil {
			return precision.Report{}, err
		}
	}
	// Within a kind, the longest reference is the one that all runs can be shown beside.
	base := slices.MaxFunc(reports, func(a, b precision.Report) int {
		return cmp.Or(weakness(a.Reference)-weakness(b.Reference), cmp.Compare(a.Reference.Digits, b.Reference.Digits))
	})
	merged := precision.Report{Format: precision.FormatVersion, Problem: base.Problem, Reference: base.Reference}
	var needs []int
	for _, r := range reports {
		samePlaces := slices.EqualFunc(r.Problem.Sample, base.Problem.Sample, func(a, b precision.Place) bool {
			return a.Row == b.Row && a.Col == b.Col
		})
		for _, run := range r.Runs {
			if !samePlaces {
				run.Sample = nil
			}
			merged.Runs = append(merged.Runs, run)
		}
		for _, origin := range r.Origins {
			if !slices.ContainsFunc(merged.Origins, func(known precision.Origin) bool { return sameOrigin(known, origin) }) {
				merged.Origins = append(merged.Origins, origin)
			}
		}
		if r.Need != nil && !slices.Contains(needs, r.Need.Digits) {
			needs = append(needs, r.Need.Digits)
		}
	}
	merged.Runs = withoutRepeats(merged.Runs)
	slices.SortFunc(merged.Runs, func(a, b precision.Run) int {
		return cmp.Or(cmp.Compare(family(a), family(b)), cmp.Compare(a.Bits, b.Bits), cmp.Compare(a.Method, b.Method), cmp.Compare(a.Domain, b.Domain))
	})
	if len(needs) == 1 {
		merged.Need = leastFor(needs[0], merged.Runs)
	}
	return merged, nil
}

func checkSame(a, b precision.Problem) error {
	describe := func(p precision.Problem) string {
		return fmt.Sprintf("%q (%d×%d, checksum %s)", p.Title, p.Rows, p.Cols, plain(p.Checksum))
	}
	switch {
	case b.Checksum == "":
		return fmt.Errorf("the report of %q has no checksum to tell its problem by", b.Title)
	case a.Checksum != b.Checksum || a.Rows != b.Rows || a.Cols != b.Cols:
		return fmt.Errorf("different problems: %s and %s", describe(a), describe(b))
	}
	return nil
}

func weakness(r precision.Reference) int {
	if i := slices.Index(referenceKinds, r.Kind); i >= 0 {
		return i
	}
	return len(referenceKinds)
}

func sameOrigin(a, b precision.Origin) bool {
	return a.Machine == b.Machine && slices.Equal(a.Command, b.Command) && slices.Equal(a.Versions, b.Versions)
}

func withoutRepeats(runs []precision.Run) (kept []precision.Run) {
	for _, repeats := range groupBy(runs, func(run precision.Run) [2]string { return [2]string{run.Domain, run.Method} }) {
		kept = append(kept, slices.MinFunc(repeats, func(a, b precision.Run) int {
			return cmp.Or(compareBools(!answered(a), !answered(b)), cmp.Compare(a.Elapsed, b.Elapsed))
		}))
	}
	return kept
}

// leastFor takes runs in the order of their precision.
func leastFor(digits int, runs []precision.Run) *precision.Need {
	need := &precision.Need{Digits: digits}
	var quickest precision.Run
	for _, line := range groupBy(runs, familyAndMethod) {
		choice := precision.Choice{Family: family(line[0]), Method: line[0].Method}
		i := slices.IndexFunc(line, func(run precision.Run) bool {
			return answered(run) && !contradicts(run) && gained(run) >= precision.Digits(digits)
		})
		if i >= 0 {
			if choice.Domain = line[i].Domain; need.Cheapest == nil || line[i].Elapsed < quickest.Elapsed {
				need.Cheapest, quickest = &choice, line[i]
			}
		}
		need.Least = append(need.Least, choice)
	}
	return need
}
