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
		{"hexadecimal", norm, "-0.75", "-0x3p-2", ""},
		{"small entry, by entry", agreeByEntry(65), "-1; 1e-70", "-1; 2e-70", "entry (2, 1)"},
		{"near, by entry", agreeByEntry(3), "1.0009e-70", "1e-70", ""},
		{"floats", agreeAsFloats(1e-13), "3/10 inf 0", "0.30000000000000004 inf 0", ""},
		{"floats apart", agreeAsFloats(0), "0.3", "0.30000000000000004", "ours is 0.3"},
		{"float and zero", agreeAsFloats(1e-13), "1e-300", "0", "ours is 1e-300"},
		{"NaN in floats", agreeAsFloats(1e-13), "nan", "nan", "ours is nan"},
		{"last digit off", meetsBalls(10), "1.000000001", "1.0000000001±0", ""},
		{"within the radius", meetsBalls(10), "1.0000001", "1±1e-7", ""},
		{"beyond the radius", meetsBalls(10), "1.000000102", "1±1e-7", "fewer than 9"},
		{"wide ball", meetsBalls(10), "1", "1±0.001", "too wide"},
		{"no ball", meetsBalls(10), "1", "1", "not a finite number"},
		{"shape in norm", norm, "1 2", "1; 2", "1 rows"},
	} {
		t.Run(c.name, func(t *testing.T) {
			expectError(t, c.check(literal(c.ours), literal(c.theirs)), c.want)
		})
	}
}
