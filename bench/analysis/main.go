// Analysis times integration, roots and the Taylor method at 100 digits beside mpmath, PARI/GP
// and Arb, checks the results against each other, and prints a Markdown table.
//
//	go run -C bench ./analysis [-only REGEXP] [-runs N]
//
// Every side starts in a fresh process. It times a first call, which computes its nodes and
// constants, and then later ones. On Debian it needs gcc, libflint-arb-dev, pari-gp,
// python3-mpmath and python3-gmpy2.
package main

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"regexp"
	"strings"
)

const (
	digits = 100
	// A peer may lose this many digits and still count as right.
	lostDigits = 3
	// ownProcess is the first argument with which this program times uninum.
	ownProcess = "uninum"
)

func main() {
	var err error
	if len(os.Args) > 1 && os.Args[1] == ownProcess {
		err = timeOurs(context.Background(), os.Args[2:])
	} else {
		only, runs := flag.String("only", "", "run the rows whose name matches"), flag.Int("runs", 3, "take the best of this many processes")
		flag.Parse()
		err = run(context.Background(), *only, *runs)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "analysis:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, only string, runs int) error {
	chosen, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "uninum-analysis-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // the results stand without that
	peers, err := newPeers(ctx, dir)
	if err != nil {
		return err
	}
	fmt.Println("| Work | Ours | mpmath | PARI/GP | Arb |\n|---|--:|--:|--:|--:|")
	versions := make([]string, len(peers))
	for _, r := range rows() {
		if !chosen.MatchString(r.name) {
			continue
		}
		ours, err := best(runs, []string{""}, nil, func(string) (timing, error) { return askOurs(ctx, r.ours) })
		if err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
		cells, confirmed := []string{r.name, fmt.Sprintf("%.2f, %.2f ms", 1e3*ours.first, 1e3*ours.later)}, false
		for i, ways := range []string{r.mpmath, r.pari, r.arb} {
			cell := ""
			if ways != "" {
				theirs, err := best(runs, strings.Split(ways, " ; "), ours.value, peers[i])
				if err != nil {
					return fmt.Errorf("%s: %w", r.name, err)
				}
				if cell = "too few digits"; theirs.value != nil {
					cell, confirmed, versions[i] = ratio(theirs.first/ours.first)+", "+ratio(theirs.later/ours.later), true, theirs.version
				}
			}
			cells = append(cells, cell)
		}
		if !confirmed {
			return fmt.Errorf("%s: no peer agrees with our result", r.name)
		}
		fmt.Println("|", strings.Join(cells, " | "), "|")
	}
	fmt.Printf("\nOur first and later calls, and how many times as long they take in %s.\n", strings.Join(versions, ", "))
	return nil
}

// ratio rounds down, so that a near miss does not read as the target.
func ratio(x float64) string {
	unit := math.Pow(10, min(0, math.Floor(math.Log10(x))-1))
	return fmt.Sprintf("%.4g×", math.Floor(x/unit)*unit)
}
