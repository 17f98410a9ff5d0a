package report

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/internal/svg"
)

// numerals matches a decimal number without its sign, or a power with its caret.
var numerals = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\^-?\d+|(\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`)
})

// shortValue fits a single value into room. It drops digits, and never changes one.
func shortValue(run precision.Run, room int) string {
	text, mark := plain(run.Result), ""
	if width(text) <= room {
		return text
	}
	// The first digits of a fraction or of a hexadecimal number say little.
	if len(run.Sample) == 1 && !isResidue(run) && strings.ContainsAny(text, "/x") {
		text, mark = plain(run.Sample[0].Text), "≈"
	}
	for keep := room; keep >= 4 && len(text) < 1e5; keep-- {
		short := mark + numerals().ReplaceAllStringFunc(text, func(numeral string) string { return shortNumeral(numeral, keep) })
		if width(short) <= room {
			return short
		}
	}
	return svg.Cut(mark+text, room)
}

// shortNumeral keeps that many characters before the exponent, and the number's size.
func shortNumeral(numeral string, keep int) string {
	end := strings.IndexAny(numeral+"e", "eE")
	whole, _, _ := strings.Cut(numeral[:end], ".")
	switch {
	case end <= keep || numeral[0] == '^':
		return numeral
	case len(whole) <= keep:
		return numeral[:keep] + "…" + numeral[end:]
	case end == len(numeral):
		return fmt.Sprintf("%s.%s…e%d", whole[:1], whole[1:keep-1], len(whole)-1)
	}
	return numeral
}

// A span is a piece of a value as the page shows it.
type span struct {
	Text  string
	Wrong bool
	// Skipped counts the correct digits that the span stands for.
	Skipped int
}

// marked splits text so that, in each numeral, the significant digits after the first
// correct ones are Wrong. It elides the middle of many correct digits, and the end of
// many wrong ones.
func marked(text string, correct int) (spans []span) {
	const head, tail, wrong, worthSkipping = 8, 6, 10, 8
	add := func(s span) {
		if last := len(spans) - 1; last >= 0 && s.Skipped+spans[last].Skipped == 0 && s.Wrong == spans[last].Wrong {
			spans[last].Text += s.Text
		} else if s != (span{Wrong: s.Wrong}) {
			spans = append(spans, s)
		}
	}
	done := 0
	for _, match := range numerals().FindAllStringSubmatchIndex(text, -1) {
		start, end := match[2], match[3]
		if start < 0 {
			continue
		}
		// at[k] is the place of significant digit k, and at[count] the end.
		var at []int
		for i := start; i < end; i++ {
			if text[i] != '.' && (text[i] != '0' || len(at) > 0) {
				at = append(at, i)
			}
		}
		count, point := len(at), start+strings.Index(text[start:end]+".", ".")
		if count == 0 && correct == 0 {
			at, count = []int{start}, 1 // a zero can be wrong too
		}
		at = append(at, end)
		good := min(correct, count)
		// What holds the point stays, or the number's size would be lost.
		if from, to := at[min(head, good)], at[max(0, good-tail)]; good >= head+tail+worthSkipping && (point < from || point >= to) {
			add(span{Text: text[done:from]})
			add(span{Skipped: to - from})
			done = to
		}
		add(span{Text: text[done:at[good]]})
		if stop := max(at[min(good+wrong, count)], point); stop+1 < end {
			add(span{Text: text[at[good]:stop] + "…", Wrong: true})
		} else {
			add(span{Text: text[at[good]:end], Wrong: true})
		}
		done = end
	}
	add(span{Text: text[done:]})
	return spans
}
