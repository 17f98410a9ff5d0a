package draw

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"
)

// DOT writes the whole graph in Graphviz's language, whatever its size.
func DOT(w io.Writer, p Picture) error {
	if err := p.check(); err != nil {
		return err
	}
	return newScene(p, false).writeDOT(w)
}

func (s *scene) writeDOT(w io.Writer) error {
	out := bufio.NewWriter(w)
	// A bufio.Writer keeps its first error for Flush.
	printf := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) }
	kind, connector := "digraph", "->"
	if s.undirected {
		kind, connector = "graph", "--"
	}
	size := s.sizes()
	printf("%s paths {\n", kind)
	printf("  graph [%s, outputorder=edgesfirst, pad=0.25, fontname=%q, fontsize=%g, fontcolor=%q, labelloc=t, labeljust=l, label=%s];\n",
		s.engine(), fontFamily, size.heading, textColour, dotHeading(s.title, s.caption))
	printf("  node [shape=box, style=\"rounded,filled\", width=0.25, height=%.2f, margin=\"%.2f,0.01\", fontname=%q, fontsize=%g, %s];\n",
		nodeHeight*size.node/pointsPerInch, size.node/2/pointsPerInch, fontFamily, size.node, nodeStyles[bystander].attributes())
	printf("  edge [color=%q, arrowsize=0.6, fontname=%q, fontsize=%g, fontcolor=%q];\n", lineColour, fontFamily, size.label, faintColour)
	for i, name := range s.names {
		printf("  n%d [label=%s", i, dotString(name))
		if s.roles[i] != bystander {
			printf(", %s", nodeStyles[s.roles[i]].attributes())
		}
		if s.roles[i] == terminal {
			printf(", peripheries=2, fontsize=%g", size.terminal)
		}
		printf("];\n")
	}
	for _, l := range s.links {
		printf("  n%d %s n%d [label=%s", l.From, connector, l.To, dotString(l.Label))
		if l.Marked {
			printf(", penwidth=%d, color=%q, fontcolor=%[2]q, fontsize=%g, weight=4", markedPen, markColour, size.markedLabel)
		}
		if l.twoWay && !s.undirected {
			printf(", dir=both")
		}
		printf("];\n")
	}
	printf("}\n")
	return out.Flush()
}

const pointsPerInch = 72

// engine picks one that suits the size: dot's layers take minutes on a large graph.
func (s *scene) engine() string {
	switch {
	case s.isSmall():
		return "layout=dot, rankdir=LR, nodesep=0.3, ranksep=0.3"
	case len(s.names) <= maxNodes && len(s.links) <= maxEdges:
		return `layout=neato, overlap=false, sep="+12"`
	}
	return "layout=sfdp"
}

func (n nodeStyle) attributes() string {
	return fmt.Sprintf("fillcolor=%q, color=%q, fontcolor=%q, penwidth=%g", n.fill, n.outline, n.text, n.pen)
}

// Graphviz reads escapes such as \N, and entities such as &lt;, in any label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// dotString quotes text, in pieces if it is longer than Graphviz's lexer allows.
func dotString(text string) string {
	const longest = 2000
	var pieces []string
	for runes := []rune(visible(text)); len(runes) > 0 || pieces == nil; runes = runes[min(longest, len(runes)):] {
		pieces = append(pieces, `"`+dotEscapes.Replace(string(runes[:min(longest, len(runes))]))+`"`)
	}
	return strings.Join(pieces, " + ")
}

// dotHeading sets the lines that are not empty flush left.
func dotHeading(lines ...string) string {
	var pieces []string
	for _, line := range lines {
		if line != "" {
			pieces = append(pieces, strings.TrimSuffix(dotString(line), `"`)+`\l"`)
		}
	}
	return cmp.Or(strings.Join(pieces, " + "), `""`)
}
