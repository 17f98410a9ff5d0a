// Special compares the special functions of bigfloat with Arb, bit for bit, on seeded
// arguments in five rounding modes. From the repository's root:
//
//	go run -C bench ./special [flags]
//
// The flags are:
//
//	-f REGEXP     the functions, by their whole names, as in 'bessel.|complex-zeta'
//	-n N          the number of calls for each function and precision (default 100)
//	-digits LIST  the precisions (default 15,50,500, and 100 with -speed)
//	-seed N       the seed of the arguments (default 1)
//	-speed        time them instead, beside mpmath, PARI/GP and Arb
//
// The exit status is 1 for a wrong bit, a refusal of a value that Arb gives, or a missing
// peer, and 2 for bad usage. On Debian it needs gcc and libflint-arb-dev, and -speed
// needs python3-mpmath, python3-gmpy2 and pari-gp.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type options struct {
	subjects []subject
	digits   []int
	count    int
	seed     uint64
	speed    bool
}

func main() {
	o := options{subjects: subjects}
	flag.Func("f", "the functions, as a regular expression", o.pickSubjects)
	flag.Func("digits", "the precisions, with commas between", o.pickDigits)
	flag.IntVar(&o.count, "n", 100, "the number of calls for each function and precision")
	flag.Uint64Var(&o.seed, "seed", 1, "the seed of the arguments")
	flag.BoolVar(&o.speed, "speed", false, "time the functions instead")
	flag.Parse()
	if o.count < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if o.digits == nil {
		o.digits = map[bool][]int{false: {15, 50, 500}, true: {100}}[o.speed]
	}
	if err := execute(context.Background(), o); err != nil {
		fmt.Fprintln(os.Stderr, "special:", err)
		os.Exit(1)
	}
}

func (o *options) pickSubjects(text string) error {
	pattern, err := regexp.Compile("^(" + text + ")$")
	if err != nil {
		return err
	}
	o.subjects = slices.DeleteFunc(slices.Clone(subjects), func(s subject) bool { return !pattern.MatchString(s.String()) })
	if len(o.subjects) == 0 {
		return fmt.Errorf("it matches none of %v", subjects)
	}
	return nil
}

func (o *options) pickDigits(text string) error {
	for field := range strings.SplitSeq(text, ",") {
		digits, err := strconv.Atoi(field)
		if err != nil || digits < 1 || digits > 100_000 {
			return errors.New("want numbers from 1 to 100000")
		}
		o.digits = append(o.digits, digits)
	}
	return nil
}

// bitsFor returns the precision that mpmath takes for that many digits.
func bitsFor(digits int) int { return int(math.Round(float64(digits+1) * math.Log2(10))) }

func execute(ctx context.Context, o options) (err error) {
	dir, err := os.MkdirTemp("", "uninum-special")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	a, err := buildArb(ctx, dir)
	if err != nil {
		return err
	}
	if o.speed {
		return timeSubjects(ctx, a, o, os.Stdout)
	}
	return checkSubjects(ctx, a, o, os.Stdout)
}
