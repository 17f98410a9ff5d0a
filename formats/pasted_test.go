package formats

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var pastedForms = map[string]string{
	// MATLAB and Octave
	">> A = [1 -2, ...\n 3; % first\n 4 5 - 1i Inf];": "1 -2 3; 4 5-1i Inf",
	"[1 2 3]'":                          "1; 2; 3",
	"A =\n\n   1   2\n   3   4\n":       "1 2; 3 4",
	"A =\n  1×2 int32 row vector\n 1 2": "1 2",
	"ans =\n\n 1.0e+03 *\n\n Columns 1 through 2\n\n 1.5 0\n 2 Inf\n\n Column 3\n\n 3\n 4\n": "1.5e+03 0e+03 3e+03; 2e+03 Inf 4e+03",
	" Columns 1 and 2:\n 1 2\n Column 3:\n 3":                                                "1 2 3",
	"z =\n 1.0e-02 *\n 1.0 + 2.0i  -3.0 - 4.0i\n":                                            "1.0e-02+2.0e-02i -3.0e-02-4.0e-02i",
	// NumPy
	"array([[1., 2.],\n       [3., 4.]], dtype=float32)": "1. 2.; 3. 4.",
	"[[1 2]\n [3 4]]":                     "1 2; 3 4",
	"[[1 2\n  3]\n [4 5\n  6]]":           "1 2 3; 4 5 6",
	"[[1. +2.j 3.5-1.j]]":                 "1.+2.i 3.5-1.i",
	"np.array([True, False, -np.inf])":    "1; 0; -inf",
	"[[1,2],[3,4]]":                       "1 2; 3 4",
	"[[np.float64(0.5), Fraction(1, 3)]]": "0.5 1/3",
	// Mathematica
	"Out[3]= {{1, 2*^-3}, {1/2, 1.5`20 + 2 I}}":     "1 2e-3; 1/2 1.5+2i",
	"{-Infinity, 1/2 - (3*I)/4, I/2, -I, 1.5`*^10}": "-Infinity; 1/2-3/4i; 1/2i; -1i; 1.5e10",
	"{{Interval[{1, 2}], 1 + 2 x^2, 12\\\n 34}}":    "[1,2] 1+2*x^2 1234",
	// Maple
	"A := Matrix([[1, 2], [3, infinity]]);":            "1 2; 3 infinity",
	"Matrix(2, 2, [[1,2],[3,4]], datatype = float[8])": "1 2; 3 4",
	"Matrix(2, 3, [1,2,3,4,5,6])":                      "1 2 3; 4 5 6",
	"<<1,3>|<2,4>>":                                    "1 2; 3 4", "<<1|2>,<3|4>>": "1 2; 3 4", "<1,2;3,4>": "1 2; 3 4", "<1,3|2,4>": "1 2; 3 4",
	"<1,2>": "1; 2", "<1|2>": "1 2", "Vector([1,2])": "1; 2", "Vector[row]([1,2])": "1 2",
	// PARI/GP
	"%1 = [1,2;3,4]": "1 2; 3 4", "[1, 2]~": "1; 2", "Mat([1,2])": "1 2", "Mat([1,2]~)": "1; 2", "Mat(5)": "5",
	"%2 = \n[1.5 E-30 2 + 3*I]\n\n[ x^2 + 1     -oo]\n": "1.5e-30 2+3i; x^2+1 -inf",
	// Intervals
	"[[1,2] [3,4]]": "[1,2] [3,4]", "[[1,2],[3,4];[5,6],7]": "[1,2] [3,4]; [5,6] 7",
}

func TestPastedFormsAsLiteralsAndFiles(t *testing.T) {
	for text, want := range pastedForms {
		for _, source := range []Source{Argument(text), Stream("a", strings.NewReader(text))} {
			if table, err := ReadMatrix(source, Options{}); assert.NoError(t, err, text) {
				assert.Equal(t, want, cellText(table), text)
			}
		}
	}
}

func TestPairsAreNeverGuessedSilently(t *testing.T) {
	for intervals, want := range map[bool]string{false: "1 2; 3 4", true: "[1,2] [3,4]"} {
		table, err := ReadMatrix(Argument("[[1,2],[3,4]]"), Options{Intervals: intervals})
		require.NoError(t, err)
		assert.Equal(t, want, cellText(table))
		assert.Len(t, table.Notes(), 1)
	}
	table, err := ReadMatrix(Argument("[[2,1],[3,4]]"), Options{Intervals: true})
	require.NoError(t, err)
	assert.Equal(t, "2 1; 3 4", cellText(table))
	assert.Empty(t, table.Notes())
	assert.Equal(t, "[1,2]; [3,4]", cellText(mustRead(t, "[1,2]\n[3,4]\n")))
}

func TestBadPastes(t *testing.T) {
	for text, want := range map[string]string{
		"[[1 2 ... 9]\n [1 2 ... 9]]":            "line 1, column 7: ... stands for entries",
		"array([[1],\n ...,\n [2]])":             "line 2, column 2: ... stands for entries",
		"{{1, 2}, {3}}":                          "row 2 has 1 entry",
		"{{1, 2}, {}}":                           "this row is empty",
		"{{1 2}}":                                "1*2",
		"{{1, 2}":                                "the text ends",
		"{{1}} + 1":                              "expected the end",
		"[[[1 2]]]":                              "two dimensions",
		"array([1., nan])":                       "column 12",
		"Matrix(3, 3, [[1,2],[3,4]])":            "not the stated size",
		"Matrix([[1,2],[3,4]], shape=symmetric)": "shape=symmetric",
		"<<1,2>,<3,4>>":                          "write the rows as",
		"[1i 2]'":                                "conjugate",
		"A =\n Columns 3 through 4\n 1 2\n":      "does not fit",
	} {
		assert.ErrorContains(t, refusal(t, "a", text, Options{}), want)
	}
}

func TestWritePasted(t *testing.T) {
	for name, want := range map[string][]string{
		"matlab":      {"[1/3, -Inf;\n 5e-1, 1-3/4*1i]\n", "MATLAB will round 1 entry to float64"},
		"numpy":       {"np.array([[1/3, -np.inf],\n          [5e-1, 1-3/4*1j]])\n", "NumPy will round 1 entry to float64"},
		"mathematica": {"{{1/3, -Infinity},\n {5*^-1, 1-3/4*I}}\n"},
		"maple":       {"Matrix([[1/3, -infinity],\n        [5e-1, 1-3/4*I]])\n"},
		"pari":        {"[1/3, -oo; 5e-1, 1-3/4*I]\n"},
	} {
		var text strings.Builder
		warnings, err := WritePasted(&text, gridOf(2, "1/3", "-inf", "5e-1", "1-3/4i"), Language(name))
		require.NoError(t, err)
		assert.Equal(t, want, append([]string{text.String()}, warnings...))
	}
}
