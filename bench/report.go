package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

const blank = "-"

// report gives the table, followed by what is needed to read it.
func report(o options, outcomes []outcome, environment []string) string {
	table := [][]string{headings(o.kernels)}
	notes := []string{fmt.Sprintf("Best of %d. Ours and peer: the computation alone. Wall: our whole command. Ratio: peer/ours.", o.runs)}
	if o.small {
		notes = append(notes, "Tiny inputs: these times mean nothing, and targets are not judged.")
	}
	for _, result := range outcomes {
		table = append(table, cells(o, result))
		if result.skipped != nil {
			notes = append(notes, fmt.Sprintf("Skipped %s: %v", result.row.name, result.skipped))
		}
	}

	text, bullet := layOut(table, o.markdown)+"\n", ""
	if o.markdown {
		bullet = "- "
	}
	for _, line := range slices.Concat(notes, environment) {
		text += bullet + line + "\n"
	}
	return text
}

func headings(kernels []kernel) []string {
	line := []string{"work", "against"}
	for _, k := range kernels {
		line = append(line, k.label("ours"), k.label("wall"))
	}
	line = append(line, "peer")
	for _, k := range kernels {
		line = append(line, k.label("ratio"))
	}
	return append(line, "target", kernels[0].label("met"))
}

func cells(o options, result outcome) []string {
	r := result.row
	figures := slices.Repeat([]string{blank}, 3*len(o.kernels)+1)
	if result.ours != nil {
		figures = nil
		for _, t := range result.ours {
			figures = append(figures, formatSeconds(t.computation), formatSeconds(t.wall))
		}
		figures = append(figures, formatSeconds(result.peer.computation))
		for _, t := range result.ours {
			figures = append(figures, formatRatio(result.peer.computation/t.computation))
		}
	}
	target := blank
	if r.target > 0 {
		target = fmt.Sprintf("%g×", r.target)
	}
	return slices.Concat([]string{r.name, r.peer.name + " " + r.function}, figures, []string{target, verdict(result, o.small)})
}

func verdict(result outcome, small bool) string {
	switch {
	case result.err != nil:
		return "FAILED"
	case result.skipped != nil:
		return "skipped"
	case small || result.row.target == 0:
		return blank
	case result.peer.computation/result.ours[0].computation >= result.row.target:
		return "yes"
	default:
		return "no"
	}
}

func formatSeconds(seconds float64) string {
	if seconds < 0.01 {
		return fmt.Sprintf("%.3g ms", 1000*seconds)
	}
	return fmt.Sprintf("%.3f s", seconds)
}

// formatRatio rounds down, so that a near miss does not read as the target.
func formatRatio(ratio float64) string {
	return fmt.Sprintf("%.2f×", math.Floor(100*ratio)/100)
}

// layOut aligns the two leading columns of text to the left, and the figures to the right.
func layOut(table [][]string, markdown bool) string {
	const textColumns = 2
	if markdown {
		rule := slices.Concat(slices.Repeat([]string{"---"}, textColumns), slices.Repeat([]string{"--:"}, len(table[0])-textColumns))
		table = slices.Concat(table[:1], [][]string{rule}, table[1:])
	}
	widths := make([]int, len(table[0]))
	for _, line := range table {
		for j, cell := range line {
			widths[j] = max(widths[j], utf8.RuneCountInString(cell))
		}
	}

	var text strings.Builder
	for _, line := range table {
		padded := make([]string, len(line))
		for j, cell := range line {
			if j < textColumns {
				padded[j] = fmt.Sprintf("%-*s", widths[j], cell)
			} else {
				padded[j] = fmt.Sprintf("%*s", widths[j], cell)
			}
		}
		if markdown {
			text.WriteString("| " + strings.Join(padded, " | ") + " |\n")
		} else {
			text.WriteString(strings.Join(padded, "  ") + "\n")
		}
	}
	return text.String()
}
