package report

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the page's parts
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/internal/svg"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string

	pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageSource)) })
)

// HTML writes one page that loads nothing else: the finding, a sortable table, digits
// against precision and against time, a map of the error by entry, sampled answers
// with their wrong digits marked, and how to repeat the runs.
func HTML(w io.Writer, r precision.Report) error {
	p := page{
		Title: title(r), Finding: Summary(r), Reference: referenceName(r.Reference), Problem: r.Problem,
		Table: newTable(r), Maps: newErrorMaps(r), Samples: samples(r), Recipes: recipes(r),
		Style: template.CSS(pageStyle), Script: template.JS(pageScript),
		Policy: "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src " + allowed(pageStyle) + "; script-src " + allowed(pageScript),
	}
	p.addFigure(precisionChart(r), "Digits against precision", "The drop from the broad grey line is the number of digits lost.")
	p.addFigure(timeChart(r), "Digits against time", "Up and to the left is better. Times are those of the computation alone.")
	var out bytes.Buffer
	if err := pageTemplate().Execute(&out, &p); err != nil {
		return err
	}
	_, err := out.WriteTo(w)
	return err
}

// allowed names an inline style or script for the security policy. A browser hashes it with \n line ends.
func allowed(source string) string {
	sum := sha256.Sum256([]byte(strings.ReplaceAll(source, "\r\n", "\n")))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

type page struct {
	Title, Finding, Reference, Policy string

	Style   template.CSS
	Script  template.JS
	Problem precision.Problem
	Table   table
	Figures []figure
	Maps    *errorMaps
	Samples []sample
	Recipes []recipe
}

// SampleDigits is for the template.
func (*page) SampleDigits() int { return precision.SampleDigits }

type figure struct {
	Title, Caption string
	Picture        template.HTML
}

func (p *page) addFigure(c *chart, title, caption string) {
	const wide, high = 460, 340
	if c != nil {
		var out svg.Canvas
		bottom := c.draw(&out, svg.Rect(0, 0, wide, high))
		p.Figures = append(p.Figures, figure{title, caption, template.HTML(out.SVG(svg.At(wide, bottom+2), title))})
	}
}

// A sample is one entry of the answer, as each run has it.
type sample struct {
	Name    string
	Open    bool
	Answers []sampledAnswer
}

type sampledAnswer struct {
	Name   string
	Digits precision.Digits
	// Reference is elided at the same digits as Value.
	Value, Reference []span
}

func samples(r precision.Report) (all []sample) {
	const openRows, openSamples = 24, 3
	runs := filter(r.Runs, func(run precision.Run) bool { return answered(run) && len(run.Sample) == len(r.Problem.Sample) })
	if len(runs) == 0 {
		return nil
	}
	for k, at := range r.Problem.Sample {
		s := sample{Name: placeName(at, r.Problem), Open: k == 0 || k < openSamples && (k+1)*len(runs) <= openRows}
		var reference string
		if len(r.Reference.Sample) == len(r.Problem.Sample) {
			reference = plain(r.Reference.Sample[k])
		}
		for _, run := range runs {
			s.Answers = append(s.Answers, newSampledAnswer(r, run, run.Sample[k], reference))
		}
		all = append(all, s)
	}
	return all
}

func newSampledAnswer(r precision.Report, run precision.Run, entry precision.Entry, reference string) sampledAnswer {
	const glimpse = 14
	a, text, correct := sampledAnswer{Name: withMethod(r, run.Domain, run.Method), Digits: entry.Digits}, plain(entry.Text), 0
	// Beside a zero every digit is wrong, however small the error is in norm.
	if entry.Digits.IsExact() || entry.Digits > 0 && reference != "0" {
		correct = int(min(entry.Digits, precision.SampleDigits))
	}
	switch {
	case isResidue(run): // it has no decimal digits
		a.Value, correct = []span{{Text: svg.Cut(text, valueRoom), Wrong: contradicts(run) && !entry.Digits.IsExact()}}, glimpse
	case correct == 0 && !numerals().MatchString(text):
		a.Value = []span{{Text: text, Wrong: true}}
	default:
		a.Value = marked(text, correct)
	}
	a.Reference = marked(reference, correct)
	for i := range a.Reference {
		a.Reference[i].Wrong = false
	}
	return a
}

func placeName(at precision.Place, p precision.Problem) string {
	name := fmt.Sprintf("Row %d, column %d", at.Row, at.Col)
	if p.Rows == 1 && p.Cols == 1 {
		name = "The value"
	} else if p.Cols == 1 {
		name = fmt.Sprintf("Entry %d", at.Row)
	}
	if at.Label != "" {
		name += ": " + plain(at.Label)
	}
	return name
}
