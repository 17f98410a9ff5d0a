package main

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"strings"
)

func describeMachine() []string {
	return []string{
		fmt.Sprintf("%s, %d cores", cmp.Or(cpuInfo("model name"), "unknown CPU"), runtime.NumCPU()),
		fmt.Sprintf("%s %s/%s", runtime.Version(), runtime.GOOS, runtime.GOARCH),
	}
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
