package cli

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
)

// flagGroup is the flags that serve one purpose, as lists of names with spaces between.
type flagGroup struct {
	title string
	main  string // described in the short help
	more  string // only named there
}

func printOverview(w io.Writer, commands []command) {
	fmt.Fprint(w, "ccasim simulates streaming graph algorithms on an AM-CCA chip, cycle by cycle.\n\n",
		"Example:\n  ccasim -config 32x32.toml -graph snowball50k\n\nCommands (run is the default):\n")
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, c := range commands {
		fmt.Fprintf(table, "  %s\t%s\n", c.name, c.summary)
	}
	_ = table.Flush()
	fmt.Fprintln(w, "\n\"ccasim help COMMAND\" lists a command's flags.")
}

// describedInFull returns groups in which every flag is a main one.
func describedInFull(groups []flagGroup) (full []flagGroup) {
	for _, group := range groups {
		full = append(full, flagGroup{title: group.title, main: group.main + " " + group.more})
	}
	return full
}

func (c command) printHelp(w io.Writer, flags *flag.FlagSet) {
	fmt.Fprintf(w, "%s: %s\n\nExample:\n  %s\n", strings.TrimSpace("ccasim "+c.name+" "+c.args), c.summary, c.example)
	for _, group := range slices.Concat(c.groups, c.ungrouped(flags)) {
		fmt.Fprintf(w, "\n%s:\n", group.title)
		describeFlags(w, flags, strings.Fields(group.main))
		const perLine = 6
		lead := "  also"
		for line := range slices.Chunk(strings.Fields(group.more), perLine) {
			fmt.Fprintf(w, "%s -%s\n", lead, strings.Join(line, " -"))
			lead = "      "
		}
	}
	if slices.ContainsFunc(c.groups, func(group flagGroup) bool { return group.more != "" }) {
		fmt.Fprintf(w, "\n\"ccasim help %s all\" describes every flag.\n", c.name)
	}
}

// ungrouped returns a group of the flags that are in no other, if there are any.
func (c command) ungrouped(flags *flag.FlagSet) []flagGroup {
	var grouped, others []string
	for _, group := range c.groups {
		grouped = append(grouped, strings.Fields(group.main+" "+group.more)...)
	}
	flags.VisitAll(func(f *flag.Flag) {
		if !slices.Contains(grouped, f.Name) {
			others = append(others, f.Name)
		}
	})
	if len(others) == 0 {
		return nil
	}
	return []flagGroup{{title: "Flags", main: strings.Join(others, " ")}}
}

func describeFlags(w io.Writer, flags *flag.FlagSet, names []string) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, name := range names {
		f := flags.Lookup(name)
		value, usage := flag.UnquoteUsage(f)
		if f.DefValue != "" && f.DefValue != "false" && f.DefValue != "0" {
			usage += " (default " + f.DefValue + ")"
		}
		fmt.Fprintf(table, "  -%s %s\t%s\n", f.Name, value, usage)
	}
	_ = table.Flush()
}
