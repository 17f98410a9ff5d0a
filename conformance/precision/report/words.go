package report

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
)

// isUnsafe is true of what could steer a terminal, end a line, or make XML invalid.
func isUnsafe(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

// plain returns valid UTF-8 with the unsafe characters spelled out.
func plain(text string) string {
	var out strings.Builder
	for _, r := range text {
		if isUnsafe(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func width(text string) int { return uniseg.StringWidth(text) }

func pad(text string, room int, onLeft bool) string {
	padding := strings.Repeat(" ", max(0, room-width(text)))
	if onLeft {
		return padding + text
	}
	return text + padding
}

// wrap breaks text at spaces, into lines of that many columns.
func wrap(text string, room int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && width(lines[last]+" "+word) <= room {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func listed(items []string, conjunction string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
	}
	return items[0]
}

// threeDigits prints a value under 1000 to about three digits.
func threeDigits(value float64, unit string) string {
	decimals := 2
	for limit := 9.995; value >= limit && decimals > 0; limit *= 10 {
		decimals--
	}
	return strconv.FormatFloat(value, 'f', decimals, 64) + " " + unit
}

func duration(d time.Duration) string {
	switch {
	case d < time.Millisecond:
		return threeDigits(1e6*d.Seconds(), "µs")
	case d < time.Second:
		return threeDigits(1e3*d.Seconds(), "ms")
	}
	return threeDigits(d.Seconds(), "s")
}

func byteCount(n int64) string {
	if n < 1000 {
		return fmt.Sprintf("%d B", n)
	}
	value, prefixes := float64(n)/1000, "kMGTPE"
	for ; value >= 999.5; value /= 1000 {
		prefixes = prefixes[1:]
	}
	return threeDigits(value, prefixes[:1]+"B")
}

// errorLine leaves out the advice that follows an error's first line.
func errorLine(run precision.Run) string {
	if run.Err == nil {
		return ""
	}
	line, _, _ := strings.Cut(run.Err.Error(), "\n")
	return plain(line)
}

func failure(run precision.Run) string {
	return strings.TrimSuffix(plain(string(cmp.Or(run.Status, precision.Failed)))+": "+errorLine(run), ": ")
}

func title(r precision.Report) string {
	return strings.TrimSuffix("Precision report: "+plain(r.Problem.Title), ": ")
}

// referenceName completes "digits against …".
func referenceName(r precision.Reference) string {
	var details []string
	if r.Domain != "" {
		details = append(details, r.Domain)
	}
	if r.Digits > 0 && !r.Digits.IsExact() {
		details = append(details, counted(int(r.Digits), "digit"))
	}
	if r.Kind == domain.ClaimEstimated {
		details = append(details, "not proved")
	}
	text := "the " + string(r.Kind) + " reference"
	if len(details) > 0 {
		text += " (" + strings.Join(details, ", ") + ")"
	}
	return plain(text)
}

// A recipe is the commands that ran with the same versions on the same kind of machine.
type recipe struct {
	Commands []string
	Facts    []note
}

// recipes says how to repeat the comparison. The last one ends with the checksum.
func recipes(r precision.Report) (all []recipe) {
	setting := func(o precision.Origin) [2]string { return [2]string{strings.Join(o.Versions, ", "), o.Machine} }
	for _, origins := range groupBy(r.Origins, setting) {
		var next recipe
		for _, o := range origins {
			if len(o.Command) > 0 {
				next.Commands = append(next.Commands, shellLine(o.Command))
			}
		}
		for i, text := range setting(origins[0]) {
			if text != "" {
				next.Facts = append(next.Facts, note{[]string{"Versions", "Machine"}[i], plain(text)})
			}
		}
		all = append(all, next)
	}
	if r.Problem.Checksum != "" {
		if len(all) == 0 {
			all = []recipe{{}}
		}
		last := &all[len(all)-1]
		last.Facts = append(last.Facts, note{"Input checksum", plain(r.Problem.Checksum)})
	}
	return all
}

func shellLine(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = shellWord(word)
	}
	return strings.Join(quoted, " ")
}

func shellWord(word string) string {
	isSpecial := func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-+=:,./@%", r)
	}
	if word != "" && word[0] != '=' && !strings.ContainsFunc(word, isSpecial) {
		return word
	}
	if plain(word) == word {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	var out strings.Builder
	for _, b := range []byte(word) {
		if b < ' ' || b > '~' || b == '\'' || b == '\\' {
			fmt.Fprintf(&out, `\%03o`, b)
		} else {
			out.WriteByte(b)
		}
	}
	return "$'" + out.String() + "'"
}
