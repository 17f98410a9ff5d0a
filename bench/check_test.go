package main

import (
	"strings"
	"testing"
)

// literal reads a matrix such as "1 2; 3 4".
func literal(text string) [][]string {
	var rows [][]string
	for line := range strings.SplitSeq(text, ";") {
		rows = append(rows, strings.Fields(line))
	}
	return rows
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want %q", err, want)
	}
}

func TestChecks(t *testing.T) {
	norm := agreeInNorm(65)
	onePlusTenToMinus := func(k int) string { return "1." + strings.Repeat("0", k-1) + "1" }
	for _, c := range []struct {
		name               string
		check              check
		ours, theirs, want string
	}{
		{"spellings", exactlyEqual, "-3/4 1.25e-7; inf 2", "-0.75 1/8000000; inf 2.0", ""},
		{"tiny difference", exactlyEqual, "1 2; 3 " + onePlusTenToMinus(400), "1 2; 3 1", "entry (2, 2)"},
		{"transposed", exactlyEqual, "1 2; 3 4", "1 3; 2 4", "entry (1, 2)"},
		{"opposite infinities", exactlyEqual, "inf", "-inf", "ours is inf"},
		{"infinite and huge", exactlyEqual, "1e400", "inf", "the peer's is inf"},
		{"NaN", exactlyEqual, "nan", "nan", "not a finite number"},
		{"missing row", exactlyEqual, "1", "1; 2", "1 rows"},
		{"missing entry", exactlyEqual, "1 2; 3", "1 2; 3 4", "row 2"},
		{"empty", exactlyEqual, "", "", "empty"},
		{"66 digits", norm, onePlusTenToMinus(66), "1", ""},
		{"64 digits, above", norm, onePlusTenToMinus(64), "1", "fewer than 65"},
		{"64 digits, below", norm, "-" + onePlusTenToMinus(64), "-1", "fewer than 65"},
		{"small entry", norm, "-1; 1e-70", "-1; 2e-70", ""},
		{"small norm", norm, "1e-400", "2e-400", "fewer than 65"},
		{"zero norm", norm, "1e-400", "0", "fewer than 65"},
		{"infinite in norm", norm, "inf", "inf", "not a finite number"},
		{"shape in norm", norm, "1 2", "1; 2", "1 rows"},
	} {
		t.Run(c.name, func(t *testing.T) {
			expectError(t, c.check(literal(c.ours), literal(c.theirs)), c.want)
		})
	}
}
