package formats

import (
	"fmt"

	"github.com/uninum/uninum/limit"
)

// directionWords says, for the title of a column and a word in it, whether an edge runs both ways.
var directionWords = func() map[string]map[string]bool {
	kinds := map[string]bool{"directed": false, "undirected": true, "mutual": true, "oneway": false, "twoway": true, "both": true, "bidirectional": true}
	yes := map[string]bool{"true": true, "yes": true, "1": true, "false": false, "no": false, "0": false}
	no := map[string]bool{}
	for word, value := range yes {
		no[word] = !value
	}
	return map[string]map[string]bool{
		"type": kinds, "edgetype": kinds, "direction": kinds,
		"directed": no, "isdirected": no, "oneway": no, "undirected": yes, "bidirectional": yes, "twoway": yes,
	}
}()

// readDirections returns for each edge whether it runs both ways, or nil if no column says so.
func (e *edgeTable) readDirections() (bothWays []bool, err error) {
	e.direction = noColumn
	for _, j := range e.otherColumns() {
		if e.titles == nil {
			break
		}
		words, unknown, known := directionWords[plain(e.titles[j])], -1, false
		if words == nil {
			continue
		}
		bothWays = make([]bool, e.rows-e.first)
		for k := range bothWays {
			both, found := words[plain(e.textAt(e.first+k, j))]
			if bothWays[k], known = both, known || found; !found && unknown < 0 {
				unknown = e.first + k
			}
		}
		if known && unknown >= 0 {
			return nil, e.errorAt(e.cell(unknown, j).at, "%s does not say whether the edge is directed, as others in its column do", quote(e.textAt(unknown, j)))
		} else if known {
			e.direction = j
			return bothWays, nil
		}
	}
	return nil, nil
}

// addStatedReverses reports whether all edges run both ways.
func (e *edgeTable) addStatedReverses(bothWays []bool) (all bool, err error) {
	count := 0
	for k, both := range bothWays {
		if p := e.places[k]; both {
			if count++; p.row != p.col {
				e.cells, e.places = append(e.cells, e.cells[k]), append(e.places, place{p.col, p.row})
			}
		}
	}
	if len(e.cells) > limit.Entries.Int() {
		return false, e.fail("with the reverse arcs, %w", errTooMany)
	}
	if count > 0 {
		e.note(fmt.Sprintf("column %s says that %d of the %d edges run both ways", e.columnName(e.direction), count, len(bothWays)))
	}
	return count > 0 && count == len(bothWays), nil
}
