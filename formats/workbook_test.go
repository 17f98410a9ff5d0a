package formats

import (
	"archive/zip"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/testkit/shared"
)

// book packs sheets, each given as the attributes of its tag and then its rows. The styles are
// plain, a percentage, a date, a custom date, and a number with a unit.
func book(sheets ...string) string {
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	add := func(name, text string) {
		header := &zip.FileHeader{Name: name}
		if len(text) > 1<<20 { // packing small parts would slow the fuzzer
			header.Method = zip.Deflate
		}
		w, _ := archive.CreateHeader(header)
		_, _ = w.Write([]byte(text))
	}
	var tags, links string
	for k := 0; k < len(sheets); k += 2 {
		tags += fmt.Sprintf(`<sheet %s r:id="r%d"/>`, sheets[k], k)
		links += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="/xl/s%[1]d.xml"/>`, k)
		add(fmt.Sprintf("xl/s%d.xml", k), "<worksheet><sheetData>"+sheets[k+1]+"</sheetData></worksheet>")
	}
	add("xl/workbook.xml", "<workbook><sheets>"+tags+"</sheets></workbook>")
	add("xl/_rels/workbook.xml.rels", "<Relationships>"+links+
		`<Relationship Type="x/sharedStrings" Target="t.xml"/><Relationship Type="x/styles" Target="y.xml"/></Relationships>`)
	add("xl/t.xml", `<sst><si><t>a</t></si><si><r><t>b "c"</t></r><r><t>&#10;d</t></r><rPh><t>no</t></rPh></si></sst>`)
	add("xl/y.xml", `<styleSheet><numFmt numFmtId="164" formatCode="mmm\ yy"/><numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/>
		<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
		<cellXfs><xf/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`)
	_ = archive.Close()
	return packed.String()
}

// sheetRow takes a number, a text, or the XML of a cell.
func sheetRow(cells ...string) string {
	for k, c := range cells {
		if c == "" || isReal(c) {
			cells[k] = "<c><v>" + c + "</v></c>"
		} else if c[0] != '<' {
			cells[k] = `<c t="inlineStr"><is><t>` + c + "</t></is></c>"
		}
	}
	return "<row>" + strings.Join(cells, "") + "</row>"
}

func oneSheet(rows ...string) string { return book(`name="Sheet1"`, strings.Join(rows, "")) }

func TestWorkbooksAndRanges(t *testing.T) {
	one, two := sheetRow("1"), sheetRow("2")
	titled := oneSheet(sheetRow("Flows of 2020", "", ""), "<row/>", sheetRow("", `<c t="s"><v>0</v></c>`, `<c t="s"><v>1</v></c>`),
		sheetRow(`<c s="2"><v>43831</v></c>`, "1", "2"), sheetRow(`<c s="3"><v>43862.5</v></c>`, "3", "4"))
	for _, c := range []struct {
		data string
		opts Options
		want string
	}{
		{oneSheet(sheetRow("0.10000000000000001", "1E-30", "1000000")), Options{}, "0.1 1e-30 1000000"},
		{oneSheet(sheetRow(`<c s="1"><v>0.12</v></c>`, `<c s="4"><v>5</v></c>`, `<c t="b"><v>1</v></c>`, "<c><f>A1</f><v>7</v></c>", "12%")), Options{}, "0.12 5 1 7 12e-2"},
		{titled, Options{}, "1 2; 3 4"},
		{titled, Options{Range: "$C$4:c"}, "2; 4"},
		{oneSheet(sheetRow("1"), "<row/>", sheetRow("", "2")), Options{Range: "A1:C3", Empty: "0"}, "1 0 0; 0 0 0; 0 2 0"},
		{oneSheet(sheetRow("1", "<c><f>A1</f></c>")), Options{Range: "A1"}, "1"},
		{book(`name="a"`, "", `name="b" state="hidden"`, one, `name="c"`, two), Options{}, "2"},
		{book(`name="a"`, one, `name="b"`, two), Options{Sheet: "2"}, "2"},
		{book(`name="2"`, one, `name="b"`, two), Options{Sheet: "2"}, "1"},
		{book(`name="a"`, one, `name="b c"`, two), Options{Range: "'B c'!A:A"}, "2"},
		{"sep=;\ntitle\n# note\nx;1,5;\"2\";y\nx;3;4;z\nsum;9", Options{Range: "B3:C4"}, "1.5 2; 3 4"},
		{"a  1 2\nb 3  4\n", Options{Range: "C:C"}, "2; 4"},
		{"1,2\n3,4\n5,6", Options{Range: "2:3"}, "3 4; 5 6"},
	} {
		table, err := ReadMatrix(Stream("a", strings.NewReader(c.data)), c.opts)
		if assert.NoError(t, err, c.want) {
			assert.Equal(t, c.want, cellText(table))
		}
	}
	table := mustRead(t, titled)
	assert.Equal(t, []string{"a", `b "c" d`}, table.ColLabels())
	assert.Equal(t, []string{"2020-01-01", "2020-02-01 12:00:00"}, table.RowLabels())
}

func TestBadWorkbooksAndRanges(t *testing.T) {
	one := sheetRow("1", "2")
	for _, c := range []struct {
		data string
		opts Options
		want string
	}{
		{oneSheet(one, "<row/><row/>", sheetRow("3", "x4")), Options{}, "Sheet1!B4: "},
		{oneSheet(one, sheetRow("", "4")), Options{}, "Sheet1!A2: the cell is empty"},
		{oneSheet(one, sheetRow("3", "<c><f>A1</f><v/></c>")), Options{}, "Sheet1!B2: the formula has no stored value"},
		{oneSheet(one, sheetRow("3", `<c t="e"><v>#DIV/0!</v></c>`)), Options{}, `Sheet1!B2: the cell holds the error "#DIV/0!"`},
		{oneSheet(one, sheetRow("3", `<c s="2"><v>43831</v></c>`)), Options{}, "2020-01-01"},
		{oneSheet(one, sheetRow("1.234", "1,5")), Options{}, "Sheet1!B2"},
		{oneSheet(one, sheetRow(`<c t="s"><v>2</v></c>`)), Options{}, "no shared string"},
		{book(`name="a"`, one, `name="b"`, one), Options{}, `give --sheet one of "a"`},
		{book(`name="a" state="veryHidden"`, one), Options{}, "only hidden sheets"},
		{oneSheet(one), Options{Sheet: "2"}, `there is no sheet "2"`},
		{oneSheet(one), Options{Range: "C1:D2"}, "no filled cells"},
		{oneSheet(one)[:200], Options{}, "damaged"},
		{"\xd0\xcf\x11\xe0\xa1\xb1", Options{}, ".xls workbook"},
		{"a,1,2\nb,3,x4", Options{Range: "B1:C2"}, "cell C2: "},
		{"1,2", Options{Range: "B2:A1"}, "is not a range"},
		{"1,2", Options{Range: "A5:B6"}, "is empty"},
		{"{1,2}", Options{Range: "A1"}, "--range is for"},
	} {
		assert.ErrorContains(t, refusal(t, "a", c.data, c.opts), c.want)
	}
	far := oneSheet(one, `<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`)
	for _, data := range []string{far, oneSheet(one, strings.Repeat(" ", 9<<20))} {
		assert.ErrorIs(t, refusal(t, "a", data, Options{}), domain.ErrLimit)
	}
}

// The bank publishes the flows on one sheet, and on the next the coefficients that they give.
func TestChileanFlowsGiveThePublishedCoefficients(t *testing.T) {
	file := shared.Data(t, "tables/io-chile-2013-12x12.xlsx")
	flows, err := ReadEconomy(File(file), EconomyOptions{Options: Options{Sheet: "1"}})
	require.NoError(t, err)
	published, err := ReadMatrix(File(file), Options{Sheet: "2", Range: "C10:N21"})
	require.NoError(t, err)
	at := func(table *Table, i, j int) float64 {
		x, err := machine.Float64().Parse(table.text(table.cells[i*12+j]))
		require.NoError(t, err)
		return x
	}
	require.Equal(t, 144, flows.Inputs.Len())
	for k := range 144 {
		assert.InDelta(t, at(published, k/12, k%12), at(flows.Inputs, k/12, k%12)/at(flows.Output, 0, k%12), 1e-12)
	}
}

func TestNamedEncodings(t *testing.T) {
	for name, c := range map[string][2]string{
		"windows-1251": {"\xc6", "Ж"}, "KOI8-R": {"\xf6", "Ж"}, "cp850": {"\x82", "é"}, "latin2": {"\xb3", "ł"}, "macroman": {"\x8e", "é"},
		"shift_jis": {"\x83\x7c", "ポ"}, "gbk": {"\xd6\xd0", "中"}, "cp949": {"\xc7\xd1", "한"}, "big5": {"\xa4\xa4", "中"},
	} {
		table, err := ReadMatrix(Stream("a", strings.NewReader(c[0]+"\n1\n")), Options{Encoding: name})
		require.NoError(t, err, name)
		assert.Equal(t, []string{c[1]}, table.ColLabels(), name)
	}
	for _, text := range []string{"\xff\xfe\x00\x007\x00\x00\x00", "\x00\x00\xfe\xff\x00\x00\x007", "7\x00\x00\x00"} {
		assert.Equal(t, "7", cellText(mustRead(t, text)))
	}
	assert.ErrorContains(t, refusal(t, "a", "1", Options{Encoding: "klingon"}), "there is no encoding")
	assert.ErrorContains(t, refusal(t, "a", "1\n\xff", Options{Encoding: "utf-8"}), "line 2 has bytes that are not utf-8")
}
