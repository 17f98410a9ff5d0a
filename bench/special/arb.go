package main

import (
	"context"
	_ "embed"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/bench/internal/draw"
	"github.com/uninum/uninum/bench/internal/peer"
	"github.com/uninum/uninum/domain/bigfloat"
)

//go:embed driver/arb.c
var arbSource string

// An arb is the path of the compiled driver.
type arb string

func buildArb(ctx context.Context, dir string) (arb, error) {
	path, err := peer.Compile(ctx, dir, arbSource, "acb_hypgeom.h", "libflint-arb-dev", "-lflint-arb", "-lflint", "-lgmp", "-lm")
	return arb(path), err
}

// split returns m and e with x = m × 2^e.
func split(x *big.Float) (m *big.Int, e int) {
	e = x.MantExp(nil) - int(x.MinPrec())
	m, _ = new(big.Float).SetMantExp(x, -e).Int(nil)
	return m, e
}

// requests returns the lines that arb.c describes.
func requests(task string, calls []call) []string {
	lines := make([]string, len(calls))
	for i, c := range calls {
		lines[i] = fmt.Sprint(task, " ", c.f, " ", c.bits)
		for _, x := range c.args {
			for _, part := range []*big.Float{x.re, x.im} {
				m, e := split(part)
				lines[i] += fmt.Sprintf(" %x %d", m, e)
			}
		}
	}
	return lines
}

// ask returns Arb's version and the numbers of each answer, if it has any.
func (a arb) ask(ctx context.Context, task string, calls []call) (string, [][]*big.Float, error) {
	version, lines, err := peer.Ask(ctx, requests(task, calls), string(a))
	if err != nil {
		return "", nil, err
	}
	answers := make([][]*big.Float, len(lines))
	for i, line := range lines {
		for fields := strings.Fields(line); len(fields) >= 2; fields = fields[2:] {
			m, ok := new(big.Int).SetString(fields[0], 16)
			e, err := strconv.ParseInt(fields[1], 10, 64)
			if !ok || err != nil {
				return "", nil, fmt.Errorf("unreadable answer %q", line)
			}
			// All that is beyond bigfloat's range rounds alike.
			const edge = bigfloat.MaxExp + 8
			x := new(big.Float).SetInt(m)
			top := e + int64(x.MantExp(x))
			answers[i] = append(answers[i], draw.Scaled(x, int(max(-edge, min(top, edge)))))
		}
	}
	return version, answers, nil
}
