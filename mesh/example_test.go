package mesh_test

import (
	"fmt"
	"log"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/mesh"
)

// One message crosses the empty chip from corner to corner.
func Example() {
	network, err := mesh.New(configs.Default(), mesh.Options{})
	if err != nil {
		log.Fatal(err)
	}
	from, to := network.Site(0, 0), network.Site(31, 31)
	network.SetQueues(from, 0, 0, 1)
	network.Wake(from)

	for cycle, arrived := 0, false; !arrived; cycle++ {
		network.Bands()[0].Step(func(work *mesh.Work) {
			for _, site := range work.Send {
				network.SetQueues(site, 0, 0, 0)
				network.Send(site, to, 7)
			}
			for _, ticket := range work.Arrived {
				fmt.Println("ticket", ticket, "arrives in cycle", cycle)
				arrived = true
			}
		})
		network.EndCycle()
	}
	// Output: ticket 7 arrives in cycle 62
}
