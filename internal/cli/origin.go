package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/internal/kernel/isa"
)

// origin describes this build and machine, and the command line that it was given.
func origin(args []string) precision.Origin {
	o := precision.Origin{
		Command:  slices.Concat([]string{"uninum"}, args),
		Versions: []string{"uninum " + version(), "Go " + strings.TrimPrefix(runtime.Version(), "go")},
		Machine:  fmt.Sprintf("%s/%s, %d cores, %v kernels", runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), isa.Best()),
	}
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, library := range build.Deps {
			if strings.Contains(library.Path, "/apd") || strings.Contains(library.Path, "/decimal") {
				o.Versions = append(o.Versions, library.Path+" "+library.Version)
			}
		}
	}
	return o
}

// release is set by the linker in release archives.
var release string

func version() string {
	if build, ok := debug.ReadBuildInfo(); ok && release == "" && build.Main.Version != "" {
		return build.Main.Version
	}
	return cmp.Or(release, "(devel)")
}

// title names a problem by its operands: files without their folders, and literals cut short.
func (o *operands) title(args []string) string {
	const longest = 40
	words := []string{o.spec.Name}
	for _, arg := range args {
		if isFile(arg) {
			arg = filepath.Base(arg)
		}
		if letters := []rune(arg); len(letters) > longest {
			arg = string(letters[:longest]) + "…"
		}
		if strings.ContainsAny(arg, " ;") {
			arg = "'" + arg + "'"
		}
		words = append(words, arg)
	}
	for _, end := range [][2]string{{"from", o.from}, {"to", o.to}} {
		if end[1] != "" {
			words = append(words, end[:]...)
		}
	}
	if o.request.Semiring != "" {
		words = append(words, "in", o.request.Semiring)
	}
	return strings.Join(words, " ")
}

func isFile(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}
