package main

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
)

func describeMachine(peerVersions []string) []string {
	return []string{
		fmt.Sprintf("%s (family %s, model %s; %s), %d cores", cmp.Or(cpuInfo("model name"), "unknown CPU"),
			cpuInfo("cpu family"), cpuInfo("model"), vectorExtensions(cpuInfo("flags")), runtime.NumCPU()),
		strings.Join(append([]string{runtime.Version() + " " + runtime.GOOS + "/" + runtime.GOARCH}, peerVersions...), ", "),
	}
}

// vectorExtensions names the best of those that uninum's kernels use.
func vectorExtensions(cpuFlags string) string {
	for _, e := range [][2]string{{"avx512ifma", "AVX-512 with IFMA"}, {"avx512f", "AVX-512"}, {"avx2", "AVX2"}} {
		if slices.Contains(strings.Fields(cpuFlags), e[0]) {
			return e[1]
		}
	}
	return "no AVX2"
}

// cpuInfo gives a field of Linux's description of the first core, or "" if there is none.
func cpuInfo(field string) string {
	text, err := os.ReadFile("/proc/cpuinfo")
	if err != nil {
		return ""
	}
	for line := range strings.Lines(string(text)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == field {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
