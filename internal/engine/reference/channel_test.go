package reference_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
)

// On the ring of seven, a goes from cell 5 over the closing link, and so on channel 1, and reaches cell 0 for
// cycle 4. There b is staged in cycle 4, on channel 0. Both want the link to cell 1.
func TestTheRulesOfChannels(t *testing.T) {
	const ring, meet = "network.topology=torus network.channels=", "+2 b>2|||||a>1|"
	for _, c := range []struct{ rule, settings, scripts, want string }{
		{"on one channel the first to latch goes first", "network.route_while_busy=true " + ring + "one", meet, "a@5 b@7"},
		{"physical channels cross together", "network.route_while_busy=true " + ring + "physical", meet, "a@5 b@6"},
		{"virtual channels take turns, from channel 0", "network.route_while_busy=true " + ring + "virtual", meet, "a@6 b@6"},
		{"they share a narrow link's wait", "network.route_while_busy=true network.link_interval=3 " + ring + "virtual", meet, "a@8 b@6"},
		{"a message that starts at the closing link is on channel 0", "network.route_while_busy=true " + ring + "physical", "+1 b>2||||||a>1", "a@4 b@6"},
	} {
		t.Run(c.rule, func(t *testing.T) {
			newBench(t, fmt.Sprintf("chip.width=%d %s", 1+strings.Count(c.scripts, "|"), c.settings)).run(c.scripts, c.want)
		})
	}
}

func TestChannelsAreRefusedWhereTheyCouldRunOut(t *testing.T) {
	for key, value := range map[string]string{"network.routing": "west-first", "network.express": "2"} {
		config := configs.Default()
		config.Network.Channels = configs.VirtualChannels
		if err := config.Set(key, value); err != nil {
			t.Fatal(err)
		}
		if err := config.Validate(); err == nil || !strings.Contains(err.Error(), "network.channels") {
			t.Errorf("%s=%s: got %v", key, value, err)
		}
	}
}
