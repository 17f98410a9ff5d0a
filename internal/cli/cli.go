// Package cli is the uninum command: its flags, its output and its exit statuses.
package cli

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"
)

// Streams are the command's standard input, output and error.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

// Run carries out a command line and returns its exit status. Once ctx has
// ended it returns within a second, whatever the command is waiting for.
func Run(ctx context.Context, args []string, streams Streams) int {
	root := newRoot(streams, slices.Clone(args))
	root.SetArgs(shieldOperands(root, args))
	return report(streams.Err, promptly(ctx, func() error { return root.ExecuteContext(ctx) }))
}

func newRoot(streams Streams, words []string) *cobra.Command {
	root := &cobra.Command{
		Use:           "uninum",
		Short:         "Numerical computing in any arithmetic",
		Long:          "uninum runs one algorithm in any arithmetic, and tells how many digits are right.",
		Example:       "  uninum compare solve hilbert:12\n  uninum solve '2 1; 1 3' '1; 2'\n  uninum list",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(streams.In)
	root.SetOut(streams.Out)
	root.SetErr(streams.Err)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nsee %s --help", err, cmd.CommandPath())
	})
	for _, spec := range catalog() {
		root.AddCommand(newCompute(spec, streams))
	}
	root.AddCommand(newCompare(streams, words), newReport(streams), newList(streams))
	return root
}

// promptly runs work, and abandons it if it does not end soon after ctx does: a
// read from a terminal, or one operation on huge numbers, cannot be interrupted.
// A panic becomes an error.
func promptly(ctx context.Context, work func() error) error {
	const grace = 400 * time.Millisecond
	done := make(chan error, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- fmt.Errorf("%w: %v", errInternal, cause)
			}
		}()
		done <- work()
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
		return ctx.Err()
	}
}
