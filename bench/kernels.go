package main

import (
	"fmt"
	"slices"
	"strings"
)

// A kernel is a limit on the instructions that uninum may use. The zero value sets none.
type kernel struct {
	name     string
	title    string
	cpuFlag  string
	godebug  string
	buildTag string
}

var knownKernels = []kernel{
	{name: "avx512", title: "AVX-512", cpuFlag: "avx512f"},
	{name: "avx2", title: "AVX2", cpuFlag: "avx2", godebug: "cpu.avx512f=off"},
	{name: "go", title: "pure Go", buildTag: "purego"},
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
