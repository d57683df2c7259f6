package traffic

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/sim"
)

func replay(t *testing.T, config configs.Config, text string) (*Schedule, Point) {
	t.Helper()
	s, err := parseSchedule("m.csv", text, config)
	if err != nil {
		t.Fatal(err)
	}
	result, err := s.Replay(t.Context(), Host{})
	if err != nil {
		t.Fatal(err)
	}
	return s, result.Points[0]
}

func TestReplayByHand(t *testing.T) {
	for _, c := range []struct {
		name, text    string
		latency, hops float64
		cycles        int64
		saturated     bool
	}{
		{"corner to corner", "10 0 15", 6, 6, 17, false},
		{"to itself", "3 5 5", 0, 0, 4, false},
		{"waiting at the source", "0 0 1\n0 0 1\n0 0 1", (1 + 2 + 3) / 3.0, 1, 4, false},
		{"two for one link", "1 1 2\n0 0 2", (2 + 2) / 2.0, 1.5, 4, false},
		{"after a long silence", "1e14 0 1\n0 0 3", 2, 2, 1e14 + 2, false},
		{"a burst", strings.Repeat("0 0 1\n", 99), 50, 1, 100, true},
	} {
		_, p := replay(t, chip(4, 4, configs.Mesh), c.text)
		if p.MeanLatency != c.latency || p.MeanHops != c.hops || p.Cycles != c.cycles || p.Saturated != c.saturated {
			t.Errorf("got %+v, want %+v", p, c)
		}
	}
}

// bursts returns crowded bursts of messages, with gaps between them.
func bursts(cells int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintln(&text, i/200*101+random.IntN(4), random.IntN(cells), random.IntN(cells))
	}
	return text.String()
}

// A pattern's hops are taken from distances, and a replay's from the links themselves.
func TestLinksCarryMessagesTheShortestWay(t *testing.T) {
	for _, c := range []struct {
		topology configs.Topology
		routing  string
	}{{configs.Mesh, "yx"}, {configs.Mesh, "xy"}, {configs.Mesh, "west-first"}, {configs.Torus, "yx"}, {configs.Torus, "xy"}} {
		config := chip(6, 5, c.topology)
		config.Network.Routing, config.Network.Buffer = c.routing, 1
		s, p := replay(t, config, bursts(30))
		var hops int64
		for _, m := range s.messages {
			hops += int64(topology.Of(config).Distance(int(m.from), int(m.to)))
		}
		if want := float64(hops) / 2000; p.MeanHops != want {
			t.Errorf("%v: %v hops, want %v", c, p.MeanHops, want)
		}
	}
}

func TestTheEnginesReplayAlike(t *testing.T) {
	for i, routing := range []string{"yx", "xy", "west-first", "yx", "xy"} {
		config := chip(6, 5, []configs.Topology{configs.Mesh, configs.Torus}[i/3])
		config.Network.Routing, config.Network.Buffer, config.Core.ActionQueue = routing, 1+i%2, 1+i%3
		s, want := replay(t, config, bursts(30))
		if got, err := s.Replay(t.Context(), Host{Engine: sim.Reference}); err != nil || got.Points[0] != want {
			t.Errorf("%+v: got %+v, %v, want %+v", config.Network, got, err, want)
		}
	}
}

func TestSkippingIdleCyclesChangesNothing(t *testing.T) {
	config := chip(6, 5, configs.Mesh)
	config.Network.Throttle, config.Network.Buffer = 7, 1
	s, skipping := replay(t, config, bursts(30))
	var arrived, latency int64
	d, err := newDriver(config, Host{}, s.source(), func(m message, cycle int64) { arrived, latency = arrived+1, latency+cycle-m.born })
	if err == nil {
		err = d.runUntil(t.Context(), func() bool { return arrived == 2000 })
	}
	if want := float64(latency) / 2000; err != nil || skipping.MeanLatency != want || skipping.Cycles != d.now {
		t.Errorf("%v; got %+v, want a latency of %v", err, skipping, want)
	}
}

func TestScheduleFaults(t *testing.T) {
	for text, want := range map[string]string{
		"# none\n":             "m.csv: there is no message",
		"0,0,1\n1,0,16\n":      `m.csv:2: destination is "16"; on this 4×4 chip it must be a whole number from 0 to 15`,
		"to,from,time\n1,2,-1": `m.csv:2: cycle is "-1"`,
		"0.5 0 1":              `m.csv:1: cycle is "0.5"`,
		"12.000 0 1":           `m.csv:1: cycle is "12.000"`,
		"0 NaN 1":              `m.csv:1: source is "NaN"`,
		"\n0 0 1 1":            "m.csv:2: expected 3 fields and found 4",
	} {
		if _, err := parseSchedule("m.csv", text, chip(4, 4, configs.Mesh)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzSchedule(f *testing.F) {
	for _, seed := range []string{"0 0 15\n0 1 15", "cycle,source,destination\n1e15,3,3", "\"to\";from;time\n1;2;3;\n# end"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		config := chip(4, 4, configs.Torus)
		if _, err := parseSchedule("m.csv", text, config); err != nil {
			if !strings.HasPrefix(err.Error(), "m.csv:") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		if s, p := replay(t, config, text); p.Messages != int64(len(s.messages)) || p.MeanLatency < p.MeanHops {
			t.Fatalf("%d messages gave %+v", len(s.messages), p)
		}
	})
}
