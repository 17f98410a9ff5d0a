package modeling

import (
	"context"
	"time"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/schedule"
)

func scheduleSpec() problem.Spec {
	return problem.Spec{
		Item:  names.Item{Name: "schedule", Summary: "Find a project's length, times, slack and critical path"},
		Input: problem.Declared, Operands: "PROJECT", Draws: true,
		Details: "PROJECT is a PSPLIB file, or a table with the columns task, duration and predecessors.\n" +
			"A duration may be an interval, such as [2,3]. --draw gives a Gantt chart.",
		Examples:   []string{"'dig 3; pour 2 dig; order 4; build 5 pour order'", "tasks.csv --draw gantt.svg"},
		Methods:    []names.Item{{Name: problem.DefaultMethod, Summary: "substitution in max-plus, forward and back"}},
		Parameters: []problem.Parameter{{Name: "project", Kind: problem.File, Required: true, Open: openProject}},
		Run:        plan,
	}
}

func openProject(name string, find problem.Finder, _ problem.Arguments) (problem.Arguments, error) {
	p, err := formats.ReadProject(find(name))
	return problem.Arguments{"durations": {{Table: p.Durations}}, "precedences": {{Table: p.Precedences}}}, err
}

func plan(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	d, ok := domain.AsRing(a.Domain)
	if !ok {
		return problem.Result{}, domain.Lacks(a.Domain, domain.AbilityRing)
	}
	table := r.Arguments.Get("durations").Table
	durations, err := loadList(d, table)
	if err != nil {
		return problem.Result{}, err
	}
	labels, tasks := table.RowLabels(), make([]schedule.Task[element], len(durations))
	for i := range tasks {
		tasks[i].Name, tasks[i].Duration = labels[i], durations[i]
	}
	for link := range r.Arguments.Get("precedences").Table.Cells() {
		tasks[link.Col].After = append(tasks[link.Col].After, link.Row)
	}
	start, solve := time.Now(), planCertain
	if domain.Has(d, domain.AbilityHuller) {
		solve = planUncertain
	}
	found, err := solve(ctx, d, tasks, labels)
	if err != nil {
		return problem.Result{}, err
	}
	found.Shape, found.Kind = problem.Scalar, d.Properties().Accuracy.Claim()
	found.Beside = append([]aside{{Key: "task", Role: problem.NameColumn, Names: labels}}, found.Beside...)
	return problem.Present(d, r, start, found), nil
}

func planCertain(ctx context.Context, d domain.Ring[element], tasks []schedule.Task[element], labels []string) (finding, error) {
	s, err := schedule.Plan(ctx, d, tasks)
	if err != nil {
		return finding{}, err
	}
	var times [5][]element
	for _, t := range s.Times {
		for k, x := range []element{t.EarliestStart, t.EarliestFinish, t.LatestStart, t.LatestFinish, t.Slack} {
			times[k] = append(times[k], x)
		}
	}
	return finding{
		Values: matrix.Column(s.Length), Plot: gantt(d, "Schedule", s, labels),
		Beside: []aside{
			column("earliest_start", times[0]), column("earliest_finish", times[1]),
			column("latest_start", times[2]), column("latest_finish", times[3]), column("slack", times[4]),
			{Key: "critical_path", Role: problem.Route, Names: command.Named(labels, s.Critical...)},
		},
	}, nil
}

func planUncertain(ctx context.Context, d domain.Ring[element], tasks []schedule.Task[element], labels []string) (finding, error) {
	s, err := schedule.Bounds(ctx, d, tasks)
	if err != nil {
		return finding{}, err
	}
	worst := matrix.Generate(2, len(tasks), func(k, i int) rational.Rat {
		return [2]rational.Rat{s.Worst.Times[i].LatestStart, s.Worst.Times[i].Slack}[k]
	})
	embedding, _ := domain.AsEmbedding(d) // the bounds were embedded
	late, err := domain.Convert(embedding, rational.Field(), worst)
	if err != nil {
		return finding{}, err
	}
	return finding{
		Values: matrix.Column(s.Length), Plot: gantt(rational.Field(), "Schedule for the longest durations", s.Worst, labels),
		Beside: []aside{
			column("earliest_start", s.EarliestStart), column("earliest_finish", s.EarliestFinish),
			column("worst_case_latest_start", late.Row(0)), column("worst_case_slack", late.Row(1)),
			{Key: "critical_path", Role: problem.Route, Names: command.Named(labels, s.Worst.Critical...)},
			{Key: "best_case_critical_path", Role: problem.Route, Names: command.Named(labels, s.Best.Critical...)},
		},
	}, nil
}

func gantt[E any](d domain.Semiring[E], title string, s schedule.Schedule[E], labels []string) func(context.Context) (problem.Figure, error) {
	return func(context.Context) (problem.Figure, error) {
		figure, float := problem.Figure{Title: title, XLabel: "time"}, problem.PlotsIn(d)
		for i, t := range s.Times {
			figure.Bars = append(figure.Bars, problem.Bar{
				Label: labels[i], Start: float(t.EarliestStart), Finish: float(t.EarliestFinish), Latest: float(t.LatestFinish), Critical: d.IsZero(t.Slack),
			})
		}
		return figure, nil
	}
}
