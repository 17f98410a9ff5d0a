package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A job is one side's way to do a row's work.
type job struct {
	tool   *tool
	label  string // its name in the table
	args   []string
	inputs []input // they follow args

	// search, if not nil, follows args in a run off the clock. That run prints the
	// precision, which follows args in the timed runs.
	search []string
	// writes means that the result goes to a Matrix Market file, named after -o.
	writes bool
	// whole means that the time is the whole process's, and not what it reports.
	whole bool
	// kind, if not empty, is the claim that the answer must make.
	kind string
}

// uninum is the job of our command.
func uninum(commandLine string, inputs ...input) job {
	return job{tool: command, label: "uninum", args: append(strings.Fields(commandLine), "--json"), inputs: inputs}
}

// routines returns a job for each call: a routine's name, and arguments for the driver.
func routines(peer *tool, inputs []input, calls ...string) []job {
	var jobs []job
	for _, call := range calls {
		args := strings.Fields(call)
		jobs = append(jobs, job{tool: peer, label: fmt.Sprintf("%s `%s`", peer.name, args[0]), args: args, inputs: inputs})
	}
	return jobs
}

// A harness runs jobs and rows.
type harness struct {
	options
	scratch string
	folders folders
	tools   *toolbox
}

func newHarness(o options, scratch string) *harness {
	return &harness{o, scratch, folders{generated: cmp.Or(o.cache, scratch), data: o.data}, newToolbox(scratch, o.uninum)}
}

// prepare returns the program of j and the arguments that name its inputs.
// A peer's program gives up after limit seconds.
func (h *harness) prepare(ctx context.Context, j job, k kernel, limit float64) (program, []string, error) {
	files, err := h.folders.paths(j.inputs)
	if err != nil {
		return program{}, nil, err
	}
	p, err := h.tools.get(ctx, j.tool, k)
	if !j.tool.ours {
		p = p.with(fmt.Sprintf("BENCH_LIMIT=%f", limit))
	}
	return p, files, err
}

// settle returns j with the precision that its search finds.
func (h *harness) settle(ctx context.Context, j job) (job, error) {
	if j.search == nil {
		return j, nil
	}
	p, files, err := h.prepare(ctx, j, kernel{}, h.limit.Seconds())
	if err != nil {
		return j, err
	}
	bits, err := p.text(ctx, slices.Concat(j.args, j.search, files)...)
	if err != nil {
		return j, fmt.Errorf("%s: %w", j.label, err)
	}
	j.args, j.search, j.label = slices.Concat(j.args, []string{bits}), nil, j.label+" at "+bits+" bits"
	return j, nil
}

// do runs j once, in a fresh process.
func (h *harness) do(ctx context.Context, j job, k kernel, limit float64) (answer, error) {
	p, files, err := h.prepare(ctx, j, k, limit)
	if err != nil {
		return answer{}, err
	}
	gauge, err := h.tools.get(ctx, meter, kernel{})
	if err != nil {
		return answer{}, err
	}
	args, written := slices.Concat(j.args, files), filepath.Join(h.scratch, "result.mtx")
	if j.writes {
		args = append(args, "-o", written)
	}
	printed, used, err := p.metered(ctx, gauge, h.scratch, args...)
	if err != nil {
		return answer{}, fmt.Errorf("%s: %w", j.label, err)
	}
	a, err := j.read(printed, written, used)
	if err != nil {
		return answer{}, fmt.Errorf("%s: %w", j.label, err)
	}
	return a, nil
}

// read returns the answer of a run of j.
func (j job) read(printed, writtenPath string, used usage) (a answer, err error) {
	if !j.writes || !j.whole {
		if a, err = parseAnswer(printed); err != nil {
			return answer{}, err
		}
	}
	if j.writes {
		text, err := takeFile(writtenPath)
		if err != nil {
			return answer{}, err
		}
		a.result = result(text)
	}
	if a.usage = used; j.whole {
		a.Seconds = a.wall
	}
	if a.Seconds <= 0 || a.Seconds > a.wall {
		return answer{}, fmt.Errorf(`"seconds" is missing or impossible: %g in a command that took %g`, a.Seconds, a.wall)
	}
	if j.kind != "" && a.Kind != j.kind {
		return answer{}, fmt.Errorf("the answer is %q, not %q", a.Kind, j.kind)
	}
	return a, nil
}
