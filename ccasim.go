// Package ccasim is the command line as a library, so that a program with an
// application or a policy of its own gets every input, result and plot that ccasim has.
package ccasim

import (
	"os"
	"slices"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/internal/cli"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/streaming"
)

// Main runs the ccasim command on the process's arguments, and exits. -app can
// name the given applications as well as those built in; the first is its default.
// One that sets [streaming.App.NoGraph] runs on the bare chip, with no -graph.
func Main(own ...streaming.App) { MainWith(policy.Set{}, own...) }

// MainWith is [Main] for a program that has policies of its own, which settings can then name.
func MainWith(policies policy.Set, own ...streaming.App) {
	os.Exit(cli.Main(os.Args[1:], slices.Concat(own, apps.All()), policies))
}
