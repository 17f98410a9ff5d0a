package main

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/bench/internal/draw"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/bigmath"
)

// inRange returns MPFR's answer in a format whose exponents run from low to high,
// by uninum's rules: an overflow is infinite, and an underflow is 0 unless the mode
// leads away from 0. The value is nil if it is undefined.
func (a answer) inRange(mode big.RoundingMode, low, high int64) (value *big.Float, kind string) {
	top, sign := a.exp+int64(a.mantissa.BitLen()), a.mantissa.Sign()
	switch {
	case a.kind == "undefined":
		return nil, a.kind
	case a.kind == "overflow" || top > high:
		return new(big.Float).SetInf(sign < 0), "overflow"
	case a.kind == "underflow" || top < low:
		if mode == big.AwayFromZero || mode == big.ToPositiveInf && sign > 0 || mode == big.ToNegativeInf && sign < 0 {
			return draw.Scaled(big.NewFloat(float64(sign)/2), int(low)), "underflow"
		}
		return new(big.Float), "underflow"
	}
	value = new(big.Float).SetInt(a.mantissa)
	value.MantExp(value)
	if a.ternary == 0 {
		return draw.Scaled(value, int(top)), "exact"
	}
	return draw.Scaled(value, int(top)), "rounded"
}

// compare checks both packages against MPFR's answer, and returns what kind it is.
func compare(c call, a answer) (kind string, err error) {
	want, kind := a.inRange(c.mode, big.MinExp, big.MaxExp)
	got, err := bigmath.Apply(new(big.Float).SetPrec(uint(c.bits)).SetMode(c.mode), c.f, c.args...)
	if err := agree(got, err, want); err != nil {
		return kind, fmt.Errorf("bigmath: %w", err)
	}
	if (kind == "exact" || kind == "rounded") && int(got.Acc()) != a.ternary {
		return kind, fmt.Errorf("bigmath: the accuracy is %v, and MPFR's is %v", got.Acc(), big.Accuracy(a.ternary))
	}

	args := make([]bigfloat.Float, len(c.args))
	for i, x := range c.args {
		args[i] = bigfloat.New(bigfloat.MaxBits).FromBig(x)
	}
	want, _ = a.inRange(c.mode, -bigfloat.MaxExp, bigfloat.MaxExp)
	element, err := bigfloat.New(c.bits).WithMode(c.mode).Apply(c.f, args...)
	if err := agree(element.Big(nil), err, want); err != nil {
		return kind, fmt.Errorf("bigfloat: %w", err)
	}
	return kind, nil
}

func agree(got *big.Float, err error, want *big.Float) error {
	var wantErr error
	if want == nil {
		wantErr = domain.ErrUndefined
	} else if want.IsInf() {
		wantErr = domain.ErrOverflow
	}
	switch {
	case !errors.Is(err, wantErr):
		return fmt.Errorf("the error is %q, and should be %q", fmt.Sprint(err), fmt.Sprint(wantErr))
	case want != nil && got.Cmp(want) != 0:
		return fmt.Errorf("the value is %s, and MPFR's is %s", got.Text('p', 0), want.Text('p', 0))
	}
	return nil
}
