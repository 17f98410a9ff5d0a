package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/uninum/uninum/conformance/precision"
)

// Markdown writes the finding, the table, and how to repeat the runs, in GitHub's dialect.
func Markdown(w io.Writer, r precision.Report) error {
	t, escape := newTable(r), markdownEscaper().Replace
	var out strings.Builder
	fmt.Fprintf(&out, "# %s\n\n%s\n\n", escape(title(r)), escape(Summary(r)))
	for i, cells := range t.aligned(escape) {
		out.WriteString("| " + strings.Join(cells, " | ") + " |" + strings.Repeat(" |", len(t.Columns)-len(cells)) + "\n")
		if i > 0 {
			continue
		}
		for j, c := range t.Columns {
			if rule := strings.Repeat("-", width(cells[j])+1); c.Numeric {
				out.WriteString("|" + rule + ":")
			} else {
				out.WriteString("|:" + rule)
			}
		}
		out.WriteString("|\n")
	}
	list := func(notes []note) {
		out.WriteString("\n")
		for _, n := range notes {
			fmt.Fprintf(&out, "- **%s**: %s\n", n.Term, escape(n.Text))
		}
	}
	list(t.Legend)
	for i, recipe := range recipes(r) {
		if i == 0 {
			out.WriteString("\n## To reproduce\n")
		}
		if commands := strings.Join(recipe.Commands, "\n"); commands != "" {
			// No line can close the fence, since a command's backticks are inside quotes.
			out.WriteString("\n```sh\n" + commands + "\n```\n")
		}
		list(recipe.Facts)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// markdownEscaper serves text that does not begin a line.
func markdownEscaper() *strings.Replacer {
	pairs := []string{"&", "&amp;", "<", "&lt;", ">", "&gt;", "://", `\://`, "www.", `www\.`}
	for _, c := range "\\`*_[]|~$#@{}" {
		pairs = append(pairs, string(c), `\`+string(c))
	}
	return strings.NewReplacer(pairs...)
}
