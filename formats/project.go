package formats

import (
	"slices"
	"strings"
	"unicode"
)

// Project is tasks that take time, some of which must wait for others.
type Project struct {
	// Durations is one column, whose row labels name the tasks. Its notes are those of the file.
	Durations *Table
	// Precedences is square and sparse, with a 1 in row i and column j if task j waits for task i.
	Precedences *Table
}

// ReadProject reads a table of tasks, or a file of PSPLIB, whose
// resources it skips. Every error is an [*Error].
func ReadProject(from Source, opts Options) (p Project, err error) {
	err = from.readRecords(opts, func(b *builder) (err error) {
		if isPSPLIB(b) {
			p, err = readPSPLIB(b)
		} else {
			p, err = readTasks(b, opts)
		}
		return err
	})
	return p, err
}

// The usual titles in a table of tasks, the most telling first.
var (
	taskWords        = []string{"id", "taskid", "activityid", "no", "code", "task", "activity", "job", "name", "taskname", "activityname"}
	durationWords    = []string{"duration", "durations", "dur", "time", "days", "weeks", "hours", "months", "minutes", "length", "durationdays"}
	predecessorWords = []string{
		"predecessors", "predecessor", "immediatepredecessors", "immediatepredecessor", "preds", "pred", "dependencies",
		"dependson", "depends", "deps", "after", "requires", "prerequisites", "precededby", "needs",
	}
	successorWords = []string{"successors", "successor", "succs", "succ", "before", "followedby"}
)

// A taskTable is records of which each is a task.
type taskTable struct {
	*records
	name, duration, predecessors, successors int
	// places has the tasks by their names, and then by what other columns call them.
	places map[string]int
}

func readTasks(b *builder, opts Options) (p Project, err error) {
	e, err := splitRecords(b, opts, true)
	if err != nil {
		return p, err
	}
	e.dropTotal(true)
	t := &taskTable{records: e, duration: 1, predecessors: 2, successors: noColumn, places: map[string]int{}}
	if err := t.findColumns(); err != nil {
		return p, err
	}
	names, err := t.readNames()
	if err != nil {
		return p, err
	}
	if p.Durations, err = t.block(indices(t.first, t.rows), []int{t.duration}); err != nil {
		return p, err
	}
	var links []place
	for i := t.first; i < t.rows; i++ {
		for _, j := range []int{t.predecessors, t.successors} {
			others, err := t.tasksIn(i, j)
			if err != nil {
				return p, err
			}
			for _, other := range others {
				link := place{int32(other), int32(i - t.first)}
				if j == t.successors {
					link = place{link.col, link.row}
				}
				links = append(links, link)
			}
		}
	}
	p.Durations.rowLabels, p.Precedences = names, patternOf(b.name, len(names), links)
	return p, nil
}

// patternOf returns the square matrix with a 1 at each of those places.
func patternOf(name string, n int, places []place) *Table {
	return &Table{name: name, rows: n, cols: n, derived: "1", sparse: true, places: places, cells: slices.Repeat([]cell{{0, 1, 0}}, len(places))}
}

func (t *taskTable) findColumns() error {
	if t.titles == nil {
		if t.cols < 2 {
			return t.errorAt(t.cells[0].at, "a task needs a name and a duration, and may list its predecessors after them")
		}
		return nil
	}
	t.name, t.duration = max(t.columnWith(taskWords...), 0), t.columnWith(durationWords...)
	t.predecessors, t.successors = t.columnWith(predecessorWords...), t.columnWith(successorWords...)
	titled, all := len(t.row(0)), t.columnNames(indices(0, len(t.row(0))))
	switch {
	case t.duration == noColumn || t.duration == t.name:
		return t.fail("none of the columns %s is called duration, beside one of names", all)
	case t.predecessors == noColumn && t.successors == noColumn && t.cols > 2:
		return t.fail("none of the columns %s is called predecessors or successors", all)
	}
	for i := t.first; i < t.rows && max(t.predecessors, t.successors) != titled-1; i++ {
		if row := t.row(i); len(row) > titled {
			return t.errorAt(row[titled].at, "this cell has no title; put a list of tasks in quotes")
		}
	}
	return nil
}

func (t *taskTable) readNames() (names []string, err error) {
	for i := t.first; i < t.rows; i++ {
		c := t.cell(i, t.name)
		name := t.label(c)
		if earlier, repeated := t.places[name]; repeated {
			return nil, t.errorAt(c.at, "the task %s is on line %d already", quote(name), t.line(t.row(t.first + earlier)[0].at))
		} else if name == "" {
			return nil, t.errorAt(c.at, "the task has no name")
		}
		t.places[name], names = len(names), append(names, name)
	}
	const ambiguous = -1
	aliases := map[string]int{}
	for _, word := range taskWords {
		for i, j := t.first, t.columnWith(word); i < t.rows && j != noColumn; i++ {
			alias, task := t.label(t.cell(i, j)), i-t.first
			if earlier, known := aliases[alias]; known && earlier != task {
				task = ambiguous
			}
			aliases[alias] = task
		}
	}
	for alias, task := range aliases {
		if _, taken := t.places[alias]; !taken && task != ambiguous && alias != "" {
			t.places[alias] = task
		}
	}
	return names, nil
}

// tasksIn returns those that a cell lists. The last column goes on to the end of its row.
func (t *taskTable) tasksIn(i, j int) (tasks []int, err error) {
	if j == noColumn {
		return nil, nil
	}
	end := j + 1
	if t.titles == nil || end == len(t.row(0)) {
		end = len(t.row(i))
	}
	for ; j < end; j++ {
		c := t.cell(i, j)
		for _, name := range t.cutList(t.label(c), isListMark, unicode.IsSpace) {
			if task, known := t.places[name]; known {
				tasks = append(tasks, task)
			} else if !isDashes(name) && !strings.EqualFold(name, "none") {
				return nil, t.errorAt(c.at, "there is no task %s", quote(name))
			}
		}
	}
	return tasks, nil
}

func isListMark(r rune) bool { return r == ',' || r == ';' || r == '|' }

// cutList cuts text at each kind of mark in turn, but never a task's name.
func (t *taskTable) cutList(text string, marks ...func(rune) bool) (names []string) {
	text = strings.TrimSpace(text)
	if _, known := t.places[text]; known || len(marks) == 0 {
		return []string{text}
	}
	for _, part := range strings.FieldsFunc(text, marks[0]) {
		names = append(names, t.cutList(part, marks[1:]...)...)
	}
	return names
}

// isDashes reports whether text is what printed tables write for nothing.
func isDashes(text string) bool { return text != "" && strings.Trim(text, "-–—") == "" }
