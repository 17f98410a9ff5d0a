package conformance

import "slices"

// laws returns the laws that apply to s.
func (s *subject[E]) laws() []law[E] {
	return slices.DeleteFunc(s.allLaws(), func(l law[E]) bool { return !l.applies })
}

func (s *subject[E]) allLaws() []law[E] {
	return slices.Concat(
		s.semiringLaws(), s.ringLaws(), s.orderLaws(), s.closureLaws(), s.conversionLaws(),
		s.accuracyLaws(), s.compositeLaws(), s.functionLaws(), s.scalingLaws(), s.memoryLaws(), s.kernelLaws(),
	)
}
