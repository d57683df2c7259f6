package report

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
)

func TestALinkIsMappedByItsDirectionAndLength(t *testing.T) {
	for _, c := range []struct {
		topology string
		to       int // from (0, 1) on a chip of 5×3 cells
		want     string
	}{
		{"mesh", 6, "eastward"}, {"mesh", 0, "northward"}, {"mesh", 10, "southward"}, {"mesh", 8, "eastward, 3 cells"}, {"torus", 9, "westward"},
	} {
		e := Explanation{Report: &explain.Report{Links: []explain.Link{{From: 5, To: c.to, Use: 0.25}}}, Config: configs.Default()}
		e.Config.Chip.Width, e.Config.Chip.Height = 5, 3
		if err := e.Config.Set("network.topology", c.topology); err != nil {
			t.Fatal(err)
		}
		if p := e.LinkMap().Panels; len(p) != 1 || p[0].Name != c.want || p[0].Values[5] != 25 || !math.IsNaN(p[0].Values[c.to]) {
			t.Errorf("to cell %d of a %s: %v", c.to, c.topology, p)
		}
	}
}

func TestAnExplanationOfManyIncrementsStaysSmall(t *testing.T) {
	r := sampleResult()
	part := explain.Increment{Accounts: explain.Accounts{Cycles: 5, Cores: explain.Cores{Act: 8, Idle: 32}}}
	r.Explain = &explain.Report{Verdict: []string{"<b>"}, Increments: slices.Repeat([]explain.Increment{part}, 1500)}
	files := rendered(t, r, nil)
	page := files["report.html"]
	if len(page) > 2<<20 || !bytes.Contains(page, []byte("the rest are in result.json")) || !bytes.Contains(page, []byte("<li>&lt;b&gt;</li>")) {
		t.Errorf("the page has %d bytes: %.3000s", len(page), page)
	}
	if causes := files["explain-causes.csv"]; !bytes.Contains(causes, []byte("\nact,1500,1\n")) || !bytes.Contains(causes, []byte("\nidle,1,4\n")) {
		t.Errorf("the causes are %.200s", causes)
	}
}
