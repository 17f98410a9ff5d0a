package schedule

import (
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/domain"
)

// CircularError names tasks of which each must finish before the next starts, and the last
// before the first. It matches [domain.ErrNoSolution].
type CircularError struct {
	// Tasks are places in the project, and Names those of the same tasks.
	Tasks []int
	Names []string
}

// Error names the circle, or the beginning of a long one.
func (e *CircularError) Error() string {
	const shown = 20
	names := slices.Clone(e.Names[:min(len(e.Names), shown)])
	if len(e.Names) > shown {
		names = append(names, fmt.Sprintf("%d more", len(e.Names)-shown))
	}
	return fmt.Sprintf("%v: the dependency %s → %s is circular", domain.ErrNoSolution, strings.Join(names, " → "), e.Names[0])
}

// Unwrap returns [domain.ErrNoSolution].
func (*CircularError) Unwrap() error { return domain.ErrNoSolution }

// inOrder returns the tasks so that each follows its predecessors.
func inOrder[E any](tasks []Task[E]) (order []int, err error) {
	const unseen, open, placed = 0, 1, 2
	state, next := make([]uint8, len(tasks)), make([]int, len(tasks))
	for root := range tasks {
		if state[root] != unseen {
			continue
		}
		for waiting := []int{root}; len(waiting) > 0; {
			i := waiting[len(waiting)-1]
			if state[i] = open; next[i] == len(tasks[i].After) {
				state[i], order, waiting = placed, append(order, i), waiting[:len(waiting)-1]
				continue
			}
			j := tasks[i].After[next[i]]
			switch next[i]++; {
			case j < 0 || j >= len(tasks):
				return nil, fmt.Errorf("%w: %q waits for number %d of %d", ErrTask, tasks[i].Name, j, len(tasks))
			case state[j] == open:
				return nil, circular(tasks, waiting[slices.Index(waiting, j):])
			case state[j] == unseen:
				waiting = append(waiting, j)
			}
		}
	}
	return order, nil
}

// circular takes tasks of which each waits for the next.
func circular[E any](tasks []Task[E], circle []int) error {
	slices.Reverse(circle[1:])
	e := &CircularError{Tasks: circle}
	for _, i := range circle {
		e.Names = append(e.Names, tasks[i].Name)
	}
	return e
}
