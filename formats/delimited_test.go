package formats

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/testkit/shared"
	"github.com/uninum/uninum/limit"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func TestOneTableInManyForms(t *testing.T) {
	const plain = "1.5,-2\n3,4\n"
	spread := strings.Join(strings.Split(plain, ""), "\x00")
	for _, text := range []string{
		plain, "1.5;-2\r\n3;4", "1.5\t-2\r3\t4\r", "  1.5   -2 \n\t3 4\n", "1.5, -2\n3 ,\t4", "1.5,\t-2\n3,\t4",
		"\ufeff" + plain, "\xff\xfe" + spread + "\x00", "\xfe\xff\x00" + spread, spread + "\x00", plain + "\x1a", gzipped(plain),
		`"1.5","-2"` + "\n" + `" 3","4"`, "sep=|\n1.5|-2\n3|4\n", "# a, b; \"c\n1.5,-2\n  # more\n3,4\n",
		"\n,\n1.5,-2\n\n,,\n3,4\n\n", "1.5,-2,\n3,4,,\n", "1.5 -2\t\n3 4\t\n", "1,5;-2\n3;4\n", "1,5\t-2\n3\t4\n", "1.5\u00a0,-2\n3,4",
		"a,b\n" + plain, "a;b,c d\n" + plain, "x,1.5,-2\ny,3,4", ",a,b\n0,1.5,-2\n1,3,4", "a b\nx 1.5 -2\ny 3 4",
		"Item 1\t1.5\t-2\nItem 2\t3\t4", "food, drink;1.5;-2\noil, gas;3;4", "caf\xe9,th\xe9\n" + plain,
	} {
		assert.Equal(t, "1.5 -2; 3 4", cellText(mustRead(t, text)), "%q", text)
	}
}

func TestHeaderAndLabels(t *testing.T) {
	for _, c := range []struct {
		text             string
		opts             Options
		want, rows, cols string
	}{
		{"name,a,b\nx,1,2\ny,3,4", Options{}, "1 2; 3 4", "x|y", "a|b"},
		{",2019,2021\nx,1,2\ny,3,4", Options{}, "1 2; 3 4", "x|y", "2019|2021"},
		{`"","V1"` + "\n" + `"1",5` + "\n" + `"2",6`, Options{}, "5; 6", "1|2", "V1"},
		{"\"a \"\"b\"\"\",\"c,\nd\"\n1,2", Options{}, "1 2", "", "a \"b\"|c,\nd"},
		{"right side\n1\n2", Options{}, "1; 2", "", "right side"},
		{"EU,1\nNA,2\nSA,3", Options{}, "1; 2; 3", "EU|NA|SA", ""},
		{"caf\xe9\n1", Options{}, "1", "", "café"},
		{"7,8\n1,2", Options{Header: Yes}, "1 2", "", "7|8"},
		{"7,1\n8,2", Options{Labels: Yes}, "1; 2", "7|8", ""},
		{",7\n8,2", Options{Header: Yes, Labels: Yes}, "2", "8", "7"},
		{"x,y\n1,2", Options{Header: No}, "x y; 1 2", "", ""},
		{"1,234;5\n6;7", Options{DecimalComma: true}, "1.234 5; 6 7", "", ""},
		{"1,5\n2,05", Options{DecimalComma: true}, "1.5; 2.05", "", ""},
		{"1,5\n2,05", Options{Delimiter: ','}, "1 5; 2 05", "", ""},
		{"1,2,3\n4,5,6\n7,8,9\n1,1,1", Options{}, "1 2 3; 4 5 6; 7 8 9; 1 1 1", "", ""},
	} {
		table, err := ReadMatrix(Stream("a", strings.NewReader(c.text)), c.opts)
		require.NoError(t, err, c.text)
		got := []string{cellText(table), strings.Join(table.RowLabels(), "|"), strings.Join(table.ColLabels(), "|")}
		assert.Equal(t, []string{c.want, c.rows, c.cols}, got, c.text)
	}
}

