package ccasim_test

import (
	"github.com/ccasim/ccasim"
	"github.com/ccasim/ccasim/apps/bfs"
)

// This is the whole of a main function. docs/tutorial.md builds an application to give it.
func Example() {
	mine := bfs.App()
	mine.Name = "my-bfs"
	ccasim.Main(mine)
}
