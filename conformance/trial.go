package conformance

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
)

// law is a claim about a domain, and a way to try it once.
type law[E any] struct {
	name    string
	applies bool
	// trials is how often to try it at an effort of 1.
	trials int
	try    func(*trial[E])
}

// Numbers of trials, by what one costs. The first 64 or fewer go to landmarks.
const (
	once        = 1
	heavyTrials = 20
	fewTrials   = 150
	manyTrials  = 400
)

// trial is one attempt to break a law.
type trial[E any] struct {
	*subject[E]
	random *rand.Rand
	// index counts the trials of this law from 0.
	index int
	drawn []E
	// setup describes the inputs that are not drawn elements.
	setup string
	// tested is false while the law's conditions have not been met.
	tested bool
	// failure is the first claim that did not hold.
	failure string
}

// check tries l until it fails. It also reports whether any trial tested it.
func (s *subject[E]) check(l law[E]) (tested bool, err error) {
	random := rand.New(rand.NewPCG(uint64(s.seed), 0))
	for index := range l.trials * s.effort {
		t := &trial[E]{subject: s, random: random, index: index}
		t.guard(func() { l.try(t) })
		if t.failure != "" {
			err := fmt.Errorf("%s: %s%s", l.name, t.failure, t.inputs())
			if property, declared := declarationBehind[l.name]; declared {
				err = fmt.Errorf("%w; mend that, or correct Properties.%s", err, property)
			}
			return true, err
		}
		tested = tested || t.tested
	}
	return tested, nil
}

// guard runs f, and turns a panic into a failure.
func (t *trial[E]) guard(f func()) {
	defer func() {
		if cause := recover(); cause != nil {
			t.fail(fmt.Sprint("panic: ", cause))
		}
	}()
	f()
}

func (t *trial[E]) inputs() string {
	var parts []string
	t.guard(func() {
		for i, a := range t.drawn {
			parts = append(parts, fmt.Sprintf("%c = %s", 'a'+i, t.show(a)))
		}
	})
	if t.setup != "" {
		parts = append(parts, t.setup)
	}
	if len(parts) == 0 {
		return ""
	}
	return ", with " + strings.Join(parts, ", ")
}

// draw returns the next of a, b, c. Early trials take every pair of landmarks for
// a and b, so that a counterexample is simple if a simple one exists.
func (t *trial[E]) draw() E {
	var a E
	switch n, chance := len(t.landmarks), t.random.IntN(12); {
	case t.index < n*n && len(t.drawn) == 0:
		a = t.landmarks[t.index%n]
	case t.index < n*n && len(t.drawn) == 1:
		a = t.landmarks[t.index/n]
	case t.index < n*n || chance == 0:
		a = pick(t.random, t.landmarks...)
	case chance == 1 && len(t.drawn) > 0:
		a = pick(t.random, t.drawn...)
	case chance <= 3 && len(t.drawn) > 0:
		a = t.neighbour(pick(t.random, t.drawn...))
	default:
		a = t.element(t.random, anyNumber)
	}
	t.drawn = append(t.drawn, a)
	return a
}

// neighbour returns an element close to a, so that comparisons and differences
// turn on the last digits.
func (t *trial[E]) neighbour(a E) E {
	if t.real == nil || t.custom != nil || t.value(a) == nil {
		return t.element(t.random, anyNumber)
	}
	x := t.value(a)
	step := signed(t.random, power(big.NewRat(2, 1), -anyLength(t.random)))
	near, ok := t.convert(x.Add(x, step.Mul(step, x)))
	return either(ok, near, a)
}

// number returns the rational x of a trial.
func (t *trial[E]) number() *big.Rat {
	x := anyNumber(t.random)
	t.setup = "x = " + shorten(x.RatString())
	return x
}

func (t *trial[E]) fail(message string) {
	if t.failure == "" {
		t.failure = message
	}
}

// expect records a claim, and returns whether it holds.
func (t *trial[E]) expect(holds bool, claim string) bool {
	t.tested = true
	if !holds {
		t.fail("expected " + claim)
	}
	return holds
}

// same claims that two results are equal, unless one of them overflowed.
func (t *trial[E]) same(left, right E, claim string) {
	if !t.proper(left, right) {
		return
	}
	t.tested = true
	if !t.Equal(left, right) {
		t.fail(fmt.Sprintf("expected %s, got %s and %s", claim, t.show(left), t.show(right)))
	}
}

// refusedWith claims that an operation failed with one of the given kinds of error.
func (t *trial[E]) refusedWith(err error, operation string, kinds ...error) {
	t.tested = true
	if !isOneOf(err, kinds...) {
		t.fail(fmt.Sprintf("expected %s to fail with one of %q, got %v", operation, kinds, err))
	}
}

func (t *trial[E]) show(a E) string { return shorten(t.spell(a)) }

func shorten(text string) string {
	const end = 60
	if len(text) <= 3*end {
		return text
	}
	return strings.ToValidUTF8(text[:end]+"…"+text[len(text)-end:], "")
}
