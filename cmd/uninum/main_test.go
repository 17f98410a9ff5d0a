package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/testkit/shared"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"uninum": main}) }

// exits is the script command "exits STATUS ARGS...", which runs uninum.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	err := ts.Exec("uninum", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

func runScripts(t *testing.T, dir string, variables ...string) {
	testscript.Run(t, testscript.Params{
		Dir:  dir,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(env *testscript.Env) error {
			// The race detector would otherwise wait a second at every exit.
			env.Vars = append(append(env.Vars, variables...), "GORACE=atexit_sleep_ms=0 "+os.Getenv("GORACE"))
			return nil
		},
	})
}

func TestTranscripts(t *testing.T) { runScripts(t, "testdata") }

func TestTranscriptsOnPublicData(t *testing.T) {
	data, err := filepath.Abs(shared.Data(t, "mtx"))
	require.NoError(t, err)
	runScripts(t, filepath.Join("testdata", "public"), "MTX="+data, "GRAPHS="+filepath.Join(data, "..", "graphs"))
}
