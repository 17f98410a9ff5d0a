package domain

// Ability names one of the optional interfaces. Its text suits an error message.
type Ability string

// The abilities of this package, but for those on machine words: see [AbilitySweeper].
const (
	AbilityRing           Ability = "subtraction"
	AbilityDivider        Ability = "division"
	AbilityField          Ability = "inverses"
	AbilityOrdered        Ability = "order"
	AbilityExtended       Ability = "infinities"
	AbilityChecker        Ability = "checking"
	AbilityText           Ability = "text"
	AbilityEmbedding      Ability = "conversion from rationals"
	AbilityReal           Ability = "conversion to rationals"
	AbilityRounder        Ability = "an error bound"
	AbilityPivoter        Ability = "a choice of pivot"
	AbilityScaler         Ability = "exact scaling"
	AbilityMultiplier     Ability = "a product kernel"
	AbilityDotter         Ability = "a dot kernel"
	AbilityPathMultiplier Ability = "path kernels"
	AbilityDirected       Ability = "directed rounding"
	AbilityEncloser       Ability = "membership"
	AbilityHuller         Ability = "hulls"
	AbilityRecoverer      Ability = "recovery of fractions"
	AbilityLifter         Ability = "lifting to integers"
	AbilityGCDRing        Ability = "greatest common divisors"
	AbilitySymbolic       Ability = "named elements"
	AbilityElementary     Ability = "elementary functions"
	AbilityComposite      Ability = "coordinates"
)

// Conditional is implemented by a domain whose methods promise more than each
// of its values can keep: the integers modulo n are a field only for a prime n,
// and a wrapper can do only what the domain inside it can.
type Conditional interface {
	// Offers reports whether the methods of that ability work. It is asked only
	// about abilities whose methods the domain has.
	Offers(ability Ability) bool
}

// As returns d as the interface T if d has T's methods and, being [Conditional],
// does not deny the ability. It lets other packages define abilities; those of
// this package have queries of their own, such as [AsField].
func As[T, E any](d Semiring[E], ability Ability) (T, bool) {
	var none T
	if conditional, ok := d.(Conditional); ok {
		if _, has := d.(T); !has || !conditional.Offers(ability) {
			return none, false
		}
	}
	t, ok := d.(T)
	return t, ok
}

// AsRing returns d as a [Ring], if it is one.
func AsRing[E any](d Semiring[E]) (Ring[E], bool) {
	return As[Ring[E]](d, AbilityRing)
}

// AsDivider returns d as a [Divider], if it is one.
func AsDivider[E any](d Semiring[E]) (Divider[E], bool) {
	return As[Divider[E]](d, AbilityDivider)
}

// AsField returns d as a [Field], if it is one.
func AsField[E any](d Semiring[E]) (Field[E], bool) {
	return As[Field[E]](d, AbilityField)
}

// AsOrdered returns d as an [Ordered], if it is one.
func AsOrdered[E any](d Semiring[E]) (Ordered[E], bool) {
	return As[Ordered[E]](d, AbilityOrdered)
}

// AsExtended returns d as an [Extended], if it is one.
func AsExtended[E any](d Semiring[E]) (Extended[E], bool) {
	return As[Extended[E]](d, AbilityExtended)
}

// AsChecker returns d as a [Checker], if it is one.
func AsChecker[E any](d Semiring[E]) (Checker[E], bool) {
	return As[Checker[E]](d, AbilityChecker)
}

// AsText returns d as a [Text], if it is one.
func AsText[E any](d Semiring[E]) (Text[E], bool) {
	return As[Text[E]](d, AbilityText)
}

// AsEmbedding returns d as an [Embedding], if it is one.
func AsEmbedding[E any](d Semiring[E]) (Embedding[E], bool) {
	return As[Embedding[E]](d, AbilityEmbedding)
}

// AsReal returns d as a [Real], if it is one.
func AsReal[E any](d Semiring[E]) (Real[E], bool) {
	return As[Real[E]](d, AbilityReal)
}

// AsRounder returns d as a [Rounder], if it is one.
func AsRounder[E any](d Semiring[E]) (Rounder[E], bool) {
	return As[Rounder[E]](d, AbilityRounder)
}

// AsPivoter returns d as a [Pivoter], if it is one.
func AsPivoter[E any](d Semiring[E]) (Pivoter[E], bool) {
	return As[Pivoter[E]](d, AbilityPivoter)
}

// AsScaler returns d as a [Scaler], if it is one.
func AsScaler[E any](d Semiring[E]) (Scaler[E], bool) {
	return As[Scaler[E]](d, AbilityScaler)
}

// AsMultiplier returns d as a [Multiplier], if it is one.
func AsMultiplier[E any](d Semiring[E]) (Multiplier[E], bool) {
	return As[Multiplier[E]](d, AbilityMultiplier)
}

