// Mpfr compares the elementary functions of bigfloat and bigmath with MPFR, bit for
// bit, on seeded arguments at 2 to 34,000 bits in five rounding modes. For bigmath it
// also compares the direction of rounding. From the repository's root:
//
//	go run -C bench ./mpfr [flags]
//
// The flags are:
//
//	-n N      the number of calls (default 110000, over 100,000 of them with arguments)
//	-seed N   the seed of their arguments (default 1)
//	-speed    time exp, log and sin instead, at 256, 4096 and 33,220 bits
//
// The exit status is 1 if a result differs or MPFR is missing, and 2 for bad usage.
// On Debian it needs gcc and libmpfr-dev.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/uninum/uninum/bench/internal/peer"
)

var errMismatch = errors.New("results differ from MPFR's")

func main() {
	count := flag.Int("n", 110_000, "the number of calls")
	seed := flag.Uint64("seed", 1, "the seed of their arguments")
	speed := flag.Bool("speed", false, "time exp, log and sin instead")
	flag.Parse()
	if *count < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := execute(context.Background(), *count, *seed, *speed); err != nil {
		fmt.Fprintln(os.Stderr, "mpfr:", err)
		os.Exit(1)
	}
}

func execute(ctx context.Context, count int, seed uint64, speed bool) (err error) {
	dir, err := os.MkdirTemp("", "uninum-mpfr")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	p, err := buildDriver(ctx, dir)
	if err != nil {
		return err
	}
	if speed {
		return timeFunctions(ctx, p, seed, os.Stdout)
	}
	calls := drawCalls(seed, count)
	versions, answers, err := p.ask(ctx, calls, 1)
	if err != nil {
		return err
	}
	fmt.Printf("%s, %s %s/%s, seed %d\n", versions, runtime.Version(), runtime.GOOS, runtime.GOARCH, seed)
	return report(os.Stdout, calls, answers)
}

// report compares every call, and prints the counts and the first mismatches.
func report(out io.Writer, calls []call, answers []answer) error {
	const shown = 20
	var text strings.Builder
	functions, modes, precisions, arguments, results := peer.Tally{}, peer.Tally{}, peer.Tally{}, peer.Tally{}, peer.Tally{}
	mismatches := 0
	for i, c := range calls {
		kind, err := compare(c, answers[i])
		functions[string(c.f)]++
		modes[c.mode.String()]++
		precisions[precisionClass(c.bits)]++
		arguments[c.kind]++
		results[kind]++
		if err != nil {
			if mismatches++; mismatches <= shown {
				fmt.Fprintf(&text, "MISMATCH %s\n  %v\n", c.request(1), err)
			}
		}
	}
	fmt.Fprintf(&text, "functions: %v\nmodes: %v\nbits: %v\narguments: %v\nresults: %v\n%d calls, %d mismatches\n",
		functions, modes, precisions, arguments, results, len(calls), mismatches)
	if _, err := io.WriteString(out, text.String()); err != nil || mismatches == 0 {
		return err
	}
	return errMismatch
}

func precisionClass(bits int) string {
	low := 1
	for 10*low <= bits {
		low *= 10
	}
	return fmt.Sprintf("%d–%d:", low, 10*low-1)
}
