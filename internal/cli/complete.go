package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/spelling"
)

// addCompletions tells the shell the values of a command's flags.
func addCompletions(cmd *cobra.Command, spec problem.Spec) {
	for flag, items := range map[string]func() []names.Item{
		"domain": arithmetic.Domains, "semiring": problem.Semirings, "method": func() []names.Item { return spec.Methods },
	} {
		// It fails only for a flag that the command lacks.
		_ = cmd.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
			return complete(items(), typed)
		})
	}
}

// complete goes on after a comma of a list and a slash of a nested name. A name that needs
// more ends in its colon or slash, and then the shell adds no space.
func complete(items []names.Item, typed string) (found []string, directive cobra.ShellCompDirective) {
	before := typed[:strings.LastIndexAny(typed, ",/")+1]
	directive = cobra.ShellCompDirectiveNoFileComp
	for _, item := range items {
		name := item.Name[:min(len(names.Stem(item.Name))+1, len(item.Name))]
		if !strings.HasPrefix(before+name, typed) {
			continue
		}
		if found = append(found, before+name+"\t"+item.Summary); name != item.Name {
			directive |= cobra.ShellCompDirectiveNoSpace
		}
	}
	return found, directive
}

// suggestFlag names the flag that an unknown one is near.
func suggestFlag(cmd *cobra.Command, err error) string {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return ""
	}
	var known []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { known = append(known, "--"+f.Name) })
	return spelling.Suggest(unknown.GetSpecifiedName(), known)
}
