package main

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math/big"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/uninum/uninum/domain"
)

//go:embed driver/driver.c
var driverSource string

var errMissing = errors.New("cannot find")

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

// A peer is the path of the compiled driver.
type peer string

func run(ctx context.Context, input, path string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", filepath.Base(path), err, &stderr)
	}
	return string(output), nil
}

func buildPeer(ctx context.Context, dir string) (peer, error) {
	if _, err := exec.LookPath("cc"); err != nil {
		return "", fmt.Errorf("%w a C compiler: install the Debian package gcc", errMissing)
	}
	// Probed apart, so that an error in the driver is not blamed on a missing package.
	if _, err := run(ctx, "#include <mpfr.h>", "cc", "-E", "-x", "c", "-"); err != nil {
		return "", fmt.Errorf("%w mpfr.h: install the Debian package libmpfr-dev", errMissing)
	}
	path := filepath.Join(dir, "driver")
	_, err := run(ctx, driverSource, "cc", "-O2", "-o", path, "-x", "c", "-", "-lmpfr", "-lgmp")
	return peer(path), err
}

// ask returns the versions of the libraries, and an answer to each call.
func (p peer) ask(ctx context.Context, calls []call, repeats int) (string, []answer, error) {
	var input strings.Builder
	for _, c := range calls {
		input.WriteString(c.request(repeats) + "\n")
	}
	output, err := run(ctx, input.String(), string(p))
	if err != nil {
		return "", nil, err
	}
	lines := strings.Split(strings.TrimSpace(output), "\n")
	if len(lines) != 1+len(calls) {
		return "", nil, fmt.Errorf("the driver answered %d of %d calls", len(lines)-1, len(calls))
	}
	answers := make([]answer, len(calls))
	for i, line := range lines[1:] {
		a := answer{mantissa: new(big.Int)}
		if _, err := fmt.Sscanf(line, "%s %d %x %d %g", &a.kind, &a.ternary, a.mantissa, &a.exp, &a.seconds); err != nil {
			return "", nil, fmt.Errorf("unreadable answer %q: %w", line, err)
		}
		answers[i] = a
	}
	return lines[0], answers, nil
}
