// Package cli is the uninum command: its flags, its output and its exit statuses.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/promptly"
	"github.com/uninum/uninum/limit"
)

// A Program is the command, given by the problems that it solves.
type Program []problem.Spec

// Run carries out a command line and returns its exit status. Once ctx has ended it
// returns within a second, whatever the command is waiting for. It uses the limits of
// the process, and leaves them at their defaults.
func (p Program) Run(ctx context.Context, args []string, streams Streams) int {
	defer resetLimits()
	limitMemory()
	status, message := judge(p.execute(ctx, args, streams))
	say(streams.Err, message)
	return status
}

func limitMemory() {
	_ = limit.Memory.Set(usableMemory(os.DirFS("/"))) // if that is unknown, the limit stays open
}

func (p Program) execute(ctx context.Context, args []string, streams Streams) error {
	ctx, stop := context.WithCancelCause(ctx)
	var guard sync.WaitGroup
	guard.Go(func() { guardMemory(ctx, stop) })
	defer guard.Wait()
	defer stop(nil)

	root := p.newRoot(streams, slices.Clone(args))
	help := &checkedWriter{Writer: streams.Out}
	root.SetOut(help)
	root.SetArgs(shieldOperands(root, args))
	err := promptly.Run(ctx, outerGrace, func() error {
		err := root.ExecuteContext(ctx)
		return cmp.Or(help.err, err)
	})
	if cause := context.Cause(ctx); err != nil && errors.Is(cause, limit.ErrPast) {
		return cause
	}
	return err
}

// outerGrace leaves the time to erase a progress bar, and to remove a half-written file.
const outerGrace = 3 * promptly.Grace

func (p Program) newRoot(streams Streams, words []string) *cobra.Command {
	root := &cobra.Command{
		Use:           "uninum",
		Short:         "Numerical computing in any arithmetic",
		Long:          "uninum runs one algorithm in any arithmetic, and tells how many digits are right.",
		Example:       "  uninum compare solve hilbert:12\n  uninum solve '2 1; 1 3' '1; 2'\n  uninum list",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(streams.In)
	root.SetErr(streams.Err)
	root.PersistentFlags().Var(limitFlag{}, "limit", "move a limit, as in entries=1e8 or memory=4G: "+limitNames())
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w%s\nsee %s --help", err, suggestFlag(cmd, err), cmd.CommandPath())
	})
	for _, spec := range p {
		root.AddCommand(newCompute(spec, streams))
	}
	root.AddCommand(p.newCompare(streams, words), newReport(streams), p.newList(streams))
	// Cobra keeps a flag with a completion for good, so a process that makes many calls must not have them.
	if len(words) > 0 && strings.HasPrefix(words[0], cobra.ShellCompRequestCmd) {
		for _, spec := range p {
			for _, path := range [][]string{{spec.Name}, {"compare", spec.Name}} {
				cmd, _, _ := root.Find(path) // it was just added
				addCompletions(cmd, spec)
			}
		}
	}
	root.SetVersionTemplate("uninum {{.Version}}\n")
	return root
}

// A checkedWriter keeps the first error for cobra's help, which would exit without it.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(data []byte) (int, error) {
	if w.err == nil {
		_, w.err = w.Writer.Write(data)
	}
	return len(data), nil
}
