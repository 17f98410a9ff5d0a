package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/render"
)

// A listing is everything that can be named on the command line.
type listing struct {
	Domains    []names.Item   `json:"domains,omitempty"`
	Semirings  []names.Item   `json:"semirings,omitempty"`
	Methods    []listedMethod `json:"methods,omitempty"`
	Generators []names.Item   `json:"generators,omitempty"`
}

type listedMethod struct {
	names.Item
	Command string `json:"command"`
}

func (p Program) newList(streams Streams) *cobra.Command {
	var asJSON bool
	topics := []string{"domains", "semirings", "methods", "generators"}
	cmd := &cobra.Command{
		Use:       "list [" + strings.Join(topics, "|") + "]",
		Short:     "List domains, semirings, methods and generators, and which go together",
		Example:   "  uninum list\n  uninum list methods --json",
		ValidArgs: topics,
		Args:      cobra.OnlyValidArgs,
		RunE: func(_ *cobra.Command, args []string) error {
			l := p.newListing(func(topic string) bool { return len(args) == 0 || slices.Contains(args, topic) })
			if asJSON {
				return json.NewEncoder(streams.Out).Encode(l)
			}
			return l.write(streams.Out, p)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func (p Program) newListing(wanted func(topic string) bool) listing {
	var l listing
	if wanted("domains") {
		l.Domains = arithmetic.Domains()
	}
	if wanted("semirings") {
		l.Semirings = problem.Semirings()
	}
	if wanted("methods") {
		for _, spec := range p {
			for _, method := range spec.Methods {
				l.Methods = append(l.Methods, listedMethod{method, spec.Name})
			}
		}
	}
	if wanted("generators") {
		for _, g := range formats.Generators() {
			l.Generators = append(l.Generators, names.Item{Name: g.Usage, Summary: g.Summary})
		}
	}
	return l
}

func (l listing) write(w io.Writer, p Program) error {
	var text strings.Builder
	section := func(title string, items []names.Item) {
		if len(items) == 0 {
			return
		}
		t := render.Table{Left: func(int) bool { return true }}
		for _, item := range items {
			if item.Needs != "" {
				item.Summary += " [" + item.Needs + "]"
			}
			t.Rows = append(t.Rows, []string{"", item.Name, item.Summary})
		}
		fmt.Fprintf(&text, "\n%s\n", title)
		_ = t.Write(&text) // a Builder never fails
	}
	section("Domains (-d) [what D must be]", l.Domains)
	section("Semirings (-s) [what each needs]", l.Semirings)
	for _, spec := range p {
		var methods []names.Item
		for _, method := range l.Methods {
			if method.Command == spec.Name {
				methods = append(methods, method.Item)
			}
		}
		section("Methods of "+spec.Name+" (-m) [what each needs]", methods)
	}
	section("Generators", l.Generators)
	_, err := io.WriteString(w, strings.TrimPrefix(text.String(), "\n"))
	return err
}
