package main

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/uninum/uninum/bench/internal/peer"
	"github.com/uninum/uninum/domain"
)

func expectAgreement(t *testing.T, calls []call) {
	p, err := buildDriver(t.Context(), t.TempDir())
	if errors.Is(err, peer.ErrMissing) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	versions, answers, err := p.ask(t.Context(), calls, 1)
	if err != nil || !strings.HasPrefix(versions, "MPFR ") {
		t.Fatalf("versions %q, error %v", versions, err)
	}
	var out strings.Builder
	if err := report(&out, calls, answers); err != nil {
		t.Fatalf("%v\n%s", err, &out)
	}
}

func TestSampleAgreesWithMPFR(t *testing.T) { expectAgreement(t, drawCalls(2, 3000)) }

func TestBitBurstPrecisionsAgreeWithMPFR(t *testing.T) {
	var calls []call
	for _, f := range []domain.Function{domain.Exp, domain.Sin} {
		x := new(big.Float).SetPrec(310_000)
		calls = append(calls, call{f: f, bits: 310_000, args: []*big.Float{x.Quo(big.NewFloat(5), big.NewFloat(7))}})
	}
	expectAgreement(t, calls)
}

func TestReportNoticesEveryKindOfDifference(t *testing.T) {
	// √2 = 1.0110101…, which is 11/8 to four bits.
	c := call{f: domain.Sqrt, bits: 4, args: []*big.Float{big.NewFloat(2)}}
	for name, test := range map[string]struct {
		answer answer
		want   error
	}{
		"right":     {answer{"number", -1, big.NewInt(11), -3, 0}, nil},
		"last bit":  {answer{"number", -1, big.NewInt(10), -3, 0}, errMismatch},
		"exponent":  {answer{"number", -1, big.NewInt(11), -2, 0}, errMismatch},
		"direction": {answer{"number", 1, big.NewInt(11), -3, 0}, errMismatch},
		"undefined": {answer{"undefined", 0, big.NewInt(1), 0, 0}, errMismatch},
		"overflow":  {answer{"overflow", 1, big.NewInt(1), 0, 0}, errMismatch},
		"underflow": {answer{"underflow", -1, big.NewInt(1), 0, 0}, errMismatch},
	} {
		if err := report(new(strings.Builder), []call{c}, []answer{test.answer}); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v, want %v", name, err, test.want)
		}
	}
}

func TestMissingCompilerNamesItsPackage(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := buildDriver(t.Context(), t.TempDir()); !errors.Is(err, peer.ErrMissing) || !strings.Contains(err.Error(), "gcc") {
		t.Errorf("got %v", err)
	}
}
