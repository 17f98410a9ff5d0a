package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A tool is a program that rows need: one of ours, or a peer's driver.
type tool struct {
	name  string
	ours  bool // it runs under each kernel, and without a time limit
	build builder
}

// A builder makes a tool ready to run, writing only into dir. The tag is for Go.
type builder func(ctx context.Context, dir, tag string) (program, error)

var (
	command   = &tool{"uninum", true, goProgram("..", "./cmd/uninum")}
	library   = &tool{"our library", true, goProgram(".", "./drivers/library")}
	functions = &tool{"the comparison with MPFR", true, goProgram(".", "./mpfr")}
	meter     = &tool{"meter", true, cProgram("meter.c", "sys/prctl.h", "libc6-dev")}

	flint    = &tool{"FLINT", false, cProgram("flint_driver.c", "flint/fmpq_mat.h", "libflint-dev", "-lflint", "-lgmp")}
	arb      = &tool{"Arb", false, cProgram("arb_driver.c", "arb_mat.h", "libflint-arb-dev", "-lflint-arb", "-lflint", "-lgmp", "-lm")}
	openBLAS = &tool{"OpenBLAS", false, cProgram("openblas_driver.c", "openblas_config.h", "libopenblas-dev", "-lopenblas")}
	sciPy    = &tool{"SciPy", false, pythonProgram("scipy_driver.py", "scipy", "python3-scipy")}
	gonum    = &tool{"gonum", false, goProgram(".", "./drivers/gonum")}
)

// A toolbox builds each tool when it is first needed.
type toolbox struct {
	dir      string
	built    map[toolBuild]program
	versions []string // of the peers that were built
}

type toolBuild struct {
	tool *tool
	tag  string
}

// newToolbox takes the executable at prebuilt, if that is not empty, for the command.
func newToolbox(dir, prebuilt string) *toolbox {
	b := &toolbox{dir: dir, built: map[toolBuild]program{}}
	if prebuilt != "" {
		b.built[toolBuild{tool: command}] = program{path: prebuilt}
	}
	return b
}

// get returns t ready to run on all cores, and under k if it is ours.
func (b *toolbox) get(ctx context.Context, t *tool, k kernel) (program, error) {
	if !t.ours {
		k = kernel{}
	}
	p, ok := b.built[toolBuild{t, k.buildTag}]
	if !ok {
		var err error
		if p, err = t.build(ctx, b.dir, k.buildTag); err != nil {
			return program{}, fmt.Errorf("building %s: %w", t.name, err)
		}
		if !t.ours {
			version, err := p.text(ctx, "version")
			if err != nil {
				return program{}, fmt.Errorf("%s: %w", t.name, err)
			}
			b.versions = append(b.versions, version)
		}
		b.built[toolBuild{t, k.buildTag}] = p
	}
	// All are always set, so that inherited values cannot change what a column means.
	cores := fmt.Sprint(runtime.NumCPU())
	return p.with("GODEBUG="+k.godebug, "GOGC=", "GOMEMLIMIT=", "GOMAXPROCS="+cores, "BENCH_THREADS="+cores, "BENCH_LIMIT="), nil
}

func goProgram(module, pkg string) builder {
	return func(ctx context.Context, dir, tag string) (program, error) {
		path := filepath.Join(dir, filepath.Base(pkg)+tag)
		return program{path: path}, program{path: "go"}.run(ctx, nil, "build", "-C", module, "-tags="+tag, "-o", path, pkg)
	}
}

func cProgram(source, header, debianPackage string, libraries ...string) builder {
	return func(ctx context.Context, dir, _ string) (program, error) {
		cc := program{path: "cc"}
		if _, err := exec.LookPath(cc.path); err != nil {
			return program{}, missing("a C compiler", "gcc")
		}
		// Probed apart, so that an error in the driver is not blamed on a missing package.
		if cc.run(ctx, nil, "-E", "-include", header, "-x", "c", os.DevNull) != nil {
			return program{}, missing(header, debianPackage)
		}
		path := filepath.Join(dir, strings.TrimSuffix(source, ".c"))
		args := slices.Concat([]string{"-O2", "-o", path, filepath.Join("drivers", source)}, libraries)
		return program{path: path}, cc.run(ctx, nil, args...)
	}
}

func pythonProgram(script, module, debianPackage string) builder {
	return func(ctx context.Context, _, _ string) (program, error) {
		for _, python := range []string{"/usr/bin/python3", "python3"} {
			if (program{path: python}).run(ctx, nil, "-c", "import "+module) == nil {
				return program{path: python, args: []string{filepath.Join("drivers", script)}}, nil
			}
		}
		return program{}, missing("a python3 that imports "+module, debianPackage)
	}
}

var errMissing = errors.New("cannot find")

func missing(what, debianPackage string) error {
	return fmt.Errorf("%w %s: install the Debian package %s", errMissing, what, debianPackage)
}
