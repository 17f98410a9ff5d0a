package main

import (
	"context"
	_ "embed"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/bench/internal/peer"
	"github.com/uninum/uninum/domain"
)

//go:embed driver/driver.c
var driverSource string

// A call is one evaluation. Its kind names the family of its arguments.
type call struct {
	f    domain.Function
	bits int
	mode big.RoundingMode
	args []*big.Float
	kind string
}

var modeLetters = map[big.RoundingMode]string{
	big.ToNearestEven: "N", big.ToZero: "Z", big.ToPositiveInf: "U", big.ToNegativeInf: "D", big.AwayFromZero: "A",
}

// request returns the line that asks the driver for c, that many times over.
func (c call) request(repeats int) string {
	line := fmt.Sprint(c.f, " ", c.bits, " ", modeLetters[c.mode], " ", repeats)
	for _, x := range c.args {
		line += " " + x.Text('p', 0)
	}
	return line
}

// An answer is a line of the driver's output, which driver.c describes.
type answer struct {
	kind     string
	ternary  int
	mantissa *big.Int
	exp      int64
	seconds  float64
}

// A driver is the path of the compiled program.
type driver string

func buildDriver(ctx context.Context, dir string) (driver, error) {
	path, err := peer.Compile(ctx, dir, driverSource, "mpfr.h", "libmpfr-dev", "-lmpfr", "-lgmp")
	return driver(path), err
}

// ask returns the versions of the libraries, and an answer to each call.
func (p driver) ask(ctx context.Context, calls []call, repeats int) (string, []answer, error) {
	requests := make([]string, len(calls))
	for i, c := range calls {
		requests[i] = c.request(repeats)
	}
	versions, lines, err := peer.Ask(ctx, requests, string(p))
	if err != nil {
		return "", nil, err
	}
	answers := make([]answer, len(calls))
	for i, line := range lines {
		a := answer{mantissa: new(big.Int)}
		if _, err := fmt.Sscanf(line, "%s %d %x %d %g", &a.kind, &a.ternary, a.mantissa, &a.exp, &a.seconds); err != nil {
			return "", nil, fmt.Errorf("unreadable answer %q: %w", line, err)
		}
		answers[i] = a
	}
	return versions, answers, nil
}
