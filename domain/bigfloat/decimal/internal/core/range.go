package core

// modest reports whether two numbers are so far from the ends of the range that the
// library can take them as they are: no result has a digit beyond 10^±70000.
func modest(a, b Outline) bool {
	return max(a.Exponent, -a.Exponent, b.Exponent, -b.Exponent) <= 2*MaxDigits
}

// plainZero takes the sign and the exponent off a zero.
func (d Domain[E]) plainZero(a E) E {
	if d.library.Outline(a).Sign == 0 {
		return d.Zero()
	}
	return a
}

// placed returns the coefficient of a with the given sign and exponent.
func (d Domain[E]) placed(a E, sign, exponent int) E {
	return d.library.WithOutline(a, Outline{Sign: sign, Exponent: exponent})
}

// underflows reports whether a × 10^shift has places below the range. To round them
// off would be to round twice, so the caller starts again from the exact value.
func (d Domain[E]) underflows(a E, shift int64) bool {
	return int64(d.library.Outline(a).Exponent)+shift < minExponent
}

// shifted returns a × 10^shift, which may overflow but must not underflow. A zero
// comes out plain.
func (d Domain[E]) shifted(a E, shift int64) E {
	outline := d.library.Outline(a)
	exponent := int64(outline.Exponent) + shift
	switch {
	case outline.Sign == 0:
		return d.Zero()
	case exponent > maxExponent-2*MaxDigits && exponent+int64(d.library.Length(a)) > maxExponent:
		return d.Inf(outline.Sign)
	}
	return d.placed(a, outline.Sign, int(exponent))
}

// clampExponent keeps sums of exponents from wrapping round. No coefficient that
// fits in memory brings a clamped exponent back into the range.
func clampExponent(e int64) int64 {
	const far = 1 << 60
	return min(max(e, -far), far)
}