func TestDelimitedRefusals(t *testing.T) {
	for _, c := range []struct {
		text         string
		line, column int
		want         string
	}{
		{"1,2x\n3,4", 1, 3, "--header yes"},
		{"1,abc\n3,4", 1, 3, "--header yes"},
		{"abc,2\n3,4", 1, 1, "--labels yes"},
		{"1,2\nabc,4", 2, 1, "--labels yes"},
		{"a,b\n1,2\nabc,4", 3, 1, "--labels yes"},
		{"1O\n2\n3", 1, 1, "--header yes"},
		{"O.5\n2\n3", 1, 1, "--header yes"},
		{"q1.25\n2\n3", 1, 1, "--header yes"},
		{"abc,2,3", 1, 1, "--labels yes"},
		{"NaN,NaN\n1,2", 1, 1, "not a number"},
		{"1,2\n#N/A,4\n5,6", 2, 1, "not a number"},
		{"é,1,2\nü,3,x", 2, 5, "not a number"},
		{",1\n2,3", 1, 1, "--header yes"},
		{"1,,3\n4,5,6", 1, 3, "empty"},
		{"1,2,3\n4,5,", 2, 5, "empty"},
		{"1,2,\n4,5,6", 1, 5, "empty"},
		{"1\t2\n\t4", 2, 1, "empty"},
		{"1,2\n3", 2, 1, "this row has 1 entry and line 1 has 2"},
		{"row 1 2\n1,2,3\n4,5,6", 2, 1, "begin a title with #"},
		{"a,1,2\nb,3,4\nc", 3, 1, "this row has 1 entry"},
		{"1\n2\nthree", 3, 1, "not a number"},
		{"1,234\n5,678", 1, 1, "one number or two"},
		{"\"1,234\",5\n6,7", 1, 1, "--decimal-point"},
		{"1 234,5\n2 345,6", 1, 1, "--delimiter"},
		{"1;---\n2;3", 1, 3, "--empty 0"},
		{"1,234;5\n6;7", 1, 1, "--decimal-comma"},
		{"1,5;2.5\n6;7", 1, 1, "--decimal-comma"},
		{"1,2;3,4", 1, 1, "--decimal-comma"},
		{"1,5\n2,05", 2, 1, "--delimiter comma"},
		{"1 000\t2\n3 000\t4", 1, 1, "--delimiter"},
		{"\"1,23,567\",1\n\"2,345.5\",2", 1, 1, "not a number"},
		{"0,1,2\n.5,.5,0\n0,1,0\n0,0,1", 1, 1, "--header yes|no"},
		{"1,2\n3,\"4", 2, 3, "never closed"},
		{"1,2\n3,4\n5,\"6\"7", 3, 6, "closing quote"},
		{"# nothing\n", 0, 0, "empty"},
		{" \n", 0, 0, "empty"},
		{"PK\x03\x04", 0, 0, "workbook"},
		{"\x00\x00\x01", 0, 0, "not text"},
		{gzipped("1,2\n3,4\n")[:20], 0, 0, "damaged"},
	} {
		err := refusal(t, "a", c.text, Options{})
		assert.ErrorContains(t, err, c.want, c.text)
		assert.Equal(t, [2]int{c.line, c.column}, [2]int{err.Line, err.Column}, "%q: %v", c.text, err)
	}
	assert.ErrorContains(t, refusal(t, "a", "1.23;5,5", Options{DecimalComma: true}), "has a point")
	assert.ErrorContains(t, refusal(t, "a", "1,2", Options{Header: Yes}), "no numbers")
}

func TestAssumptionsAreNoted(t *testing.T) {
	assert.Nil(t, mustRead(t, "1,2\n3,4\n\n").Notes())
	for text, want := range map[string]string{
		"a,b\n1,2": "--header no", "a,1\nb,2": "--labels no", "1\n\n2": "empty rows", "1,\n2,": "empty column", "1,5;2\n3;4": "decimal marks",
		"\xe9\n1": "Windows-1252", "0,1\n5,6\n7,8": "--header yes", "id,a,b\n1,5,6\n2,7,8": "--labels yes",
	} {
		assert.Contains(t, strings.Join(mustRead(t, text).Notes(), "\n"), want)
	}
}

func TestUnpackedSizeIsLimited(t *testing.T) {
	packed := gzipped(strings.Repeat("1", 1000))
	_, err := unpack(packed, 999)
	require.ErrorIs(t, err, domain.ErrLimit)
	text, err := unpack(packed, 1000)
	require.NoError(t, err)
	assert.Len(t, text, 1000)

	// Concatenated members, past what is kept before measuring.
	packed = strings.Repeat(gzipped(strings.Repeat("1", 1<<20)), 33)
	_, err = unpack(packed, 33<<20-1)
	require.ErrorIs(t, err, domain.ErrLimit)
	text, err = unpack(packed, limit.Unpacked.Value())
	require.NoError(t, err)
	assert.Equal(t, 33<<20, len(text))
}

func TestFlagValues(t *testing.T) {
	var choice Choice
	require.NoError(t, choice.Set("YES"))
	assert.Equal(t, Yes, choice)
	require.Error(t, choice.Set("maybe"))
	var delimiter Delimiter
	for text, want := range map[string]Delimiter{"tab": '\t', `\t`: '\t', ";": ';', "|": '|', "auto": 0} {
		require.NoError(t, delimiter.Set(text))
		assert.Equal(t, want, delimiter)
	}
	require.Error(t, delimiter.Set("."))
}

func TestPublicTables(t *testing.T) {
	table, err := ReadMatrix(File(shared.Data(t, "tables/sunspots.csv")), Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"YEAR", "SUNACTIVITY"}, table.ColLabels())

	markov := shared.Data(t, "tables/markov-JLT.csv")
	_, err = ReadMatrix(File(markov), Options{})
	require.ErrorContains(t, err, "--header yes|no")
	table, err = ReadMatrix(File(markov), Options{Header: Yes})
	require.NoError(t, err)
	assert.Equal(t, 8*8, table.Len())
}
