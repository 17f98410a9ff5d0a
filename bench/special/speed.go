package main

import (
	"context"
	_ "embed"
	"fmt"
	"io"
	"math"
	"math/big"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/uninum/uninum/bench/internal/peer"
)

//go:embed driver/timer.py
var mpmathSource string

// A rival returns its version and a line with the seconds of each call.
type rival func(ctx context.Context, calls []call) (string, []string, error)

func timeMpmath(ctx context.Context, calls []call) (string, []string, error) {
	return peer.Ask(ctx, requests("time", calls), "/usr/bin/python3", "-c", mpmathSource)
}

func (a arb) time(ctx context.Context, calls []call) (string, []string, error) {
	return peer.Ask(ctx, requests("time", calls), string(a))
}

// timePari runs longer than the others, since GP's clock counts milliseconds.
func timePari(ctx context.Context, calls []call) (string, []string, error) {
	const loop = `n=1; while(t=getabstime(); for(k=1,n,%s); (t=getabstime()-t)<16, n*=2); printf("%%.12f\n",t/n/1000)`
	if calls[0].pari == "" {
		return "", nil, nil
	}
	spell := func(x *big.Float) string {
		m, e := split(x)
		if x.IsInt() {
			return fmt.Sprintf("%v*2^%d", m, e)
		}
		return fmt.Sprintf("%v*2.^%d", m, e)
	}
	lines := make([]string, len(calls))
	for i, c := range calls {
		for j, x := range c.args {
			lines[i] += fmt.Sprintf("%c=%s+I*%s; ", 'a'+j, spell(x.re), spell(x.im))
			lines[i] += fmt.Sprintf("%[1]c=simplify(%[1]c); ", 'a'+j)
		}
		lines[i] += c.pari + "; " + fmt.Sprintf(loop, c.pari)
	}
	lines[0] = fmt.Sprintf("default(realbitprecision,%d); print(\"PARI/GP \",strjoin(version()[1..3],\".\"))\n%s", calls[0].bits, lines[0])
	return peer.Ask(ctx, lines, "gp", "-q", "-f", "-s", "256M")
}

// cpuTime counts every thread, and so the garbage collector too.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for bad arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// timeOurs returns the mean seconds of the calls. Like the drivers, it warms the caches
// with each and then doubles its repeats.
func timeOurs(calls []call) (mean float64, err error) {
	for _, c := range calls {
		apply := c.prepare()
		if _, err := apply(); err != nil {
			return 0, err
		}
		for repeats := 1; ; repeats *= 2 {
			start := cpuTime()
			for range repeats {
				_, _ = apply() // as above
			}
			if took := cpuTime() - start; took >= 16*time.Millisecond {
				mean += took.Seconds() / float64(repeats*len(calls))
				break
			}
		}
	}
	return mean, nil
}

// timeSubjects prints, in Markdown, the mean time of a call and how many times as long each rival takes.
func timeSubjects(ctx context.Context, a arb, o options, out io.Writer) error {
	const arguments, target, line = 8, 5, "| %-13v | %6v | %10v | %8v | %8v | %8v | %-3v |\n"
	rivals := []rival{timeMpmath, timePari, a.time}
	versions := make([]string, len(rivals))
	text := fmt.Sprintf(line, "Function", "Digits", "Ours", "mpmath", "PARI/GP", "Arb", fmt.Sprint(target, "× mpmath")) +
		fmt.Sprintf(line, "---", "--:", "--:", "--:", "--:", "--:", "---")
	for _, of := range o.subjects {
		for _, digits := range o.digits {
			s, calls := newSource(o.seed, of, bitsFor(digits)), make([]call, arguments)
			for i := range calls {
				calls[i] = s.call(of, false)
			}
			ours, err := timeOurs(calls)
			if err != nil {
				text += fmt.Sprintf(line, of, digits, "refused", "", "", "", "no")
				continue
			}
			ratios, met := make([]string, len(rivals)), "no"
			for i, r := range rivals {
				version, theirs, err := meanTime(ctx, r, calls)
				if err != nil {
					return fmt.Errorf("%v: %w", of, err)
				}
				if version != "" {
					// The ratio rounds down, so that a near miss does not read as the target.
					versions[i], ratios[i] = version, fmt.Sprintf("%.2f×", math.Floor(100*theirs/ours)/100)
				}
				if i == 0 && theirs >= target*ours {
					met = "yes"
				}
			}
			text += fmt.Sprintf(line, of, digits, fmt.Sprintf("%.1f µs", ours*1e6), ratios[0], ratios[1], ratios[2], met)
		}
	}
	_, err := fmt.Fprintf(out, "%s\nThe mean CPU time of a call, and how many times as long it takes in %s.\n", text, strings.Join(versions, ", "))
	return err
}

func meanTime(ctx context.Context, r rival, calls []call) (version string, mean float64, err error) {
	version, lines, err := r(ctx, calls)
	for _, line := range lines {
		seconds, err := strconv.ParseFloat(line, 64)
		if err != nil {
			return "", 0, err
		}
		mean += seconds / float64(len(lines))
	}
	return version, mean, err
}
