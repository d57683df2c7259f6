package cli

import (
	"flag"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
)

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

func (c command) printHelp(w io.Writer, flags *flag.FlagSet) {
	fmt.Fprintf(w, "%s: %s\n\nExample:\n  %s\n", strings.TrimSpace("ccasim "+c.name+" "+c.args), c.summary, c.example)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	heading := "\nFlags:\n"
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		if f.DefValue != "" && f.DefValue != "false" && f.DefValue != "0" {
			usage += " (default " + f.DefValue + ")"
		}
		fmt.Fprintf(table, "%s  -%s %s\t%s\n", heading, f.Name, value, usage)
		heading = ""
	})
	_ = table.Flush()
}
