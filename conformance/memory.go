package conformance

import (
	"context"
	"math/big"
	"math/rand/v2"
	"sync"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

func (s *subject[E]) memoryLaws() []law[E] {
	return []law[E]{
		{"operands are unchanged", true, fewTrials, (*trial[E]).operandsAreUnchanged},
		{"results are unchanged", true, fewTrials, (*trial[E]).resultsAreUnchanged},
		{"conversions share no memory", s.embedding != nil, fewTrials, (*trial[E]).conversionsShareNoMemory},
		{"safe between goroutines", true, heavyTrials, (*trial[E]).safeBetweenGoroutines},
	}
}

type operation[E any] struct {
	name  string
	apply func(a, b E) E
}

// operations returns the domain's methods in one shape. One that fails, or has no
// element to return, returns an operand.
func (s *subject[E]) operations() []operation[E] {
	all := []operation[E]{{"Add", s.Add}, {"Mul", s.Mul}}
	add := func(offered bool, name string, apply func(a, b E) (E, error)) {
		if offered {
			all = append(all, operation[E]{name, func(a, b E) E {
				if result, err := apply(a, b); err == nil {
					return result
				}
				return a
			}})
		}
	}
	add(s.ring != nil, "Sub", func(a, b E) (E, error) { return s.ring.Sub(a, b), nil })
	add(s.ring != nil, "Neg", func(a, _ E) (E, error) { return s.ring.Neg(a), nil })
	add(s.divider != nil, "Div", func(a, b E) (E, error) { return s.divider.Div(a, b) })
	add(s.field != nil, "Inv", func(a, _ E) (E, error) { return s.field.Inv(a) })
	add(s.closed != nil, "Star", func(a, _ E) (E, error) { return s.closed.Star(a) })
	add(s.scaler != nil, "Scale", func(a, _ E) (E, error) { return s.scaler.Scale(a, 3), nil })
	add(s.text != nil, "Format and Parse", func(a, _ E) (E, error) { return s.text.Parse(s.text.Format(a)) })
	add(s.ordered != nil, "Cmp", func(a, b E) (E, error) { return either(s.ordered.Cmp(a, b) < 0, a, b), nil })
	add(s.pivoter != nil, "BetterPivot", func(a, b E) (E, error) {
		return either(!s.IsZero(a) && !s.IsZero(b) && s.pivoter.BetterPivot(a, b), a, b), nil
	})
	add(s.real != nil, "Rat and FromRat", func(a, _ E) (E, error) {
		if x := s.value(a); x != nil {
			return s.real.FromRat(x)
		}
		return a, nil
	})
	add(s.gcd != nil, "GCD", func(a, b E) (E, error) { return s.gcd.GCD(a, b), nil })
	add(s.elementary != nil, "Apply", func(a, _ E) (E, error) { return s.elementary.Apply(domain.Sqrt, a) })
	add(s.coordinates != nil, "Coordinates", func(a, _ E) (E, error) {
		for _, c := range s.coordinates(a) {
			if c.Lo != nil {
				scribble(c.Lo)
			}
		}
		return a, nil
	})
	add(s.dotter != nil, "Dot", func(a, b E) (E, error) { return s.dotter.Dot(a, []E{a, b}, []E{b, b}), nil })
	add(s.multiplier != nil, "MulAdd", func(a, b E) (E, error) {
		const n = 9
		c := matrix.Filled(n, n, a)
		s.multiplier.MulAdd(context.Background(), c, matrix.Filled(n, n, a), matrix.Filled(n, n, b))
		return c.At(n-1, n-1), nil
	})
	return all
}

func either[E any](first bool, a, b E) E {
	if first {
		return a
	}
	return b
}

// twins returns an element twice over, made separately where the source allows.
func (t *trial[E]) twins() (a, twin E) {
	seed := t.random.Uint64()
	build := func() E { return t.element(rand.New(rand.NewPCG(seed, 0)), anyNumber) }
	a, twin = build(), build()
	t.drawn = append(t.drawn, twin)
	return a, twin
}

func (t *trial[E]) operandsAreUnchanged() {
	a, aTwin := t.twins()
	b, bTwin := t.twins()
	aText, bText := t.spell(a), t.spell(b)
	for _, op := range t.operations() {
		op.apply(a, b)
		op.apply(b, b)
		t.expect(t.Equal(a, aTwin) && t.Equal(b, bTwin), op.name+" to leave its operands unchanged")
	}
	t.expect(t.spell(a) == aText && t.spell(b) == bText, "the operands to print as before")
}

func (t *trial[E]) resultsAreUnchanged() {
	a, b, c := t.draw(), t.draw(), t.draw()
	for _, op := range t.operations() {
		result := op.apply(a, b)
		text := t.spell(result)
		op.apply(c, a)
		if t.proper(result) {
			op.apply(result, c)
		}
		t.expect(t.spell(result) == text, "a result of "+op.name+" to outlast later calls")
	}
}

func (t *trial[E]) conversionsShareNoMemory() {
	x := t.number()
	saved := new(big.Rat).Set(x)
	a, ok := t.convert(x)
	if !t.expect(sameRat(x, saved), "FromRat to leave x unchanged") || !ok {
		return
	}
	twin, _ := t.convert(saved)
	scribble(x)
	t.expect(t.Equal(a, twin), "FromRat(x) to share no memory with x")
	if t.real != nil {
		scribble(t.real.Rat(a, nil))
		scribble(t.real.Rat(a, new(big.Rat)))
		t.expect(t.Equal(a, twin), "Rat(a) to share no memory with a")
	}
}

// scribble overwrites the words of x in place, so that a shallow copy changes too.
func scribble(x *big.Rat) {
	for _, part := range []*big.Int{x.Num(), x.Denom()} {
		if words := part.Bits(); len(words) > 0 {
			words[0] += 2
		}
	}
	x.Neg(x)
}

// safeBetweenGoroutines compares results only. The race detector sees more.
func (t *trial[E]) safeBetweenGoroutines() {
	const goroutines, repeats = 4, 3
	elements := t.pool(goroutines+1, anyNumber)
	operations := t.operations()
	workers := make([]trial[E], goroutines)
	start := make(chan struct{})
	var group sync.WaitGroup
	// A panic below must not leave the workers waiting.
	release := sync.OnceFunc(func() { close(start) })
	defer release()
	for i := range workers {
		worker, a, b := &workers[i], elements[i], elements[i+1]
		worker.subject = t.subject
		alone := make([]E, len(operations))
		for k, op := range operations {
			alone[k] = op.apply(a, b)
		}
		group.Go(func() {
			<-start
			worker.guard(func() {
				for range repeats {
					for k, op := range operations {
						worker.expect(t.alike(op.apply(a, b), alone[k]), op.name+" to give the same beside other goroutines as alone")
					}
				}
			})
		})
	}
	release()
	group.Wait()
	for _, worker := range workers {
		t.tested = t.tested || worker.tested
		t.fail(worker.failure)
	}
}
