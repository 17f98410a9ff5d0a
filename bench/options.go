package main

import (
	"errors"
	"flag"
	"fmt"
	"regexp"
	"slices"
	"time"
)

type options struct {
	rows    []row
	runs    int
	small   bool
	limit   time.Duration
	cache   string
	kernels []kernel
	uninum  string
	data    string
}

func parseOptions(args []string) (options, error) {
	var o options
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	only := flags.String("only", "", "run the rows whose name matches `REGEXP`")
	kernels := flags.String("kernels", "", "time each in this `LIST` of avx512,avx2,go (default: uninum's own choice)")
	flags.IntVar(&o.runs, "runs", 3, "take the best of `N` runs on each side")
	flags.BoolVar(&o.small, "small", false, "use tiny inputs, to check the harness")
	flags.DurationVar(&o.limit, "limit", 45*time.Second, "stop a peer's computation after this `TIME`")
	flags.StringVar(&o.cache, "cache", "", "keep the generated inputs in `DIR`, for later runs")
	flags.StringVar(&o.uninum, "uninum", "", "time the executable at `PATH` instead of building ../cmd/uninum")
	flags.StringVar(&o.data, "data", "../../shared/data", "the `DIR` that holds mtx/ and graphs/, with the public inputs")
	if err := flags.Parse(args); err != nil {
		return o, err
	}
	if flags.NArg() > 0 {
		return o, fmt.Errorf("unexpected argument %q: select rows with -only", flags.Arg(0))
	}
	if o.runs < 1 {
		return o, errors.New("-runs must be at least 1")
	}
	if o.limit <= 0 {
		return o, errors.New("-limit must be positive")
	}

	pattern, err := regexp.Compile(*only)
	if err != nil {
		return o, fmt.Errorf("-only: %w", err)
	}
	o.rows = slices.DeleteFunc(allRows(o.small), func(r row) bool { return !pattern.MatchString(r.name) })
	if len(o.rows) == 0 {
		return o, fmt.Errorf("-only %q matches no row", *only)
	}

	if o.kernels, err = parseKernels(*kernels, cpuInfo("flags")); err != nil {
		return o, fmt.Errorf("-kernels: %w", err)
	}
	for _, k := range o.kernels {
		if o.uninum != "" && k.buildTag != "" {
			return o, fmt.Errorf("-kernels %s needs a build with the tag %s, so it cannot go with -uninum", k.name, k.buildTag)
		}
	}
	return o, nil
}
