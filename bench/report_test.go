package main

import (
	"errors"
	"strings"
	"testing"
)

func TestCells(t *testing.T) {
	work := row{name: "work", target: 10}
	perStep := row{name: "work", target: 10, workShare: 1.0 / 64}
	prompt := row{name: "work", deadline: 0.05}
	theirs := job{tool: flint, label: "f"}
	finished := func(r row, ours side, peer *side) outcome {
		return outcome{row: r, matches: []match{{&ours, peer}}}
	}
	for _, c := range []struct {
		cells  func(options, outcome) []string
		result outcome
		want   string
	}{
		{timeCells, finished(work, side{seconds: 0.5}, &side{job: theirs, seconds: 5}), "f|0.500 s|5.00 s|10.0×|10×|yes"},
		{timeCells, finished(work, side{seconds: 0.5}, &side{job: theirs, seconds: 4.999}), "f|0.500 s|5.00 s|9.99×|10×|no"},
		{timeCells, finished(work, side{seconds: 0.0625}, &side{job: theirs, seconds: 8}), "f|62.5 ms|8.00 s†|128×|10×|yes"},
		{timeCells, finished(work, side{seconds: 2}, &side{job: theirs, seconds: 30, over: true}), "f|2.00 s|over 30 s|over 15.0×|10×|yes"},
		{timeCells, finished(work, side{seconds: 4}, &side{job: theirs, seconds: 30, over: true}), "f|4.00 s|over 30 s|over 7.50×|10×|unknown"},
		{timeCells, finished(perStep, side{seconds: 2}, &side{job: theirs, seconds: 0.5}), "f|2.00 s|0.500 s|16.0×|10×|yes"},
		{timeCells, finished(prompt, side{seconds: 0.051}, nil), "–|51.0 ms|–|–|0.05 s|no"},
		{timeCells, outcome{row: work, err: errors.New("differs")}, "–|–|–|–|10×|FAILED"},
		{timeCells, outcome{row: work, skipped: errNoData}, "–|–|–|–|10×|skipped"},
		{memoryCells, finished(work, side{usage: usage{1, 20e6}}, &side{job: theirs, usage: usage{3, 10e6}}), "1.00 s|20.0 MB|10.0 MB|2.00×|yes"},
		{memoryCells, finished(work, side{usage: usage{1, 20.01e6}}, &side{job: theirs, usage: usage{3, 10e6}}), "1.00 s|20.0 MB|10.0 MB|2.01×|no"},
		{memoryCells, finished(work, side{usage: usage{1, 20e6}}, &side{job: theirs, over: true}), "1.00 s|20.0 MB|–|–|–"},
	} {
		if got := strings.Join(c.cells(options{kernels: []kernel{{}}}, c.result)[1:], "|"); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
