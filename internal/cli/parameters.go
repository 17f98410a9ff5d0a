package cli

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
)

// addDeclaredFlags adds the flags of a problem that lists its own parameters.
func (o *operands) addDeclaredFlags() {
	o.given = map[string]*[]string{}
	for _, p := range o.spec.Parameters {
		if p.Kind == problem.Switch {
			o.flags.Bool(p.Name, false, p.Flag)
		} else if p.Flag != "" {
			o.given[p.Name] = o.flags.StringArray(p.Name, nil, p.Flag)
		}
	}
	if o.spec.Iterates {
		o.flags.StringVar(&o.tolerance, "tolerance", "", "stop at this relative `error` (default: a few roundings)")
		o.flags.IntVar(&o.request.MaxSteps, "max-evaluations", 0, "give up after this much work")
	}
	if o.takes(problem.Table, problem.FormulaOrTable, problem.File) {
		o.addTableFlags()
	}
}

func (o *operands) takes(kinds ...problem.Kind) bool {
	return slices.ContainsFunc(o.spec.Parameters, func(p problem.Parameter) bool { return slices.Contains(kinds, p.Kind) })
}

var bindingPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\s*[\pL_][\pL\d_]*\s*=`) })

// readDeclared reads the operands and flags that were given.
func (o *operands) readDeclared(args []string, streams Streams) (problem.Arguments, error) {
	var bindings, rest []string
	for _, arg := range args {
		if o.takes(problem.Formula, problem.FormulaOrTable) && bindingPattern().MatchString(arg) && !isFile(arg) {
			if name, _, _ := strings.Cut(arg, "="); slices.Contains(o.spec.Variables, strings.TrimSpace(name)) {
				return nil, fmt.Errorf("%s is a variable of %s, so it cannot be given a value", strings.TrimSpace(name), o.spec.Name)
			}
			bindings = append(bindings, arg)
		} else {
			rest = append(rest, arg)
		}
	}
	texts, err := o.assign(rest)
	if err != nil {
		return nil, fmt.Errorf("%w\nusage: uninum %s %s; quote an operand that has spaces", err, o.spec.Name, o.spec.Operands)
	}
	arguments, piped := problem.Arguments{}, false
	for _, p := range o.spec.Parameters {
		for _, text := range texts[p.Name] {
			if text == "-" && piped {
				return nil, errors.New("only one table can come from standard input")
			}
			value, err := o.readArgument(p, text, bindings, streams)
			if err != nil {
				return nil, err
			}
			arguments[p.Name], piped = append(arguments[p.Name], value), piped || text == "-"
		}
	}
	for _, p := range o.spec.Parameters {
		if p.Kind == problem.File && arguments.Has(p.Name) {
			find := func(word string) (formats.Source, formats.Options) { return o.find(word, streams) }
			contents, err := p.Open(arguments.Get(p.Name).Word, find, arguments)
			if err != nil {
				return nil, err
			}
			// The name of the file does not decide the answer.
			delete(arguments, p.Name)
			maps.Copy(arguments, contents)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		for _, value := range arguments[name] {
			if value.Table != nil {
				sayNotes(streams, value.Table)
			}
		}
	}
	return arguments, nil
}

// assign gives each parameter its words.
func (o *operands) assign(args []string) (map[string][]string, error) {
	surplus := len(args)
	for _, p := range o.spec.Parameters {
		if p.Flag == "" && p.Required {
			surplus--
		}
	}
	texts, rest := map[string][]string{}, args
	for _, p := range o.spec.Parameters {
		var words []string
		switch {
		case p.Kind == problem.Switch:
			if on, _ := o.flags.GetBool(p.Name); on {
				words = []string{""}
			}
		case p.Flag != "":
			words = *o.given[p.Name]
		case surplus >= 0:
			count := surplus
			if !p.Repeated {
				count = min(count, 1)
			}
			if p.Required && !p.Repeated {
				count = 0
			}
			if surplus -= count; p.Required {
				count++
			}
			words, rest = rest[:count], rest[count:]
		}
		switch texts[p.Name] = words; {
		case p.Flag != "" && p.Required && len(words) == 0:
			return nil, fmt.Errorf("%s needs --%s", o.spec.Name, p.Name)
		case len(words) > 1 && !p.Repeated:
			return nil, fmt.Errorf("--%s is given more than once", p.Name)
		}
	}
	if surplus != 0 {
		return nil, fmt.Errorf("%s does not take %d operands", o.spec.Name, len(args))
	}
	return texts, nil
}

func (o *operands) readArgument(p problem.Parameter, text string, bindings []string, streams Streams) (value problem.Argument, err error) {
	switch p.Kind {
	case problem.Whole:
		if value.Whole, err = strconv.Atoi(strings.TrimSpace(text)); err != nil || value.Whole < p.Least || value.Whole > p.Most {
			name := strings.ToUpper(p.Name)
			if p.Flag != "" {
				name = "--" + p.Name
			}
			return value, fmt.Errorf("%s takes a whole number from %d to %d, not %.20q", name, p.Least, p.Most, text)
		}
	case problem.Formula:
		value.Formula, err = formula.Parse(text, bindings...)
	case problem.Table:
		source, opts := o.find(text, streams)
		opts.Square = p.Square
		value.Table, err = formats.ReadMatrix(source, opts)
	case problem.FormulaOrTable:
		// A missing file, such as data/p.pol, is no formula, and gets a file's message.
		if !isFile(text) && !fileNamePattern().MatchString(text) {
			value.Formula, err = formula.Parse(text, bindings...)
			// Several words without a variable are a list, although '6 -1 -1' also spells a difference.
			isList := err == nil && len(value.Formula.Variables()) == 0 && len(strings.Fields(text)) > 1
			if !isList && (err == nil || strings.ContainsAny(text, "x^*(")) {
				return value, err
			}
		}
		value.Formula = nil
		value.Table, err = formats.ReadMatrix(o.find(text, streams))
	default:
		value.Word = text
	}
	return value, err
}

var fileNamePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-$|[^\d\s]\.\pL+$|\.\pL{2,}$`) })
