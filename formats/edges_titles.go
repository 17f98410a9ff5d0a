package formats

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// endWords are the usual titles of the columns of an edge's two ends. Any word
// of a pair's first list goes with any of its second. Earlier pairs win.
var endWords = [][2][]string{
	{{"source", "src", "from", "origin", "orig"}, {"target", "tgt", "dst", "dest", "destination", "to", "sink"}},
	{{"start", "begin", "init"}, {"end", "finish", "term"}},
	{{"parent"}, {"child"}},
	{{"sender"}, {"receiver", "recipient"}},
	{{"predecessor", "pred"}, {"successor", "succ"}},
	{{"u"}, {"v"}},
	{{"i"}, {"j"}},
}

// nodeWord matches what may stand beside an end word, as in FromNodeId. The
// "valid" of valid_from may not.
var nodeWord = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(node|vertex|station|stop|city|airport|place|location|state|user)?(id|name|code)?$`)
})

var weightWords = []string{
	"weight", "weights", "cost", "costs", "distance", "dist", "length", "capacity",
	"probability", "prob", "reliability", "bandwidth",
}

// plain returns the letters and digits of a title, in lower case.
func plain(title string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}

// isWeightTitle holds for "Weight", and for "distance (km)".
func isWeightTitle(title string) bool {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(weightWords, word) })
}

// besides returns what is left of a title that begins or ends with one of words.
func besides(title string, words []string) (rests []string) {
	for _, word := range words {
		if rest, found := strings.CutPrefix(title, word); found {
			rests = append(rests, rest)
		} else if rest, found := strings.CutSuffix(title, word); found {
			rests = append(rests, rest)
		}
	}
	return rests
}

// findEnds returns the columns whose titles say that they hold an edge's source and target.
func findEnds(titles []string) (from, to int, found bool) {
	const mostSearched = 200
	plains := make([]string, min(len(titles), mostSearched))
	for j := range plains {
		plains[j] = plain(titles[j])
	}
	for _, words := range endWords {
		if from, to, found = findPair(plains, words, nodeWord().MatchString); found {
			return from, to, true
		}
	}
	// Two numbered titles, as station1 and station2. A third makes them a matrix's.
	for from, title := range plains {
		for _, marks := range []string{"123", "abc"} {
			stem, numbered := strings.CutSuffix(title, marks[:1])
			to := slices.Index(plains, stem+marks[1:2])
			if numbered && stem != "" && to >= 0 && nodeWord().MatchString(stem) && !slices.Contains(plains, stem+marks[2:]) {
				return from, to, true
			}
		}
	}
	// The first two columns would be the ends anyway, so they may have any rest.
	return findPair(plains[:min(2, len(plains))], endWords[0], func(string) bool { return true })
}

// findPair returns two titles that have one of the words each, and the same rest, which fits.
func findPair(titles []string, words [2][]string, fits func(rest string) bool) (from, to int, found bool) {
	for i, title := range titles {
		for _, rest := range besides(title, words[0]) {
			for j, other := range titles {
				if i != j && slices.Contains(besides(other, words[1]), rest) && fits(rest) {
					return i, j, true
				}
			}
		}
	}
	return 0, 1, false
}

func (e *records) rowTitles(i int) []string {
	titles := make([]string, e.cols)
	for j := range titles {
		titles[j] = e.label(e.cell(i, j))
	}
	return titles
}

// commentTitles returns the titles in the comment just above the rows, as SNAP
// writes them, if they fit the rows and name the two ends.
func (e *edgeTable) commentTitles() []string {
	above, _ := slices.BinarySearch(e.comments, int(e.cells[0].at))
	if above == 0 {
		return nil
	}
	var titles []string
	line, row := e.splitLine(strings.TrimLeft(e.comment(above-1), "#% \t"))
	for _, c := range row {
		titles = append(titles, line.label(c))
	}
	if _, _, found := findEnds(titles); !found || len(titles) != e.cols {
		return nil
	}
	return titles
}

// findTitles decides whether the first row is a header or an edge.
func (e *edgeTable) findTitles() error {
	if e.titles != nil {
		e.cols = len(e.titles)
		return nil
	}
	header := e.opts.Header == Yes || e.shortHeader
	if !header && e.opts.Header == Auto {
		var err error
		if header, err = e.looksLikeHeader(); err != nil {
			return err
		}
	}
	if !header {
		e.titles = e.commentTitles()
		return nil
	}
	e.first, e.titles = 1, e.rowTitles(0)
	named := rowShape{e.cells[0].at, len(e.row(0)), -1}
	for i := 1; i < e.rows; i++ {
		if row := e.row(i); len(row) > named.width {
			return e.ragged(named, rowShape{row[0].at, len(row), -1})
		}
	}
	return nil
}

func (e *edgeTable) looksLikeHeader() (bool, error) {
	titles := e.rowTitles(0)
	from, to, usual := findEnds(titles)
	hasNumber := slices.ContainsFunc(titles, func(title string) bool { return e.isNumber(title) && !isWord(title) })
	if hasNumber && !usual {
		return false, nil
	}
	aboveNumbers := false
	for j, title := range titles {
		aboveNumbers = aboveNumbers || !hasNumber && !isMissing(title) && (title != "" || j == 0) && e.isNumeric(1, j)
	}
	recurs := e.recurs(from, to)
	switch {
	case aboveNumbers && (usual || !recurs || slices.ContainsFunc(titles, isWeightTitle)):
		return true, nil
	case aboveNumbers, hasNumber && !recurs:
		return false, e.errorAt(e.cells[0].at, "the first row may name the columns or be an edge; give --header yes|no")
	case recurs:
		return false, nil
	case usual || titles[0] == "" || e.areNumbered(titles[0], titles[1]):
		return true, nil
	}
	e.note("the first row is read as an edge (--header yes reads it as a header)")
	return false, nil
}

// recurs reports whether an end of the first row, or one that differs from it
// only in a closing number, is a node of a later row.
func (e *edgeTable) recurs(from, to int) bool {
	stem := func(i, j int) string {
		text := e.textAt(i, j)
		if stem := strings.TrimRight(text, decimalDigits); stem != text {
			return stem + "0"
		}
		return text
	}
	ends := []string{stem(0, from), stem(0, to)}
	for i := 1; i < e.rows; i++ {
		if slices.Contains(ends, stem(i, from)) || slices.Contains(ends, stem(i, to)) {
			return true
		}
	}
	return false
}

// areNumbered holds for titles such as protein1 and protein2, above other rows.
func (e *edgeTable) areNumbered(first, second string) bool {
	stem, numbered := strings.CutSuffix(first, "1")
	return numbered && second == stem+"2" && e.rows > 1
}
