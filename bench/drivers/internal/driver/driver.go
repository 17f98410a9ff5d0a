// Package driver is what the drivers in Go share: plain Matrix Market arrays,
// the clock and JSON output.
package driver

import (
	"bufio"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
)

// overTheLimit is the exit status of a driver whose time ran out.
const overTheLimit = 124

// Main passes the command line to run, and exits with status 1 if it fails.
func Main(run func(args []string) error) {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// Time returns the seconds that work takes. It ends the process after BENCH_LIMIT
// seconds, if that is set.
func Time(work func()) float64 {
	if limit, err := time.ParseDuration(os.Getenv("BENCH_LIMIT") + "s"); err == nil {
		defer time.AfterFunc(limit, func() { os.Exit(overTheLimit) }).Stop()
	}
	start := time.Now()
	work()
	return time.Since(start).Seconds()
}

// ReadArray returns the entries, row by row, of a general array that has no comments.
func ReadArray[E any](path string, parse func(string) (E, error)) (entries []E, columns int, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, err
	}
	defer func() { _ = file.Close() }()
	lines := bufio.NewScanner(file)
	if !lines.Scan() || !strings.HasPrefix(lines.Text(), "%%MatrixMarket matrix array") || !lines.Scan() {
		return nil, 0, fmt.Errorf("%s: not a Matrix Market array", path)
	}
	var rows int
	if _, err := fmt.Sscan(lines.Text(), &rows, &columns); err != nil || rows < 1 || columns < 1 {
		return nil, 0, fmt.Errorf("%s: bad size line", path)
	}
	entries = make([]E, rows*columns)
	for k := range entries {
		if !lines.Scan() {
			return nil, 0, fmt.Errorf("%s: ends too soon", path)
		}
		if entries[k%rows*columns+k/rows], err = parse(lines.Text()); err != nil {
			return nil, 0, fmt.Errorf("%s: %w", path, err)
		}
	}
	return entries, columns, nil
}

// Print writes a result and its time to standard output, as uninum --json does.
func Print(rows, columns int, text func(i, j int) string, seconds float64) error {
	out := bufio.NewWriter(os.Stdout)
	line := []byte(`{"result":[`)
	for i := range rows {
		if i > 0 {
			line = append(line, ',')
		}
		line = append(line, '[')
		for j := range columns {
			line = append(append(append(line, '"'), text(i, j)...), `",`...)
		}
		line[len(line)-1] = ']'
		if _, err := out.Write(line); err != nil {
			return err
		}
		line = line[:0]
	}
	if _, err := fmt.Fprintf(out, "%s],\"seconds\":%s}\n", line, strconv.FormatFloat(seconds, 'g', -1, 64)); err != nil {
		return err
	}
	return out.Flush()
}
