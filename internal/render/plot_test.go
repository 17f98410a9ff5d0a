package render_test

import (
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/render"
)

type drawing struct {
	Texts []string `xml:"text"`
	Lines []struct {
		Width  float64 `xml:"stroke-width,attr"`
		Dashes string  `xml:"stroke-dasharray,attr"`
	} `xml:"polyline"`
	Markers []struct {
		Place string `xml:"transform,attr"`
	} `xml:"path"`
}

func plotted(t *testing.T, f problem.Figure) (d drawing) {
	var out strings.Builder
	require.NoError(t, render.Plot(&out, f))
	require.NoError(t, xml.Unmarshal([]byte(out.String()), &d))
	assert.NotRegexp(t, "NaN|Inf", out.String())
	return d
}

func (d drawing) marker(t *testing.T, i int) (x, y float64) {
	_, err := fmt.Sscanf(d.Markers[i].Place, "translate(%g %g)", &x, &y)
	require.NoError(t, err)
	return x, y
}

func TestPlotKeepsTextAsText(t *testing.T) {
	const label = `</text><script>"a"&`
	d := plotted(t, problem.Figure{Title: label, XLabel: "\x00\x1b\xff\uffff", Traces: []problem.Trace{{Label: label, X: []float64{0, 1}, Y: []float64{0, 1}}}})
	assert.Equal(t, label, d.Texts[0])
	assert.Equal(t, label, d.Texts[len(d.Texts)-1])
}

func TestPlotBreaksLinesAndTellsThemApartWithoutColour(t *testing.T) {
	x := []float64{0, 1, 2, 3, 4}
	var dashes []string
	for _, line := range plotted(t, problem.Figure{Traces: []problem.Trace{{X: x, Y: []float64{0, 1, math.NaN(), 1, 0}}, {X: x, Y: x}}}).Lines {
		if line.Width > 1 {
			dashes = append(dashes, line.Dashes)
		}
	}
	assert.Equal(t, []string{"none", "none", "7 3"}, dashes)
}

func TestSquarePlotsHaveOneScale(t *testing.T) {
	d := plotted(t, problem.Figure{Square: true, Traces: []problem.Trace{{Marks: true, X: []float64{0, 10}, Y: []float64{0, 1}}}})
	x0, y0 := d.marker(t, 0)
	x1, y1 := d.marker(t, 1)
	assert.InDelta(t, (x1-x0)/10, y0-y1, 0.2)
}

func TestPlotTakesAnyRange(t *testing.T) {
	ranges := [][]float64{{0, 0}, {7, 7}, {-math.MaxFloat64, math.MaxFloat64}, {math.MaxFloat64, math.MaxFloat64}, {0, 5e-324}, {1e15, 1e15 + 1}, {1e-300, 2e-300}}
	for _, xs := range ranges {
		for _, ys := range ranges {
			for _, square := range []bool{false, true} {
				x, y := plotted(t, problem.Figure{Square: square, Traces: []problem.Trace{{Marks: true, X: xs, Y: ys}}}).marker(t, 0)
				assert.True(t, x > 0 && x < 720 && y > 0 && y < 460, "%v %v", xs, ys)
			}
		}
	}
	assert.Contains(t, strings.Join(plotted(t, problem.Figure{}).Texts, " "), "nothing to draw")
}
