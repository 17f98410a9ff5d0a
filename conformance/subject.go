package conformance

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/semiring"
)

// subject is a domain under test, with the elements that it is tested on.
type subject[E any] struct {
	domain.Semiring[E]
	abilities[E]
	declared     domain.Properties
	seed, effort int
	// custom, if not nil, replaces the default source of elements.
	custom func(*rand.Rand) E
	// landmarks are the few simplest elements, of which every pair is tried.
	landmarks []E
	// symbols are the named elements, such as i and x.
	symbols []E
}

// abilities has a nil field for each ability that the domain lacks.
type abilities[E any] struct {
	ring           domain.Ring[E]
	divider        domain.Divider[E]
	field          domain.Field[E]
	ordered        domain.Ordered[E]
	extended       domain.Extended[E]
	checker        domain.Checker[E]
	text           domain.Text[E]
	embedding      domain.Embedding[E]
	real           domain.Real[E]
	rounder        domain.Rounder[E]
	pivoter        domain.Pivoter[E]
	scaler         domain.Scaler[E]
	multiplier     domain.Multiplier[E]
	dotter         domain.Dotter[E]
	pathMultiplier domain.PathMultiplier[E]
	directed       domain.Directed[E]
	encloser       domain.Encloser[E]
	recoverer      domain.Recoverer[E]
	gcd            domain.GCDRing[E]
	symbolic       domain.Symbolic[E]
	elementary     domain.Elementary[E]
	composite      domain.Composite[E]
	coordinates    func(E) []domain.Coordinate
	closed         semiring.Closed[E]
	linear         semiring.Linear[E]
	path           semiring.Path[E]
	selector       semiring.Selector[E]
}

func abilitiesOf[E any](d domain.Semiring[E]) abilities[E] {
	return abilities[E]{
		ring:           orNil(domain.AsRing(d)),
		divider:        orNil(domain.AsDivider(d)),
		field:          orNil(domain.AsField(d)),
		ordered:        orNil(domain.AsOrdered(d)),
		extended:       orNil(domain.AsExtended(d)),
		checker:        orNil(domain.AsChecker(d)),
		text:           orNil(domain.AsText(d)),
		embedding:      orNil(domain.AsEmbedding(d)),
		real:           orNil(domain.AsReal(d)),
		rounder:        orNil(domain.AsRounder(d)),
		pivoter:        orNil(domain.AsPivoter(d)),
		scaler:         orNil(domain.AsScaler(d)),
		multiplier:     orNil(domain.AsMultiplier(d)),
		dotter:         orNil(domain.AsDotter(d)),
		pathMultiplier: orNil(domain.AsPathMultiplier(d)),
		directed:       orNil(domain.AsDirected(d)),
		encloser:       orNil(domain.AsEncloser(d)),
		recoverer:      orNil(domain.AsRecoverer(d)),
		gcd:            orNil(domain.AsGCDRing(d)),
		symbolic:       orNil(domain.AsSymbolic(d)),
		elementary:     orNil(domain.AsElementary(d)),
		composite:      orNil(domain.AsComposite(d)),
		coordinates:    domain.CoordinatesIn(d),
		closed:         orNil(semiring.AsClosed(d)),
		linear:         orNil(semiring.AsLinear(d)),
		selector:       orNil(semiring.AsSelector(d)),
		path:           orNil(semiring.AsPath(d)),
	}
}

// orNil keeps the result of a query, which is nil exactly when it is refused.
func orNil[T any](ability T, _ bool) T { return ability }

func newSubject[E any](d domain.Semiring[E], options []Option[E]) (*subject[E], error) {
	seed, seedErr := setting("CONFORMANCE_SEED")
	effort, effortErr := setting("CONFORMANCE_EFFORT")
	if err := errors.Join(seedErr, effortErr); err != nil {
		return nil, err
	}
	s := &subject[E]{seed: seed, effort: effort}
	for _, option := range options {
		option(s)
	}
	s = s.on(d)
	if s.custom == nil && !s.readsElements() {
		return nil, fmt.Errorf("%v reads no number or symbol beside 0 and 1: pass a generator with conformance.Elements", d)
	}
	return s, nil
}

// on returns the subject for d with the settings of s.
func (s *subject[E]) on(d domain.Semiring[E]) *subject[E] {
	other := *s
	other.Semiring, other.abilities, other.declared = d, abilitiesOf(d), d.Properties()
	other.symbols = other.findSymbols()
	other.landmarks = other.findLandmarks()
	return &other
}

func (s *subject[E]) exact() bool { return s.declared.Accuracy == domain.Exact }

// decisive reports whether elements are single values, which can be told apart.
func (s *subject[E]) decisive() bool { return s.declared.Accuracy != domain.Enclosing }

// ordinary reports whether ⊕ and ⊙ stand for the + and × of the numbers that the
// domain converts. They do not in max-times, nor on a logarithmic scale.
func (s *subject[E]) ordinary() bool {
	if s.ring != nil || s.linear != nil {
		return true
	}
	return s.real != nil && !s.declared.Idempotent &&
		sameRat(s.value(s.Zero()), new(big.Rat)) && sameRat(s.value(s.One()), big.NewRat(1, 1))
}

// proper reports whether none of the elements carries the trace of a failure.
func (s *subject[E]) proper(elements ...E) bool {
	for _, a := range elements {
		if s.checker != nil && s.checker.Check(a) != nil {
			return false
		}
	}
	return true
}

// alike is Equal, except that all failures count as one.
func (s *subject[E]) alike(a, b E) bool { return s.Equal(a, b) || !s.proper(a) && !s.proper(b) }

// value returns a as a rational, or nil if it is not finite.
func (s *subject[E]) value(a E) *big.Rat { return s.real.Rat(a, nil) }

// spell returns the whole text of a.
func (s *subject[E]) spell(a E) string {
	if s.text != nil {
		return s.text.Format(a)
	}
	return fmt.Sprint(a)
}

func sameRat(x, y *big.Rat) bool { return x != nil && y != nil && x.Cmp(y) == 0 }

func isOneOf(err error, kinds ...error) bool {
	for _, kind := range kinds {
		if errors.Is(err, kind) {
			return true
		}
	}
	return false
}
