package formats

import (
	"strings"
	"testing"
)

func checkReading(t *testing.T, data string, opts Options) {
	table, err := ReadMatrix(Stream("a", strings.NewReader(data)), opts)
	checkOutcome(t, table, err)
}

func FuzzWorkbook(f *testing.F) {
	f.Add(oneSheet(sheetRow("1", "2")))
	f.Fuzz(func(t *testing.T, data string) { checkReading(t, data, Options{}) })
}

// Checksums keep most changes to an archive from reaching its sheet.
func FuzzSheet(f *testing.F) {
	f.Add(sheetRow("", "a", `<c t="s"><v>1</v></c>`)+`<row r="4"><c r="A4" s="2"><v>5</v></c><c><f/><v>1.5</v></c><c t="b"><v>1</v></c></row>`, "A1:C")
	f.Fuzz(func(t *testing.T, rows, cells string) {
		checkReading(t, oneSheet(rows), Options{Range: cells})
		_, _ = ReadEconomy(Stream("standard input", strings.NewReader(oneSheet(rows))), EconomyOptions{})
	})
}

func FuzzRange(f *testing.F) {
	f.Add("sep=;\nt\n;a;\"b\n\"\nx;1;[1,2]\n", "B2:C3", "")
	f.Add("\xc6 1\n# c\n2 3", "A:B", "cp1251")
	f.Fuzz(func(t *testing.T, text, cells, encoding string) {
		checkReading(t, text, Options{Range: cells, Encoding: encoding})
		_, _ = graphOf(text, GraphOptions{Options: Options{Range: cells}})
	})
}

func FuzzNPY(f *testing.F) {
	f.Add(npyFile("'>f2'", "True", "1, 2", "\x00\x01\xc1\x00"))
	f.Add(npyFile("'<c8'", "False", "", "12345678"))
	f.Fuzz(func(t *testing.T, data string) { checkReading(t, data, Options{}) })
}

func FuzzPasted(f *testing.F) {
	for text := range pastedForms {
		f.Add(text, false)
	}
	f.Fuzz(func(t *testing.T, text string, intervals bool) { checkReading(t, text, Options{Intervals: intervals}) })
}
