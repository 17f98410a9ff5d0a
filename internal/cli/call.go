package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/uninum/uninum/internal/promptly"
)

// calls share the limits of the process, so one that moves them runs alone.
var (
	calls           sync.RWMutex
	limitMemoryOnce = sync.OnceFunc(limitMemory)
)

// Call carries out a command line that is given as a JSON list, and returns one JSON object, as
// cmd/libuninum/uninum.h describes. It is safe for concurrent use, and never panics or prints.
func (p Program) Call(ctx context.Context, request []byte) []byte {
	out, said := new(lockedBuffer), new(remarks)
	err := promptly.Run(context.WithoutCancel(ctx), 0, func() error {
		args, streams, err := decodeCall(request)
		if err != nil {
			return err
		}
		defer holdLimits(args)()
		streams.Out, streams.Err, streams.remarks = out, io.Discard, said
		return p.execute(ctx, withJSON(args), streams)
	})
	said.Lock()
	defer said.Unlock()
	status, complaint := judge(err)
	reply := struct {
		Error    string   `json:"error,omitempty"`
		Status   int      `json:"status,omitempty"`
		Text     string   `json:"text,omitempty"`
		Warnings []string `json:"warnings,omitempty"`
		Notes    []string `json:"notes,omitempty"`
	}{Error: tidy(complaint), Status: status, Warnings: said.warnings, Notes: said.notes}
	printed := strings.TrimSpace(out.String())
	if status != statusAnswer {
		printed = ""
	} else if !strings.HasPrefix(printed, `{"`) && !strings.HasPrefix(printed, "{\n") {
		reply.Text, printed = printed, ""
	}
	rest, _ := json.Marshal(reply) // strings and numbers always marshal
	switch {
	case printed == "":
		return rest
	case reply.Notes == nil && reply.Warnings == nil:
		return []byte(printed)
	}
	return slices.Concat([]byte(printed[:len(printed)-1]), []byte(","), rest[1:])
}

func holdLimits(args []string) (release func()) {
	limitMemoryOnce()
	if !slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--limit") }) {
		calls.RLock()
		return calls.RUnlock
	}
	calls.Lock()
	return func() {
		resetLimits()
		limitMemory()
		calls.Unlock()
	}
}

// withJSON asks for JSON, unless the words ask for another format or for help.
func withJSON(args []string) []string {
	asksOtherwise := func(arg string) bool { return strings.HasPrefix(arg, "--format") || arg == "--version" }
	if len(args) == 0 || slices.Contains([]string{"help", "completion", "--help", "-h"}, args[0]) || slices.ContainsFunc(args, asksOtherwise) {
		return args
	}
	at := slices.Index(args, "--")
	if at < 0 {
		at = len(args)
	}
	return slices.Insert(args, at, "--json")
}

// A lockedBuffer may still be written by work that was abandoned.
type lockedBuffer struct {
	mutex sync.Mutex
	text  bytes.Buffer
}

func (b *lockedBuffer) Write(data []byte) (int, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.text.Write(data)
}

func (b *lockedBuffer) String() string {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.text.String()
}
