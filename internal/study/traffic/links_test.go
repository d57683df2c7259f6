package traffic

import (
	"reflect"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/policy"
)

func chipWith(t *testing.T, settings string) configs.Config {
	t.Helper()
	config := chip(4, 4, configs.Mesh)
	for setting := range strings.FieldsSeq(settings) {
		key, value, _ := strings.Cut(setting, "=")
		if err := config.Set(key, value); err != nil {
			t.Fatal(err)
		}
	}
	return config
}

// Along each axis, half of the cells send 1 away and half send 3 away, and all cross the middle.
func TestHopsAndUnloadedLatencyOnOtherLinks(t *testing.T) {
	for settings, want := range map[string][2]float64{
		"network.express=3":        {2, 2},
		"network.link_cycles=30":   {4, 120},
		"network.link_interval=30": {4, 4},
		"chiplet.width=2":          {4, 7},
		"network.routing=odd-even": {4, 4},
	} {
		e := experiment(chipWith(t, settings), "bit-complement", 0.0002)
		e.Phases.Measure = 100_000
		p := points(t, e)[0]
		if !within(p.MeanHops, want[0], 0.05) || !within(p.UnloadedLatency, want[1], 0.05) || !within(p.MeanLatency, p.UnloadedLatency, 0.1) ||
			p.MeanLatency < p.UnloadedLatency || p.Saturated {
			t.Errorf("%s: got %+v, want %v hops and %v cycles", settings, p, want[0], want[1])
		}
	}
}

func TestSettingsThatTrafficLacksGetANotice(t *testing.T) {
	var notices string
	e := experiment(chipWith(t, "network.hook=merge-visits io.rate=2 io.sides=all"), "uniform", 0.1)
	e.Host.Notice = func(text string) { notices += text }
	got, want := points(t, e), points(t, experiment(chipWith(t, ""), "uniform", 0.1))
	if !strings.HasSuffix(notices, "leaves out network.hook=merge-visits, io.sides=all, io.rate=2") || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v with the notices %q, want %+v", got, notices, want)
	}
}

type routeFunc func(*policy.Route) mesh.Directions

func (f routeFunc) Route(r *policy.Route) mesh.Directions { return f(r) }

func TestAFaultyRoutingPolicyIsNamed(t *testing.T) {
	for want, rule := range map[string]routeFunc{
		"must choose among": func(*policy.Route) mesh.Directions { return 0 },
		"oops":              func(*policy.Route) mesh.Directions { panic("oops") },
		"deadlocked":        func(r *policy.Route) mesh.Directions { return r.Nearer },
	} {
		e := experiment(chipWith(t, "network.buffer=1 network.routing=mine"), "uniform", 1)
		e.Host.Policies.Routings = map[string]policy.Maker[policy.Routing]{"mine": func(policy.Chip) (policy.Routing, error) { return rule, nil }}
		if _, err := e.Run(t.Context()); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "network.routing=mine") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
