// Package ccasim is the command line as a library.
package ccasim

import (
	"os"

	"github.com/ccasim/ccasim/internal/cli"
)

// Main runs the ccasim command on the process's arguments, and exits.
func Main() {
	os.Exit(cli.Main(os.Args[1:]))
}
