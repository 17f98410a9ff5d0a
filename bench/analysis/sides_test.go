package main

import (
	"math/big"
	"testing"
)

func TestOnlyRightResultsAreTimed(t *testing.T) {
	value := func(text string) *big.Float {
		x, _ := new(big.Float).SetPrec(checkBits).SetString(text)
		return x
	}
	near := new(big.Float).Add(value("1"), value("1e-90"))
	ways := map[string]timing{"fast": {"", 1e-3, 1e-3, near}, "right": {"", 0.5, 0.2, value("1")}}
	got, err := best(2, []string{"fast", "right"}, value("1"), func(way string) (timing, error) { return ways[way], nil })
	if err != nil || got.first != 0.5 || got.later != 0.2 {
		t.Errorf("got %v, %v", got, err)
	}
}
