package apps_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps"
)

func Example() {
	app := apps.All()[0]
	fmt.Println(app.Name+":", app.Summary)
	// Output: bfs: breadth-first levels from the root
}
