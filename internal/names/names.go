// Package names looks up what the command line can name.
package names

import (
	"fmt"
	"strings"

	"github.com/uninum/uninum/internal/spelling"
)

// Item is something that can be named, with a line about it.
type Item struct {
	// Name may go on with parameters after a colon or a slash.
	Name    string `json:"name"`
	Summary string `json:"summary"`
	// Needs says which domains or semirings it goes with.
	Needs string `json:"needs,omitempty"`
}

// New returns an item.
func New(name, summary, needs string) Item { return Item{name, summary, needs} }

// Listed is a type that embeds an [Item].
type Listed interface{ item() Item }

func (i Item) item() Item { return i }

// Items returns the item of each entry.
func Items[T Listed](list []T) []Item {
	all := make([]Item, len(list))
	for i, x := range list {
		all[i] = x.item()
	}
	return all
}

// Find returns the entry of that name, without its parameters.
func Find[T Listed](kind, name string, list []T) (T, error) {
	var none T
	i, err := index(kind, name, Items(list))
	if err != nil {
		return none, err
	}
	return list[i], nil
}

func index(kind, name string, items []Item) (int, error) {
	known, stems := make([]string, len(items)), make([]string, len(items))
	for i, item := range items {
		if known[i], stems[i] = item.Name, Stem(item.Name); stems[i] == name {
			return i, nil
		}
	}
	return 0, fmt.Errorf("unknown %s %q%s\nchoose from %s", kind, name, spelling.Suggest(name, stems), strings.Join(known, ", "))
}

// Stem returns a name without what follows a colon or a slash.
func Stem(name string) string {
	if end := strings.IndexAny(name, ":/"); end >= 0 {
		return name[:end]
	}
	return name
}
