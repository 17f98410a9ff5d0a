package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const blank = "–"

func section(heading, body string) string { return "### " + heading + "\n\n" + body + "\n" }

func bullets(lines []string) string { return "- " + strings.Join(lines, "\n- ") + "\n" }

// layOut returns a Markdown table whose first line holds the headings. It aligns the
// leading columns of text to the left, and the figures to the right.
func layOut(table [][]string, textColumns int) string {
	rule := slices.Concat(slices.Repeat([]string{"---"}, textColumns), slices.Repeat([]string{"--:"}, len(table[0])-textColumns))
	table = slices.Concat(table[:1], [][]string{rule}, table[1:])
	widths := make([]int, len(table[0]))
	for _, line := range table {
		for j, cell := range line {
			widths[j] = max(widths[j], utf8.RuneCountInString(cell))
		}
	}

	var text strings.Builder
	for _, line := range table {
		for j, cell := range line {
			width := widths[j]
			if j < textColumns {
				width = -width
			}
			fmt.Fprintf(&text, "| %*s ", width, cell)
		}
		text.WriteString("|\n")
	}
	return text.String()
}

// decimalsFor returns how many decimals show a positive x to three digits.
func decimalsFor(x float64) int { return max(0, 2-int(math.Floor(math.Log10(x)))) }

func threeDigits(x float64) string { return strconv.FormatFloat(x, 'f', decimalsFor(x), 64) }

func formatSeconds(seconds float64) string {
	switch {
	case seconds < 1e-4:
		return threeDigits(1e6*seconds) + " µs"
	case seconds < 0.1:
		return threeDigits(1e3*seconds) + " ms"
	}
	return threeDigits(seconds) + " s"
}

func formatBytes(bytes float64) string { return threeDigits(bytes/1e6) + " MB" }

// formatRatio rounds by math.Floor or math.Ceil, so that a near miss does not read as the target.
func formatRatio(ratio float64, round func(float64) float64) string {
	decimals := decimalsFor(max(ratio, 1))
	unit := math.Pow10(decimals)
	return strconv.FormatFloat(round(unit*ratio)/unit, 'f', decimals, 64) + "×"
}

func yesOrNo(met bool) string {
	if met {
		return "yes"
	}
	return "no"
}
