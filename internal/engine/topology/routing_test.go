package topology

import (
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
)

func TestTheNamedRules(t *testing.T) {
	w, n, e, s := West.Bit(), North.Bit(), East.Bit(), South.Bit()
	diagonals := [...]Ports{n | w, n | e, s | w, s | e}
	for name, chosen := range map[string][len(diagonals)]Ports{
		"yx":         {n, n, s, s},
		"xy":         {w, e, w, e},
		"west-first": {w, n | e, w, s | e},
	} {
		var want RouteTable
		want[w], want[n], want[e], want[s] = w, n, e, s
		for i, nearer := range diagonals {
			want[nearer] = chosen[i]
		}
		if got, err := Routes(configs.Network{Topology: configs.Mesh, Routing: name}, nil); err != nil || got != want {
			t.Errorf("%s: got %04b, %v; want %04b", name, got, err, want)
		}
	}
}

func TestACustomRuleReplacesTheNamedOne(t *testing.T) {
	got, err := Routes(configs.Network{Topology: configs.Torus, Routing: "yx"}, xy)
	if err != nil || got[North.Bit()|East.Bit()] != East.Bit() {
		t.Errorf("got %04b, %v; want the table of xy", got, err)
	}
}

func TestBadRulesAreRefused(t *testing.T) {
	for _, c := range []struct {
		shape   configs.Topology
		routing string
		custom  Rule
		want    string
	}{
		{configs.Mesh, "westfirst", nil, `did you mean "west-first"?`},
		{configs.Torus, "west-first", nil, `network.routing "west-first" could deadlock on a torus; use yx or xy`},
		{configs.Torus, "yx", westFirst, "the custom routing rule could deadlock on a torus"},
		{configs.Mesh, "yx", func(Ports) Ports { return 0 }, "must choose among"},
		{configs.Mesh, "yx", func(nearer Ports) Ports { return nearer | West.Bit() }, "must choose among"},
	} {
		if _, err := Routes(configs.Network{Topology: c.shape, Routing: c.routing}, c.custom); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
