package control

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Decisions is the solution of a [Process].
type Decisions[E any] struct {
	// Values has the expected sum of discounted rewards from each state.
	Values []E
	// Actions has the best one in each state.
	Actions []int
	// Evaluations counts the linear systems that were solved.
	Evaluations int
}

// PolicyIteration solves a process by Howard's method, exactly in an exact field. In
// one that rounds it also ends once no value gains more than a few roundings. A row that
// does not sum to 1, up to rounding, is a [RowError]. For intervals see [DecisionBounds].
func PolicyIteration[E any](ctx context.Context, d domain.Field[E], p Process[E]) (Decisions[E], error) {
	m, err := newDecider(d, p, p)
	if err != nil {
		return Decisions[E]{}, err
	}
	return m.decide(ctx, m.sense)
}

// DecisionBounds returns the least and the greatest values of all processes whose rewards
// and probabilities lie from those of lo to those of hi, with rows that sum to 1. The
// actions of the worse bound secure it in each such process. The discounts must be equal.
func DecisionBounds[E any](ctx context.Context, d domain.Field[E], lo, hi Process[E]) (least, greatest Decisions[E], err error) {
	m, err := newDecider(d, lo, hi)
	if err == nil {
		least, err = m.decide(ctx, domain.Less)
	}
	if err != nil {
		return least, greatest, err
	}
	for state, options := range m.choices {
		for k := range options {
			options[k].reward = hi.Rewards.At(state, options[k].action)
		}
	}
	greatest, err = m.decide(ctx, domain.Greater)
	return least, greatest, err
}

// A sense is Greater for one who maximises, and Less for one who minimises.
type sense = domain.Order

type decider[E any] struct {
	ordered[E]
	discount    E
	sense       sense
	choices     [][]choice[E]
	evaluations int
}

func newDecider[E any](d domain.Field[E], lo, hi Process[E]) (m *decider[E], err error) {
	m = &decider[E]{discount: lo.Discount, sense: domain.Greater}
	if lo.Minimize {
		m.sense = domain.Less
	}
	switch m.ordered, err = newOrdered(d); {
	case err != nil:
		return nil, err
	case d.Properties().Accuracy == domain.Enclosing:
		return nil, fmt.Errorf("%w: %v cannot rank actions; give the bounds apart", errors.ErrUnsupported, d)
	}
	if m.choices, err = choices(m.ordered, lo, hi); err == nil && !d.Equal(lo.Discount, hi.Discount) {
		err = errors.New("the discount must be one number")
	}
	return m, err
}

// decide finds the best actions when chance settles uncertain probabilities in that sense.
func (m *decider[E]) decide(ctx context.Context, chance sense) (Decisions[E], error) {
	m.evaluations = 0
	evaluate := m.evaluate
	if chance != m.sense && slices.ContainsFunc(slices.Concat(m.choices...), func(c choice[E]) bool { return c.spare != nil }) {
		// Chance is an opponent, with a decision problem of its own against each policy.
		evaluate = func(ctx context.Context, policy []choice[E]) ([]E, error) {
			options := make([][]choice[E], len(policy))
			for state, c := range policy {
				k := slices.IndexFunc(m.choices[state], func(o choice[E]) bool { return o.action == c.action })
				options[state] = m.choices[state][k : k+1]
			}
			_, values, err := m.iterate(ctx, options, chance, chance, m.evaluate)
			return values, err
		}
	}
	policy, values, err := m.iterate(ctx, m.choices, m.sense, chance, evaluate)
	actions := make([]int, len(policy))
	for state, c := range policy {
		actions[state] = c.action
	}
	return Decisions[E]{values, actions, m.evaluations}, err
}

// iterate improves a policy until it stays. Without rounding, each round takes some value
// past its record. Asking for that ends the rounds with rounding too.
func (m *decider[E]) iterate(ctx context.Context, options [][]choice[E], player, chance sense,
	evaluate func(context.Context, []choice[E]) ([]E, error),
) (policy []choice[E], values []E, err error) {
	policy, values = make([]choice[E], len(options)), slices.Repeat([]E{m.Zero()}, len(options))
	var records []E
	for {
		changed := false
		for state := range options {
			best, worth := m.best(options[state], values, player, chance)
			if err := cmp.Or(ctx.Err(), domain.Check(m.Field, worth)); err != nil {
				return nil, nil, err
			}
			held := policy[state]
			if records == nil || m.order.Cmp(worth, values[state]) == player && (best.action != held.action || best.spare != nil) {
				policy[state], changed = best, true
			}
		}
		if !changed {
			return policy, values, nil
		}
		if values, err = evaluate(ctx, policy); err != nil {
			return nil, nil, err
		}
		if records == nil {
			records = slices.Clone(values)
		} else if !m.breaks(records, values, player) {
			return policy, values, nil
		}
	}
}

// breaks updates the records that the values beat by more than rounding, and reports whether any did.
func (m *decider[E]) breaks(records, values []E, player sense) (broken bool) {
	const roundings = 4
	for state, value := range values {
		gain := m.Sub(value, records[state])
		if player == domain.Less {
			gain = m.Neg(gain)
		}
		if m.less(m.noise(value, roundings), gain) {
			records[state], broken = value, true
		}
	}
	return broken
}

// best returns the first of the best options, with its probabilities settled, and its worth.
func (m *decider[E]) best(options []choice[E], values []E, player, chance sense) (best choice[E], worth E) {
	for k, c := range options {
		c = m.settle(c, values, chance)
		expected := m.Zero()
		for i, to := range c.to {
			expected = m.Add(expected, m.Mul(c.p[i], values[to]))
		}
		if total := m.Add(c.reward, m.Mul(m.discount, expected)); k == 0 || m.order.Cmp(total, worth) == player {
			best, worth = c, total
		}
	}
	return best, worth
}

// settle gives the missing probability to the states that chance likes most.
func (m *decider[E]) settle(c choice[E], values []E, chance sense) choice[E] {
	if c.spare == nil {
		return c
	}
	places := make([]int, len(c.to))
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(i, j int) int { return int(chance * m.order.Cmp(values[c.to[j]], values[c.to[i]])) })
	c.p = slices.Clone(c.p)
	for _, i := range places {
		share := c.spare[i]
		if m.less(c.missing, share) {
			share = c.missing
		}
		c.p[i], c.missing = m.Add(c.p[i], share), m.Sub(c.missing, share)
	}
	return c
}

// evaluate solves the Bellman equation v = γPv + r of one policy.
func (m *decider[E]) evaluate(ctx context.Context, policy []choice[E]) ([]E, error) {
	var (
		ends             []int
		columns          []int32
		weights, rewards []E
	)
	for _, c := range policy {
		for _, p := range c.p {
			weights = append(weights, m.Mul(m.discount, p))
		}
		columns, ends, rewards = append(columns, c.to...), append(ends, len(weights)), append(rewards, c.reward)
	}
	discounted, err := matrix.WrapSparse(len(policy), ends, columns, weights)
	if err != nil {
		return nil, err
	}
	m.evaluations++
	solved, err := auto.Bellman(ctx, semiring.PlusTimes(m.Field), discounted, matrix.Column(rewards...))
	if err != nil {
		return nil, err
	}
	return solved.X.Transposed().Row(0), nil
}
