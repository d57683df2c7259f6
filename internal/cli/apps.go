package cli

import (
	"context"
	"flag"
	"fmt"
	"text/tabwriter"

	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/streaming"
)

// appList is the applications that -app can name, the default first.
type appList []streaming.App

func (l appList) find(name string) (streaming.App, error) {
	var names []string
	for _, app := range l {
		if app.Name == name {
			return app, nil
		}
		names = append(names, app.Name)
	}
	return streaming.App{}, badInput(fmt.Errorf("unknown application %q%s", name, suggest.Hint(name, names)))
}

func appsCommand(apps appList) command {
	list := func(_ context.Context, e *env, _ []string) error {
		table := tabwriter.NewWriter(e.stdout, 0, 0, 2, ' ', 0)
		for _, app := range apps {
			fmt.Fprintf(table, "%s\t%s\n", app.Name, app.Summary)
			for _, param := range app.Params {
				fmt.Fprintf(table, "\t  -param %s=%s: %s\n", param.Name, param.Default, param.Usage)
			}
		}
		return table.Flush()
	}
	return command{
		name:    "apps",
		summary: "list the applications and their parameters",
		example: "ccasim apps",
		define:  func(*flag.FlagSet) runner { return list },
	}
}
