package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/promptly"
)

// calls share the limits of the process, so one that moves them runs alone.
var (
	calls           sync.RWMutex
	limitMemoryOnce = sync.OnceFunc(limitMemory)
)

// Call carries out a command line that is given as a JSON list, and returns one JSON object, as
// cmd/libuninum/uninum.h describes. It is safe for concurrent use, and never panics or prints.
func Call(ctx context.Context, request []byte) []byte {
	out, notes := new(lockedBuffer), new(lockedBuffer)
	err := promptly.Run(context.WithoutCancel(ctx), 0, func() error {
		args, streams, err := decodeCall(request)
		if err != nil {
			return err
		}
		defer holdLimits(args)()
		streams.Out, streams.Err = out, notes
		return execute(ctx, withJSON(args), streams)
	})
	reply := struct {
		Error  string   `json:"error,omitempty"`
		Status int      `json:"status,omitempty"`
		Text   string   `json:"text,omitempty"`
		Notes  []string `json:"notes,omitempty"`
	}{Notes: messages(notes.String(), "note: ")}
	var complaint strings.Builder
	printed := strings.TrimSpace(out.String())
	if reply.Status = report(&complaint, err); reply.Status != statusAnswer {
		reply.Error, printed = strings.Join(messages(complaint.String(), ""), "\n"), ""
	} else if !strings.HasPrefix(printed, `{"`) && !strings.HasPrefix(printed, "{\n") {
		reply.Text, printed = printed, ""
	}
	rest, _ := json.Marshal(reply) // strings and numbers always marshal
	switch {
	case printed == "":
		return rest
	case reply.Notes == nil:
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

// messages returns those that [say] wrote and that begin with kind, without it.
func messages(said, kind string) (all []string) {
	for message := range strings.SplitSeq("\n"+said, "\nuninum: ") {
		if text, found := strings.CutPrefix(strings.TrimSpace(message), kind); found && text != "" {
			all = append(all, strings.ReplaceAll(text, "\n  ", "\n"))
		}
	}
	return all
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

// decodeCall names each matrix in the words, and passes it beside them.
func decodeCall(request []byte) (args []string, streams Streams, err error) {
	var words []json.RawMessage
	if err := json.Unmarshal(request, &words); err != nil || words == nil {
		return nil, streams, errors.New(`the request must be a JSON list of words, such as ["det","hilbert:3"]`)
	}
	streams.grids = map[string]formats.Grid{}
	for k, word := range words {
		var text scalar
		var given operand
		switch word[0] {
		case '[':
			err = json.Unmarshal(word, &given.Rows)
		case '{':
			decoder := json.NewDecoder(bytes.NewReader(word))
			decoder.DisallowUnknownFields()
			err = decoder.Decode(&given)
		default:
			err = json.Unmarshal(word, &text)
		}
		switch {
		case err != nil:
		case given.Text != nil && streams.In != nil:
			err = errors.New("only one word can be a text")
		case given.Text != nil:
			text, streams.In = "-", strings.NewReader(*given.Text)
		case word[0] == '[' || word[0] == '{':
			text = scalar(fmt.Sprintf("word%d.matrix", k+1))
			streams.grids[string(text)], err = given.grid()
		}
		if err != nil {
			return nil, streams, fmt.Errorf("word %d: %w", k+1, err)
		}
		args = append(args, string(text))
	}
	if streams.In == nil {
		streams.In = strings.NewReader("")
	}
	return args, streams, nil
}

// An operand is a matrix, or the text of a file.
type operand struct {
	Rows         []row    `json:"rows"`
	RowLabels    []string `json:"row_labels"`
	ColumnLabels []string `json:"column_labels"`
	Text         *string  `json:"text"`
}

func (o operand) grid() (formats.Grid, error) {
	if len(o.Rows) == 0 {
		return formats.Grid{}, errors.New("a matrix needs at least one row")
	}
	cols := len(o.Rows[0])
	if i := slices.IndexFunc(o.Rows, func(r row) bool { return len(r) != cols }); i >= 0 {
		return formats.Grid{}, fmt.Errorf("row %d has %d entries, and row 1 has %d", i+1, len(o.Rows[i]), cols)
	}
	text := func(i, j int) string { return string(o.Rows[i][j]) }
	return formats.Grid{Rows: len(o.Rows), Cols: cols, RowLabels: o.RowLabels, ColLabels: o.ColumnLabels, Text: text}, nil
}

// A row is a list, or one entry by itself.
type row []scalar

func (r *row) UnmarshalJSON(text []byte) error {
	if text[0] != '[' {
		text = slices.Concat([]byte("["), text, []byte("]"))
	}
	return json.Unmarshal(text, (*[]scalar)(r))
}

// A scalar is a string, or a number with the digits that were written.
type scalar string

func (s *scalar) UnmarshalJSON(text []byte) error {
	if text[0] == '-' || text[0]-'0' < 10 {
		*s = scalar(text)
		return nil
	}
	if text[0] != '"' || json.Unmarshal(text, (*string)(s)) != nil || strings.Contains(string(*s), shield) {
		return fmt.Errorf("%.20s is no number, nor a string without NUL", text)
	}
	return nil
}
