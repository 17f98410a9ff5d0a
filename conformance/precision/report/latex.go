package report

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/uninum/uninum/conformance/precision"
)

// LaTeX writes the finding, the table, and how to repeat the runs, as a fragment for
// \input. It needs the packages booktabs and longtable. The output is ASCII: a
// character that LaTeX has no command for appears as its code point.
func LaTeX(w io.Writer, r precision.Report) error {
	t := newTable(r)
	var out strings.Builder
	out.WriteString("% Needs \\usepackage{booktabs,longtable}.\n\\begingroup\n\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{\\smallskipamount}\\raggedright\n")
	fmt.Fprintf(&out, "\\textbf{%s}\n\n%s\n\n", tex(title(r)), tex(Summary(r)))
	texTable(&out, t)
	out.WriteString("\\footnotesize\n")
	for _, n := range t.Legend {
		fmt.Fprintf(&out, "\\emph{%s}: %s.\n", n.Term, tex(n.Text))
	}
	for _, recipe := range recipes(r) {
		for _, command := range recipe.Commands {
			// Spaces inside quotes count, and a long list may break at its commas.
			fmt.Fprintf(&out, "\n\\texttt{%s}\n", strings.NewReplacer(" ", `\ `, ",", `,\allowbreak{}`).Replace(tex(command)))
		}
		for _, n := range recipe.Facts {
			fmt.Fprintf(&out, "\n\\emph{%s}: %s\n", n.Term, tex(n.Text))
		}
	}
	out.WriteString("\\par\\endgroup\n")
	_, err := io.WriteString(w, out.String())
	return err
}

func texTable(out *strings.Builder, t table) {
	var alignment string
	var heads []string
	for _, c := range t.Columns {
		side := "l"
		if c.Numeric {
			side = "r"
		}
		alignment += side
		heads = append(heads, fmt.Sprintf(`\shortstack[%s]{%s\strut}`, side, strings.ReplaceAll(c.Name, " ", `\\`)))
	}
	size := `\small`
	if len(t.Columns) > 7 {
		size = `\scriptsize\setlength{\tabcolsep}{3pt}`
	}
	// A table that is still too wide reaches into both margins alike.
	fmt.Fprintf(out, "{%s\n\\setlength{\\LTleft}{0pt plus 1fill minus 1fill}\\setlength{\\LTright}{\\LTleft}\n", size)
	fmt.Fprintf(out, "\\begin{longtable}{%s}\n\\toprule\n%s \\\\\n\\midrule\n\\endhead\n\\bottomrule\n\\endfoot\n", alignment, strings.Join(heads, " & "))
	for i, cells := range t.aligned(tex)[1:] {
		if t.Rows[i].Failure != "" {
			cells[nameColumns] = fmt.Sprintf(`\multicolumn{%d}{p{0.55\linewidth}}{\raggedright\emph{%s}}`, t.Span(), cells[nameColumns])
		}
		out.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	out.WriteString("\\end{longtable}}\n\n")
}

// tex escapes text for any font encoding.
func tex(text string) string {
	var out strings.Builder
	for i, r := range text {
		switch command := texCommand(r); {
		case command != "":
			out.WriteString(command)
		case strings.ContainsRune("#$%&_{}", r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune("[]*", r): // after \\ these would be its options
			out.WriteString("{" + string(r) + "}")
		case (r == '-' || r == ',') && i > 0 && text[i-1] == byte(r): // no ligature
			out.WriteString("{}" + string(r))
		case r > unicode.MaxASCII:
			fmt.Fprintf(&out, "{[}U+%04X{]}", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// In texSymbols each word is a character and its command. In texAccents each is an
// accent, the accented letters and their bases.
const (
	texSymbols = `\\textbackslash ^\textasciicircum ~\textasciitilde <\textless >\textgreater |\textbar '\textquotesingle ` +
		"`" + `\textasciigrave "\ttfamily\char34 …\dots –\textendash —\textemdash ‘\textquoteleft ’\textquoteright ` +
		`“\textquotedblleft ”\textquotedblright ß\ss æ\ae Æ\AE ø\o Ø\O å\aa Å\AA ł\l Ł\L œ\oe Œ\OE ` +
		`−$-$ ×$\times$ ·$\cdot$ ±$\pm$ ⊕$\oplus$ ⊙$\odot$ ⊗$\otimes$ ∞$\infty$ ≈$\approx$ ≠$\neq$ ≤$\leq$ ≥$\geq$ ` +
		`→$\to$ ←$\gets$ ‖$\|$ √$\surd$ ∈$\in$ ⊤$\top$ ⊥$\bot$ ⁻$^-$ ¹$^1$ ²$^2$ ³$^3$ ₀$_0$ ₁$_1$ ₂$_2$ µ$\mu$ ` +
		`α$\alpha$ β$\beta$ γ$\gamma$ δ$\delta$ ε$\varepsilon$ ζ$\zeta$ θ$\theta$ κ$\kappa$ λ$\lambda$ μ$\mu$ π$\pi$ ` +
		`ρ$\rho$ σ$\sigma$ τ$\tau$ φ$\varphi$ ψ$\psi$ ω$\omega$ Γ$\Gamma$ Δ$\Delta$ Σ$\Sigma$ Ω$\Omega$`
	texAccents = `':áéíóúýćńśźÁÉÍÓÚ:aeiouycnszAEIOU ` + "`" + `:àèìòùÀÈ:aeiouAE ^:âêîôûÂÊÎÔ:aeiouAEIO ":äëïöüÿÄÖÜ:aeiouyAOU ` +
		`~:ãñõÃÑÕ:anoANO c:çşÇŞ:csCS v:čěňřšžČŘŠŽ:cenrszCRSZ H:őű:ou`
)

// texCommand returns "" if the character has none.
func texCommand(r rune) string {
	if r <= unicode.MaxASCII && !strings.ContainsRune("\\^~<>|'`\"", r) {
		return ""
	}
	for word := range strings.FieldsSeq(texSymbols) {
		if command, found := strings.CutPrefix(word, string(r)); found {
			return "{" + command + "}"
		}
	}
	for word := range strings.FieldsSeq(texAccents) {
		parts := strings.Split(word, ":")
		for i, accented := range []rune(parts[1]) {
			if accented == r {
				return fmt.Sprintf(`\%s{%c}`, parts[0], parts[2][i])
			}
		}
	}
	return ""
}
