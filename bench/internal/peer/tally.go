package peer

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Tally counts the calls of a check by their kinds.
type Tally map[string]int

// String lists the counts in the order of their names.
func (t Tally) String() string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(t)) {
		parts = append(parts, fmt.Sprint(name, " ", t[name]))
	}
	return strings.Join(parts, ", ")
}
