package formats

import (
	"slices"
	"strconv"
	"strings"

	"github.com/uninum/uninum/internal/spelling"
)

// Node returns the name or number that the input gives node i. The nodes of a
// matrix without labels count from 1.
func (g *Graph) Node(i int) string {
	switch {
	case g.weights.rowLabels != nil:
		return g.weights.rowLabels[i]
	case g.numbers != nil:
		return strconv.Itoa(int(g.numbers[i]))
	}
	return strconv.Itoa(i + 1)
}

// Find returns the index of the node that [Graph.Node] calls name. If there is
// none, the [*Error] suggests a near match or shows what the nodes are like.
func (g *Graph) Find(name string) (int, error) {
	names := g.weights.rowLabels
	if names == nil {
		return g.findNumber(name)
	}
	if i := slices.Index(names, name); i >= 0 {
		return i, nil
	}
	if near, found := nearest(name, names); found {
		return 0, g.weights.fail("there is no node %s; did you mean %s?", quote(name), quote(near))
	}
	return 0, g.weights.fail("there is no node %s; the nodes are %s", quote(name), listSome(len(names), func(i int) string { return quote(names[i]) }))
}

func (g *Graph) findNumber(name string) (int, error) {
	n := g.Len()
	if number, err := strconv.ParseInt(strings.TrimSpace(name), 10, 32); err == nil {
		if i, found := slices.BinarySearch(g.numbers, int32(number)); found {
			return i, nil
		}
		if g.numbers == nil && 1 <= number && int(number) <= n {
			return int(number) - 1, nil
		}
	}
	gaps := ""
	if g.numbers != nil && int(g.numbers[n-1]-g.numbers[0]) >= n {
		gaps = ", without the numbers that no edge has"
	}
	return 0, g.weights.fail("there is no node %s; the nodes are numbered from %s to %s%s", quote(name), g.Node(0), g.Node(n-1), gaps)
}

// listSome joins the first few of n items.
func listSome(n int, item func(i int) string) string {
	const most = 8
	items := make([]string, min(n, most))
	for i := range items {
		items[i] = item(i)
	}
	if n > most {
		return strings.Join(items, ", ") + " and " + strconv.Itoa(n-most) + " more"
	}
	return strings.Join(items, ", ")
}

// nearest returns the name that is fewest edits from wanted, letter case aside,
// if those are few. Failing that, it returns the first name that contains wanted.
func nearest(wanted string, names []string) (near string, found bool) {
	const longest, mostEdits, shortestPart = 100, 2, 3
	if len(wanted) > longest {
		return "", false
	}
	wanted = strings.ToLower(strings.TrimSpace(wanted))
	letters := []rune(wanted)
	toBeat := min(len(letters)/3, mostEdits) + 1
	for _, name := range names {
		lower := strings.ToLower(name)
		if edits := spelling.Distance(letters, []rune(lower), toBeat); edits < toBeat {
			near, found, toBeat = name, true, edits
		} else if !found && len(letters) >= shortestPart && strings.Contains(lower, wanted) {
			near, found = name, true
		}
	}
	return near, found
}
