package formats

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/limit"
)

// checkOutcome holds any input to the contract: an *Error, or a consistent table.
func checkOutcome(t *testing.T, table *Table, err error) {
	if err == nil {
		require.True(t, table.sparse || table.Len() == table.rows*table.cols)
		require.Contains(t, []int{0, table.rows}, len(table.rowLabels))
		require.Contains(t, []int{0, table.cols}, len(table.colLabels))
		_, err = Load(machine.Float64(), table)
	}
	if err != nil {
		require.ErrorAs(t, err, new(*Error))
	}
}

func FuzzMarket(f *testing.F) {
	for _, text := range []string{
		"coordinate real general\n2 2 2\n1 1 .1\n1 1 2e3\n", "coordinate pattern symmetric\n2 2 1\n1 2\n",
		"array complex hermitian\n2 2\n1 0\n2 -3\n4 1\n", "array real skew-symmetric\n% row label \"a\"\n2 2\n5\n",
	} {
		f.Add(banner + text)
	}
	f.Add("2 1\n1\n2")
	f.Fuzz(func(t *testing.T, text string) {
		table, err := ReadMatrix(Stream("a.mtx", strings.NewReader(text)), Options{})
		checkOutcome(t, table, err)
	})
}

func FuzzDelimited(f *testing.F) {
	for _, text := range []string{"1,2\n3,4", "sep=;\n;a;b\nx;1,5;2\n", "# c\n\"a\"\"\" b\nx 1 2\r\n", "\xff\xfe1\x00", "0\t1\t\n\n2\t3", gzipped("1"),
		"Title\n\n,,a,b,Total\n,x,\"1,234.5\",12%,3\n,Total,(1+2j),1±2,[1,2]\nSource: y", "NIST/ITL StRD\nData: y x\n1 2"} {
		f.Add(text, uint8(0), byte(0))
	}
	f.Fuzz(func(t *testing.T, text string, choices uint8, delimiter byte) {
		opts := Options{
			Header: Choice(choices % 3), Labels: Choice(choices / 3 % 3), Delimiter: Delimiter(delimiter), DecimalComma: choices/9%2 == 1,
			Symbolic: choices/18%2 == 1, Square: choices/36%2 == 1, Empty: strings.Repeat("0", int(choices/72%2)),
		}
		table, err := ReadMatrix(Stream("a", strings.NewReader(text)), opts)
		checkOutcome(t, table, err)
	})
}

func FuzzArgument(f *testing.F) {
	for _, text := range []string{"[1 2; 3/4, -5e-1]", "[1,2] 3\n", "random:2x3:4", "a.mtx"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, arg string) {
		_, _ = looksLikeGenerator(arg), looksLikeLiteral(arg)
		name, parameters, _ := strings.Cut(arg, ":")
		if g, known := findGenerator(name); known {
			if rows, cols, _, err := g.parse(parameters); err == nil {
				require.LessOrEqual(t, rows*cols, limit.Entries.Int())
			}
		}
		table, err := ReadMatrix(Literal(arg), Options{})
		checkOutcome(t, table, err)
	})
}

// Whatever a domain reads must look like a number here, or it could become a label.
func FuzzSpellingAgreesWithDomains(f *testing.F) {
	for _, text := range []string{"-.16", "+1.", "1D-3", "0/3", "0x1.8p-1", "−0e9"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, err := rational.Field().Parse(text)
		if err == nil {
			require.True(t, isReal(text))
			require.Equal(t, value.Sign() == 0, isZero(text))
		} else if isReal(text) && !strings.Contains(text, "/") {
			require.NotErrorIs(t, err, domain.ErrSyntax)
		}
	})
}

func FuzzGraph(f *testing.F) {
	for _, text := range []string{
		"c\np sp 2 1\na 1 2 3\n", "from,to,w,\na,\"b\",[1,2],\n", "# src dst\n1\t2\n% 2 3", ",b,a\na,1,2\nb,3,4", "a b\n\"1\" 1 2\n", "sep=;\na;b;1,5",
		"a b {'weight': 1}\nb c {}", "Title\n\nsource,target,type\na,b,mutual\nTotal,,\nNote: x", smallPSPLIB,
	} {
		f.Add(text, "", uint8(0))
	}
	f.Fuzz(func(t *testing.T, text, weight string, choices uint8) {
		options := Options{Header: Choice(choices % 3), Labels: Choice(choices / 3 % 3), DecimalComma: choices/54%2 == 1}
		g, err := graphOf(text, GraphOptions{options, weight, false, choices/9%2 == 1, Layout(choices / 18 % 3)})
		if err != nil {
			checkOutcome(t, nil, err)
			return
		}
		checkOutcome(t, g.Weights(), nil)
		last, err := g.Find(g.Node(g.Len() - 1))
		require.NoError(t, err)
		require.Equal(t, g.Len()-1, last)
	})
}

func FuzzModels(f *testing.F) {
	for _, text := range []string{
		smallPSPLIB, "task,days,after\na,1,\nb,[2,3],\"a\"\nTotal,3,", "a 1\nb 2 a a", ",a,b,total\na,1,--,1\nb,\"2,5\",3,5\noutput,9,9,", "t;x\n1;1.000,5\n2;3%",
	} {
		f.Add(text, "", uint8(0))
	}
	f.Fuzz(func(t *testing.T, text, word string, choices uint8) {
		opts := Options{Header: Choice(choices % 3), DecimalComma: choices/3%2 == 1, Empty: strings.Repeat("0", int(choices/6%2))}
		p, err := ReadProject(Stream("standard input", strings.NewReader(text)), opts)
		if checkOutcome(t, p.Durations, err); err == nil {
			checkOutcome(t, p.Precedences, nil)
		}
		e, err := ReadEconomy(Stream("standard input", strings.NewReader(text)), EconomyOptions{opts, word, int(choices / 12 % 4)})
		if checkOutcome(t, e.Inputs, err); err == nil && e.Output != nil {
			checkOutcome(t, e.Output, nil)
		}
		series, err := ReadSeries(Stream("standard input", strings.NewReader(text)), SeriesOptions{opts, word})
		checkOutcome(t, series, err)
	})
}
