package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"strings"

	"github.com/uninum/uninum/bench/internal/peer"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/internal/catalog"
	"github.com/uninum/uninum/internal/cli"
)

var (
	//go:embed driver/timer.py
	mpmathSource string
	//go:embed driver/arb.c
	arbSource string
)

const checkBits = 4 * digits

// A timing is what a side prints: a line with its version, and one with the seconds of the
// first call, those of a later one, and the sum of the magnitudes of the results.
type timing struct {
	version      string
	first, later float64
	value        *big.Float
}

type side func(request string) (timing, error)

func ask(ctx context.Context, request, path string, args ...string) (timing, error) {
	version, lines, err := peer.Ask(ctx, []string{request}, path, args...)
	if err != nil {
		return timing{}, err
	}
	t := timing{version: version, value: new(big.Float).SetPrec(checkBits)}
	_, err = fmt.Sscan(lines[0], &t.first, &t.later, t.value)
	return t, err
}

func newPeers(ctx context.Context, dir string) ([]side, error) {
	arb, err := peer.Compile(ctx, dir, arbSource, "acb_calc.h", "libflint-arb-dev", "-lflint-arb", "-lflint", "-lgmp", "-lm")
	// GP's clock counts milliseconds, so the mean of the later calls stands for the first too.
	const gp = `default(realprecision,%d); print("PARI/GP ",strjoin(version()[1..3],"."))
v=%[2]s; n=1; while(t=getabstime(); for(k=1,n,%[2]s); (t=getabstime()-t)<100, n*=2); printf("%%.9f %%.9f %%.120f\n",t/n/1000,t/n/1000,normlp(v,1))`
	return []side{
		func(call string) (timing, error) {
			return ask(ctx, call, "/usr/bin/python3", "-c", mpmathSource, fmt.Sprint(digits))
		},
		func(call string) (timing, error) {
			return ask(ctx, fmt.Sprintf(gp, digits, call), "gp", "-q", "-f", "-s", "256M")
		},
		func(call string) (timing, error) { return ask(ctx, call, arb, fmt.Sprint(digits)) },
	}, err
}

// best returns the least times of the ways that give the wanted value, or no value if none does.
func best(runs int, ways []string, want *big.Float, s side) (timing, error) {
	const slow = 1.0 // seconds, which need no second run
	found := timing{first: math.Inf(1), later: math.Inf(1)}
	for _, way := range ways {
		for range runs {
			t, err := s(way)
			if err != nil {
				return found, err
			}
			if want != nil && !agree(t.value, want) {
				break
			}
			if found = (timing{t.version, min(found.first, t.first), min(found.later, t.later), t.value}); t.first > slow {
				break
			}
		}
	}
	return found, nil
}

func agree(x, want *big.Float) bool {
	miss := new(big.Float).Sub(x, want)
	return miss.Sign() == 0 || float64(want.MantExp(nil)-miss.MantExp(nil)) > (digits-lostDigits)*math.Log2(10)
}

func askOurs(ctx context.Context, words []string) (timing, error) {
	self, err := os.Executable()
	if err != nil {
		return timing{}, err
	}
	return ask(ctx, "", self, append([]string{ownProcess}, words...)...)
}

// timeOurs runs a command line several times in this process, and prints its timing.
func timeOurs(ctx context.Context, words []string) error {
	var out struct {
		Result  json.RawMessage
		Seconds float64
	}
	var first, total float64
	const repeats = 10
	for i := range 1 + repeats {
		var stdout, stderr bytes.Buffer
		if catalog.Program().Run(ctx, append(words, "--digits", fmt.Sprint(digits), "--json"), cli.Streams{Out: &stdout, Err: &stderr}) != 0 {
			return errors.New(stderr.String())
		}
		if err := json.Unmarshal(stdout.Bytes(), &out); err != nil {
			return err
		}
		if total += out.Seconds; i == 0 {
			first = total
		}
	}
	plane, _ := complexes.Over(bigfloat.New(checkBits))
	sum := plane.Zero()
	for text := range strings.SplitSeq(strings.Trim(string(out.Result), "[]"), ",") {
		z, err := plane.Parse(strings.Trim(text, `"`))
		if err == nil {
			z, err = plane.Apply(domain.Abs, z)
		}
		if sum = plane.Add(sum, z); err != nil {
			return err
		}
	}
	_, err := fmt.Println("uninum\n", first, (total-first)/repeats, sum.Re.Text(digits+10, big.ToNearestEven))
	return err
}
