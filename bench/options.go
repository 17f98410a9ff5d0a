package main

import (
	"errors"
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

type options struct {
	rows      []row
	growths   []growth // their rows are the rows, two for each
	functions bool     // the elementary functions are timed
	list      bool
	runs      int
	small     bool
	limit     time.Duration
	cache     string
	kernels   []kernel
	uninum    string
	data      string
}

func parseOptions(args []string) (options, error) {
	var o options
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	only := flags.String("only", "", "run the rows whose name matches `REGEXP`")
	kernels := flags.String("kernels", "", "time each in this `LIST` of avx512,avx2,go (default: uninum's own choice)")
	growth := flags.Bool("growth", false, "measure how time and memory grow at ten times the size, instead")
	flags.BoolVar(&o.list, "list", false, "print the names that -only matches, and run nothing")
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
	if o.choose(pattern, *growth); len(o.names()) == 0 {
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

// choose sets the work to that whose name matches.
func (o *options) choose(pattern *regexp.Regexp, growing bool) {
	unwanted := func(name string) bool { return !pattern.MatchString(plain(name)) }
	if !growing {
		o.rows = slices.DeleteFunc(allRows(scale{o.small}), func(r row) bool { return unwanted(r.name) })
		o.functions = !unwanted(functionsName)
		return
	}
	o.growths = slices.DeleteFunc(allGrowths(scale{o.small}), func(g growth) bool { return unwanted(g.name) })
	for _, g := range o.growths {
		o.rows = append(o.rows, g.rows()...)
	}
}

// names returns what -only matched.
func (o *options) names() (names []string) {
	for _, g := range o.growths {
		names = append(names, plain(g.name))
	}
	if names != nil {
		return names
	}
	for _, r := range o.rows {
		names = append(names, plain(r.name))
	}
	if o.functions {
		names = append(names, functionsName)
	}
	return names
}

// plain returns a name without its Markdown.
func plain(name string) string { return strings.ReplaceAll(name, "`", "") }
