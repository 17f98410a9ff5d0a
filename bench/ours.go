package main

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A kernel is a limit on the instructions that uninum may use. The zero value sets none.
type kernel struct {
	name     string
	cpuFlag  string
	godebug  string
	buildTag string
}

// label gives a column's heading under this kernel.
func (k kernel) label(heading string) string { return strings.TrimSpace(heading + " " + k.name) }

// A variant is uninum under one kernel.
type variant struct {
	name string
	program
}

var knownKernels = []kernel{
	{name: "avx512", cpuFlag: "avx512f"},
	{name: "avx2", cpuFlag: "avx2", godebug: "cpu.avx512f=off"},
	{name: "go", buildTag: "purego"},
}

// parseKernels refuses what the CPU lacks, since uninum would fall back and the column would lie.
func parseKernels(list, cpuFlags string) ([]kernel, error) {
	if list == "" {
		return []kernel{{}}, nil
	}
	var chosen []kernel
	for name := range strings.SplitSeq(list, ",") {
		i := slices.IndexFunc(knownKernels, func(k kernel) bool { return k.name == name })
		if i < 0 {
			return nil, fmt.Errorf("unknown kernel %q: choose from avx512, avx2 and go", name)
		}
		k := knownKernels[i]
		if k.cpuFlag != "" && !slices.Contains(strings.Fields(cpuFlags), k.cpuFlag) {
			return nil, fmt.Errorf("this CPU does not report %s", k.cpuFlag)
		}
		chosen = append(chosen, k)
	}
	return chosen, nil
}

// buildOurs gives uninum under each kernel. It builds nothing if prebuilt names an executable.
func buildOurs(ctx context.Context, dir, prebuilt string, kernels []kernel) ([]variant, error) {
	var variants []variant
	for _, k := range kernels {
		path := prebuilt
		if path == "" {
			path = filepath.Join(dir, "uninum"+k.buildTag)
			err := program{path: "go"}.run(ctx, nil, "build", "-C", "..", "-tags="+k.buildTag, "-o", path, "./cmd/uninum")
			if err != nil {
				return nil, fmt.Errorf("building ../cmd/uninum: %w", err)
			}
		}
		// Both are always set, so that inherited values cannot change what a column means.
		env := []string{"GODEBUG=" + k.godebug, fmt.Sprint("GOMAXPROCS=", runtime.NumCPU())}
		variants = append(variants, variant{k.label("ours"), program{path: path, env: env}})
	}
	return variants, nil
}
