// Command uninum solves linear systems and Bellman equations in any arithmetic,
// and tells how many digits of each answer are right. See "uninum --help".
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/uninum/uninum/internal/catalog"
	"github.com/uninum/uninum/internal/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := catalog.Program().Run(ctx, os.Args[1:], cli.Streams{In: os.Stdin, Out: os.Stdout, Err: os.Stderr})
	stop()
	os.Exit(status)
}
