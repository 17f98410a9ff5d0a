package formats

import "strings"

// spreadAttributes turns the lines that NetworkX writes, such as a b {'weight': 3}, into columns.
// It returns nil titles for any other text.
func spreadAttributes(source string) (table string, titles []string) {
	const mostKeys = 64
	var rows [][]string
	columns := map[string]int{}
	titles = []string{"source", "target"}
	for line := range strings.Lines(source) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			rows = append(rows, nil)
			continue
		}
		nodes, attributes, found := strings.Cut(line, "{")
		marks := " "
		if at := strings.IndexAny(nodes, "\t,;"); at >= 0 {
			marks = nodes[at : at+1]
		}
		row := strings.FieldsFunc(strings.TrimSpace(nodes), func(r rune) bool { return r == rune(marks[0]) })
		if !found || !strings.HasSuffix(attributes, "}") || len(row) != 2 {
			return "", nil
		}
		for _, pair := range cutPairs(attributes[:len(attributes)-1]) {
			key, value, _ := strings.Cut(pair, ":")
			key, value = strings.Trim(key, ` '"`), strings.Trim(value, ` '"`)
			if _, inner, wrapped := strings.Cut(value, "("); wrapped && strings.HasPrefix(value, "np.") {
				value = strings.TrimSuffix(inner, ")")
			}
			if columns[key] == 0 {
				if columns[key], titles = len(titles), append(titles, key); len(titles) > mostKeys {
					return "", nil
				}
			}
			row = append(row, make([]string, max(columns[key]+1-len(row), 0))...)
			row[columns[key]] = value
		}
		rows = append(rows, row)
	}
	var text strings.Builder
	for _, row := range rows {
		for j := 0; j < len(titles) && row != nil; j++ {
			if j > 0 {
				text.WriteByte('\t')
			}
			if j < len(row) {
				text.WriteString(`"` + strings.ReplaceAll(strings.TrimSpace(row[j]), `"`, `""`) + `"`)
			}
		}
		text.WriteByte('\n')
	}
	return text.String(), titles
}

// cutPairs cuts at the commas that are in no quotes or brackets.
func cutPairs(text string) (pairs []string) {
	depth, start, quoteMark := 0, 0, byte(0)
	for at := range len(text) {
		switch c := text[at]; {
		case quoteMark != 0:
			if c == quoteMark && text[at-1] != '\\' {
				quoteMark = 0
			}
		case c == '\'' || c == '"':
			quoteMark = c
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == ',' && depth == 0:
			pairs, start = append(pairs, text[start:at]), at+1
		}
	}
	if strings.TrimSpace(text[start:]) != "" {
		pairs = append(pairs, text[start:])
	}
	return pairs
}
