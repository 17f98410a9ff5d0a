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

// A peer is another library, reached through a driver in peers/.
type peer struct {
	name  string
	build builder
}

// A builder makes a driver ready to run, writing only into dir.
type builder func(ctx context.Context, dir string) (program, error)

var (
	flint = &peer{"FLINT", cDriver("flint_driver.c", "flint/fmpq_mat.h", "libflint-dev", "-lflint", "-lgmp")}
	arb   = &peer{"Arb", cDriver("arb_driver.c", "arb_mat.h", "libflint-arb-dev", "-lflint-arb", "-lflint", "-lgmp")}
	sciPy = &peer{"SciPy", pythonDriver("scipy_driver.py", "scipy", "python3-scipy")}
)

// prepare gives the peer's driver and the version that the library reports.
func (p *peer) prepare(ctx context.Context, dir string) (program, string, error) {
	driver, err := p.build(ctx, dir)
	if err != nil {
		return program{}, "", err
	}
	driver.env = append(driver.env, fmt.Sprint("BENCH_THREADS=", runtime.NumCPU()))
	var version strings.Builder
	err = driver.run(ctx, &version, "version")
	return driver, strings.TrimSpace(version.String()), err
}

func cDriver(source, header, debianPackage string, libraries ...string) builder {
	return func(ctx context.Context, dir string) (program, error) {
		cc := program{path: "cc"}
		if _, err := exec.LookPath(cc.path); err != nil {
			return program{}, missing("a C compiler", "gcc")
		}
		// Probed apart, so that an error in the driver is not blamed on a missing package.
		if cc.run(ctx, nil, "-E", "-include", header, "-x", "c", os.DevNull) != nil {
			return program{}, missing(header, debianPackage)
		}
		path := filepath.Join(dir, strings.TrimSuffix(source, ".c"))
		args := slices.Concat([]string{"-O2", "-o", path, filepath.Join("peers", source)}, libraries)
		return program{path: path}, cc.run(ctx, nil, args...)
	}
}

func pythonDriver(script, module, debianPackage string) builder {
	return func(ctx context.Context, _ string) (program, error) {
		for _, python := range []string{"/usr/bin/python3", "python3"} {
			if (program{path: python}).run(ctx, nil, "-c", "import "+module) == nil {
				return program{path: python, args: []string{filepath.Join("peers", script)}}, nil
			}
		}
		return program{}, missing("a python3 that imports "+module, debianPackage)
	}
}

var errMissing = errors.New("cannot find")

func missing(what, debianPackage string) error {
	return fmt.Errorf("%w %s: install the Debian package %s", errMissing, what, debianPackage)
}