// AsDotter returns d as a [Dotter], if it is one.
func AsDotter[E any](d Semiring[E]) (Dotter[E], bool) {
	return As[Dotter[E]](d, AbilityDotter)
}

// AsPathMultiplier returns d as a [PathMultiplier], if it is one.
func AsPathMultiplier[E any](d Semiring[E]) (PathMultiplier[E], bool) {
	return As[PathMultiplier[E]](d, AbilityPathMultiplier)
}

// AsDirected returns d as a [Directed], if it is one.
func AsDirected[E any](d Semiring[E]) (Directed[E], bool) {
	return As[Directed[E]](d, AbilityDirected)
}

// AsEncloser returns d as an [Encloser], if it is one.
func AsEncloser[E any](d Semiring[E]) (Encloser[E], bool) {
	return As[Encloser[E]](d, AbilityEncloser)
}

// AsHuller returns d as a [Huller], if it is one.
func AsHuller[E any](d Semiring[E]) (Huller[E], bool) {
	return As[Huller[E]](d, AbilityHuller)
}

// AsRecoverer returns d as a [Recoverer], if it is one.
func AsRecoverer[E any](d Semiring[E]) (Recoverer[E], bool) {
	return As[Recoverer[E]](d, AbilityRecoverer)
}

// AsLifter returns d as a [Lifter], if it is one.
func AsLifter[E any](d Semiring[E]) (Lifter[E], bool) { return As[Lifter[E]](d, AbilityLifter) }

// AsGCDRing returns d as a [GCDRing], if it is one.
func AsGCDRing[E any](d Semiring[E]) (GCDRing[E], bool) {
	return As[GCDRing[E]](d, AbilityGCDRing)
}

// AsSymbolic returns d as a [Symbolic], if it is one.
func AsSymbolic[E any](d Semiring[E]) (Symbolic[E], bool) {
	return As[Symbolic[E]](d, AbilitySymbolic)
}

// AsElementary returns d as an [Elementary], if it is one.
func AsElementary[E any](d Semiring[E]) (Elementary[E], bool) {
	return As[Elementary[E]](d, AbilityElementary)
}

// AsComposite returns d as a [Composite], if it is one.
func AsComposite[E any](d Semiring[E]) (Composite[E], bool) {
	return As[Composite[E]](d, AbilityComposite)
}

// Has reports whether d has one of this package's abilities. A wrapper answers
// [Conditional.Offers] with it. It takes far longer to compile than one query.
func Has[E any](d Semiring[E], ability Ability) bool {
	var ok bool
	switch ability {
	case AbilityRing:
		_, ok = AsRing(d)
	case AbilityDivider:
		_, ok = AsDivider(d)
	case AbilityField:
		_, ok = AsField(d)
	case AbilityOrdered:
		_, ok = AsOrdered(d)
	case AbilityExtended:
		_, ok = AsExtended(d)
	case AbilityChecker:
		_, ok = AsChecker(d)
	case AbilityText:
		_, ok = AsText(d)
	case AbilityEmbedding:
		_, ok = AsEmbedding(d)
	case AbilityReal:
		_, ok = AsReal(d)
	case AbilityRounder:
		_, ok = AsRounder(d)
	case AbilityPivoter:
		_, ok = AsPivoter(d)
	case AbilityScaler:
		_, ok = AsScaler(d)
	case AbilityMultiplier:
		_, ok = AsMultiplier(d)
	case AbilityDotter:
		_, ok = AsDotter(d)
	case AbilityPathMultiplier:
		_, ok = AsPathMultiplier(d)
	case AbilityDirected:
		_, ok = AsDirected(d)
	case AbilityEncloser:
		_, ok = AsEncloser(d)
	case AbilityHuller:
		_, ok = AsHuller(d)
	case AbilityLifter:
		_, ok = AsLifter(d)
	case AbilityRecoverer:
		_, ok = AsRecoverer(d)
	case AbilityGCDRing:
		_, ok = AsGCDRing(d)
	case AbilitySymbolic:
		_, ok = AsSymbolic(d)
	case AbilityElementary:
		_, ok = AsElementary(d)
	case AbilitySweeper:
		_, ok = AsSweeper(d)
	case AbilityKeyer:
		_, ok = AsKeyer(d)
	case AbilityBinary:
		_, ok = AsBinary(d)
	case AbilityFractional:
		_, ok = AsFractional(d)
	case AbilityComposite:
		_, ok = AsComposite(d)
	}
	return ok
}

// Check returns what [Checker.Check] says of a, or nil if d has no such ability.
func Check[E any](d Semiring[E], a E) error {
	if checker, ok := AsChecker(d); ok {
		return checker.Check(a)
	}
	return nil
}
