package draw

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
)

// A drawing is what an XML parser finds in an SVG file.
type drawing struct {
	texts, elements []string
	thickLines      int
}

func parseSVG(t require.TestingT, svg []byte) (d drawing) {
	decoder := xml.NewDecoder(bytes.NewReader(svg))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return d
		}
		require.NoError(t, err)
		start, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		d.elements = append(d.elements, start.Name.Local)
		if start.Name.Local == "path" && slices.Contains(start.Attr, xml.Attr{Name: xml.Name{Local: "stroke-width"}, Value: "4"}) {
			d.thickLines++
		}
		if start.Name.Local == "text" {
			var text string
			require.NoError(t, decoder.DecodeElement(&text, &start))
			d.texts = append(d.texts, text)
		}
	}
}

func drawn(t *testing.T, p Picture) drawing {
	t.Helper()
	var svg bytes.Buffer
	require.NoError(t, SVG(t.Context(), &svg, p))
	assert.NotContains(t, svg.String(), "which failed")
	return parseSVG(t, svg.Bytes())
}

func bothWays(t *testing.T, test func(t *testing.T)) {
	t.Run("Graphviz", func(t *testing.T) {
		if _, err := exec.LookPath("dot"); err != nil {
			t.Skip("dot is not on PATH")
		}
		test(t)
	})
	t.Run("built in", func(t *testing.T) {
		t.Setenv("PATH", "")
		test(t)
	})
}

// chain joins n nodes in a line, and marks the edges from first up to last.
func chain(n, first, last int) Picture {
	p := Picture{MarkedNodes: []int{first, last}}
	for i := range n {
		if p.Nodes = append(p.Nodes, "v"+strconv.Itoa(i)); i > 0 {
			p.Edges = append(p.Edges, Edge{i - 1, i, "w" + strconv.Itoa(i), first < i && i <= last})
		}
	}
	return p
}

func TestTextStaysText(t *testing.T) {
	shown := map[string]string{"a\x00\x1b\nb": `a\x00\x1b\nb`, "\u202eab\uffff": `\u202eab\uffff`, "\xff": "\ufffd"}
	for _, text := range []string{`say "hi"`, `back\`, `\N \G \l`, "<script>alert(1)</script>", "&lt; &#65; & b", `"]; x -> y; //`, "]]>-->", "Zürich 東京"} {
		shown[text] = text
	}
	bothWays(t, func(t *testing.T) {
		for text, want := range shown {
			d := drawn(t, Picture{Title: text, Nodes: []string{text, "z"}, Edges: []Edge{{0, 1, shorten(text, 20), true}}})
			assert.ElementsMatch(t, []string{want, want, "z", strings.Replace(want, "/script>", "/s…", 1)}, d.texts)
			assert.NotContains(t, d.elements, "script")
		}
	})
}

func TestMarkedEdgesAreThick(t *testing.T) {
	bothWays(t, func(t *testing.T) {
		d := drawn(t, chain(6, 1, 4))
		assert.Equal(t, 3, d.thickLines)
		assert.ElementsMatch(t, strings.Fields("v0 v1 v2 v3 v4 v5 w1 w2 w3 w4 w5"), d.texts)
		assert.Empty(t, drawn(t, Picture{}).texts)
	})
}

func TestLargeGraphKeepsTheRouteAndItsSurroundings(t *testing.T) {
	if testing.Short() {
		t.Skip("lays out the largest picture")
	}
	bothWays(t, func(t *testing.T) {
		d := drawn(t, chain(5000, 2000, 2009))
		assert.Equal(t, 9, d.thickLines)
		assert.Subset(t, d.texts, []string{"v1805", "v2204", "w2001", "Showing 400 of 5000 nodes and 399 of 4999 edges: the marked part and its surroundings"})
		assert.NotContains(t, d.texts, "v1804")
		assert.NotContains(t, d.texts, "w2000")
	})
}

func TestExcerptHasEveryEdgeBetweenItsNodes(t *testing.T) {
	p := chain(60, 58, 59)
	p.Edges = p.Edges[58:]
	for i := range 60 {
		for j := range i {
			if i != 59 || j != 58 {
				p.Edges = append(p.Edges, Edge{From: i, To: j})
			}
		}
	}
	part, _, err := fit(p)
	require.NoError(t, err)
	assert.Len(t, part.Nodes, 40)
	assert.Len(t, part.Edges, 40*39/2)
	assert.Equal(t, "v59", part.Nodes[part.MarkedNodes[1]])
}

func TestRefusals(t *testing.T) {
	var out bytes.Buffer
	tooLong := chain(1000, 0, maxNodes)
	require.ErrorIs(t, SVG(t.Context(), &out, tooLong), domain.ErrLimit)
	require.Error(t, SVG(t.Context(), &out, Picture{MarkedNodes: []int{0}}))
	require.Error(t, DOT(&out, Picture{Nodes: []string{"a"}, Edges: []Edge{{To: 1}}}))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, SVG(ctx, &out, chain(3, 0, 1)), context.Canceled)
	assert.Zero(t, out.Len())

	require.NoError(t, DOT(&out, tooLong))
	assert.Equal(t, 999, strings.Count(out.String(), " -> "))
}

func TestUndirectedEdgeIsDrawnOnce(t *testing.T) {
	var dot strings.Builder
	edges := []Edge{{0, 1, "3", false}, {1, 0, "3", true}, {1, 0, "8", false}}
	require.NoError(t, DOT(&dot, Picture{Nodes: []string{"a", "b"}, Edges: edges, Undirected: true}))
	assert.Equal(t, 2, strings.Count(dot.String(), " -- "))
	assert.Contains(t, dot.String(), `n1 -- n0 [label="3", penwidth=4`)
}

func TestBrokenGraphvizIsReplaced(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for dot is a shell script")
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "dot"), []byte("#!/bin/sh\necho '<svg'\nexit 3\n"), 0o700))
	t.Setenv("PATH", folder)
	var svg bytes.Buffer
	require.NoError(t, SVG(t.Context(), &svg, chain(3, 0, 2)))
	assert.Subset(t, parseSVG(t, svg.Bytes()).texts, []string{"v2", "Laid out without Graphviz, which failed (exit status 3)"})
}

func TestLayoutKeepsNodesApart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := Picture{Nodes: rapid.SliceOfN(rapid.StringN(0, 12, -1), 1, 25).Draw(t, "nodes")}
		node := rapid.IntRange(0, len(p.Nodes)-1)
		for range rapid.IntRange(0, 90).Draw(t, "edges") {
			p.Edges = append(p.Edges, Edge{node.Draw(t, "from"), node.Draw(t, "to"), "1", rapid.Bool().Draw(t, "marked")})
		}
		s := newScene(p, true)
		boxes := s.layOut(stressLayout)
		for i, b := range boxes {
			require.False(t, slices.ContainsFunc(boxes[:i], b.meets))
		}
		svg := s.paint(boxes)
		parseSVG(t, svg)
		require.NotRegexp(t, `[" ,MQ](NaN|[+-]Inf)[" ,]`, string(svg))
	})
}

func TestChainIsLaidOutFromLeftToRight(t *testing.T) {
	boxes := newScene(chain(9, 0, 8), true).layOut(stressLayout)
	for i, b := range boxes[1:] {
		step := b.centre - boxes[i].centre
		assert.Greater(t, real(step), max(imag(step), -imag(step)))
	}
}
