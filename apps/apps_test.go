package apps_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

func TestOnlySSSPRefusesANegativeWeight(t *testing.T) {
	stream, err := graph.New("signed", 3, [][]graph.Edge{{{From: 0, To: 1}, {From: 1, To: 2}}}, []float64{2, -1.5})
	if err != nil {
		t.Fatal(err)
	}
	for _, app := range apps.All() {
		_, err := streaming.Run(t.Context(), app, stream, streaming.Options{Config: configs.Default()})
		if app.Name != "sssp" {
			if err != nil {
				t.Errorf("%s: %v", app.Name, err)
			}
			continue
		}
		if _, refused := errors.AsType[*streaming.InputError](err); !refused || !strings.Contains(err.Error(), "edge 2: the weight is -1.5") {
			t.Errorf("sssp returned %v, want an input error that names the edge", err)
		}
	}
}
