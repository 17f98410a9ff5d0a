package control

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Process is a discounted Markov decision problem.
type Process[E any] struct {
	// Rewards has a row for each state, and a column for each action.
	Rewards matrix.Dense[E]
	// Transitions has for each action the probabilities of moving from row to column.
	Transitions []matrix.Matrix[E]
	// Discount is at least 0, and below 1.
	Discount E
	// Minimize makes the rewards costs.
	Minimize bool
	// Allowed, if not nil, says which actions a state has. The data of the others are ignored.
	Allowed func(state, action int) bool
}

// RowError says which row of which action is at fault.
type RowError struct {
	// State and Action count from 0. The message counts from 1.
	State, Action int
	Err           error
}

// Error names the row and the cause.
func (e *RowError) Error() string {
	return fmt.Sprintf("action %d in state %d: %v", e.Action+1, e.State+1, e.Err)
}

// Unwrap returns the cause.
func (e *RowError) Unwrap() error { return e.Err }

// A choice is an action in one state. Each probability lies from p to p + spare, and
// together they exceed p by missing. For certain data spare is nil.
type choice[E any] struct {
	action   int
	reward   E
	to       []int32
	p, spare []E
	missing  E
}

// choices returns those of each state, for probabilities from lo to hi and the rewards of lo.
func choices[E any](f ordered[E], lo, hi Process[E]) ([][]choice[E], error) {
	if err := cmp.Or(lo.check(f), hi.check(f)); err != nil {
		return nil, err
	}
	n, actions := lo.Rewards.Dims()
	if rows, cols := hi.Rewards.Dims(); rows != n || cols != actions {
		return nil, fmt.Errorf("%w: the bounds differ in size", matrix.ErrShape)
	}
	all, floor := make([][]choice[E], n), make([]E, n)
	for j := range floor {
		floor[j] = f.Zero()
	}
	for state := range n {
		for action := range actions {
			if lo.Allowed != nil && !lo.Allowed(state, action) {
				continue
			}
			c, err := distribution(f, lo.Transitions[action], hi.Transitions[action], state, floor)
			c.action, c.reward = action, lo.Rewards.At(state, action)
			if err == nil && f.less(hi.Rewards.At(state, action), c.reward) {
				err = errors.New("the bounds of the reward are out of order")
			}
			if err = cmp.Or(err, domain.Check(f.Field, c.reward)); err != nil {
				return nil, &RowError{state, action, err}
			}
			all[state] = append(all[state], c)
		}
		if all[state] == nil {
			return nil, fmt.Errorf("state %d has no action", state+1)
		}
	}
	return all, nil
}

func (p Process[E]) check(f ordered[E]) error {
	n, actions := p.Rewards.Dims()
	if n == 0 || actions == 0 || actions != len(p.Transitions) {
		return fmt.Errorf("%w: the rewards are %d×%d, and need a column for each of %d actions", matrix.ErrShape, n, actions, len(p.Transitions))
	}
	for action, m := range p.Transitions {
		if m == nil {
			return fmt.Errorf("%w: the transitions of action %d are missing", matrix.ErrShape, action+1)
		}
		if rows, cols := m.Dims(); rows != n || cols != n {
			return fmt.Errorf("%w: the transitions of action %d are %d×%d, and the rewards have %d states", matrix.ErrShape, action+1, rows, cols, n)
		}
	}
	if f.less(p.Discount, f.Zero()) || !f.less(p.Discount, f.One()) {
		return fmt.Errorf("the discount must be at least 0 and below 1, and in %v it is %s", f, show(f.Field, p.Discount))
	}
	return nil
}

// distribution reads one row of bounds. It borrows floor, which holds zeros.
func distribution[E any](f ordered[E], lo, hi matrix.Matrix[E], state int, floor []E) (c choice[E], err error) {
	least, most, spread := f.Zero(), f.Zero(), false
	for j, p := range lo.Stored(state) {
		if f.less(p, f.Zero()) {
			return c, fmt.Errorf("the probability %s in column %d is negative", show(f.Field, p), j+1)
		}
		floor[j], least = p, f.Add(least, p)
	}
	for j, p := range hi.Stored(state) {
		if !f.IsZero(p) && !f.less(p, floor[j]) {
			spare := f.Sub(p, floor[j])
			c.to, c.p, c.spare = append(c.to, int32(j)), append(c.p, floor[j]), append(c.spare, spare)
			floor[j], most, spread = f.Zero(), f.Add(most, p), spread || !f.IsZero(spare)
		}
	}
	for j := range lo.Stored(state) {
		if !f.IsZero(floor[j]) {
			return c, fmt.Errorf("the bounds in column %d are out of order", j+1)
		}
	}
	// Each entry was rounded, and so was each sum.
	slack, sum := f.noise(f.One(), 2*len(c.to)), show(f.Field, least)
	if c.missing = f.Sub(f.One(), least); spread {
		sum = "between " + sum + " and " + show(f.Field, most)
	} else {
		c.spare = nil
	}
	if domain.Check(f.Field, most) != nil || f.less(slack, f.Neg(c.missing)) || f.less(slack, f.Sub(f.One(), most)) {
		return c, fmt.Errorf("the probabilities sum to %s, not 1", sum)
	}
	return c, nil
}
