// Package draw shows a graph with a path or a tree marked, as DOT or as SVG.
//
// Marked edges are thick and marked nodes have a heavy outline, so they stand
// out without colour too.
package draw

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// The most that an SVG picture shows.
const (
	maxNodes = 400
	maxEdges = 800
)

// Edge joins two nodes, given by their indices.
type Edge struct {
	From, To int
	Label    string
	Marked   bool
}

// Picture is a graph to be drawn. All its strings are plain text.
type Picture struct {
	Title string
	Nodes []string
	// MarkedNodes are the ends of the route, or the root of the tree.
	MarkedNodes []int
	Edges       []Edge
	// Undirected edges have no arrows. One that is listed in both directions, with
	// the same label, is drawn once.
	Undirected bool
}

func (p Picture) check() error {
	outside := func(i int) bool { return i < 0 || i >= len(p.Nodes) }
	for _, i := range p.MarkedNodes {
		if outside(i) {
			return fmt.Errorf("marked node %d is not among the picture's %d", i, len(p.Nodes))
		}
	}
	for _, e := range p.Edges {
		if outside(e.From) || outside(e.To) {
			return fmt.Errorf("the edge from node %d to %d is not among the picture's %d nodes", e.From, e.To, len(p.Nodes))
		}
	}
	return nil
}

// A role is how much a node stands out.
type role uint8

const (
	bystander role = iota
	onRoute
	terminal
)

// A link is what one line shows.
type link struct {
	Edge
	// twoWay means that it stands for the reverse edge too.
	twoWay bool
}

// A scene is a picture as it will be drawn.
type scene struct {
	title, caption string
	names          []string
	roles          []role
	links          []link
	undirected     bool
}

// newScene joins opposite edges with the same label: all if the picture is
// undirected, and otherwise those that are not marked, if joinArcs.
func newScene(p Picture, joinArcs bool) *scene {
	s := &scene{title: p.Title, names: p.Nodes, roles: make([]role, len(p.Nodes)), undirected: p.Undirected}
	s.links = make([]link, 0, len(p.Edges))
	var waiting map[Edge][]int
	if p.Undirected || joinArcs {
		waiting = map[Edge][]int{}
	}
	for _, e := range p.Edges {
		if e.Marked {
			s.roles[e.From], s.roles[e.To] = onRoute, onRoute
		}
		if e.From != e.To && (p.Undirected || joinArcs && !e.Marked) {
			reverse := Edge{From: e.To, To: e.From, Label: e.Label}
			if list := waiting[reverse]; len(list) > 0 {
				l := &s.links[list[0]]
				if l.twoWay = true; e.Marked {
					l.Edge = e // the layout follows the route's direction
				}
				if waiting[reverse] = list[1:]; len(list) == 1 {
					delete(waiting, reverse)
				}
				continue
			}
			key := Edge{From: e.From, To: e.To, Label: e.Label}
			waiting[key] = append(waiting[key], len(s.links))
		}
		s.links = append(s.links, link{Edge: e})
	}
	for _, i := range p.MarkedNodes {
		s.roles[i] = terminal
	}
	return s
}

// isSmall reports whether there is room for large nodes, and for a label on every edge.
func (s *scene) isSmall() bool { return len(s.names) <= 40 && len(s.links) <= 70 }

// The colours differ in lightness, so they also tell in grey.
const (
	markColour  = "#b3261e"
	routeFill   = "#fde7e4"
	lineColour  = "#9aa0a6"
	textColour  = "#202124"
	faintColour = "#5f6368"
	fontFamily  = "Helvetica,Arial,sans-serif"
)

// A nodeStyle is shared by both ways of drawing.
type nodeStyle struct {
	fill, outline, text string
	pen                 float64
}

var nodeStyles = [...]nodeStyle{
	bystander: {"#ffffff", lineColour, faintColour, 1},
	onRoute:   {routeFill, markColour, textColour, 2},
	terminal:  {markColour, textColour, "#ffffff", 3},
}

const markedPen = 4

// visible spells out the characters that XML forbids or that would not show, as Go does.
func visible(text string) string {
	var b strings.Builder
	for _, r := range text {
		// Some scripts and emoji are written with the two joiners.
		if unicode.IsGraphic(r) || r == '\u200c' || r == '\u200d' {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}

// shorten keeps at most that many characters, and marks a cut.
func shorten(text string, most int) string {
	count, cut := 0, 0
	for at := range text {
		if count++; count == most {
			cut = at
		} else if count > most {
			return text[:cut] + "…"
		}
	}
	return text
}
