package sweep

import (
	"errors"
	"os"
	"strings"
	"testing"
)

func TestPageOfAnUnfinishedSweepKeepsTextAsTextAndHasNoStalePlots(t *testing.T) {
	const plan = "graph = 'g.tsv'\nconfig = '8x8'\napp = 'own'\nparam.depth = ['<script>x</script>', '2']\n"
	dir := study(t, plan)
	first := mustAttach(t, dir)
	mustRun(t, first)
	plot := first.folder.path("time.png")
	if err := first.Save(); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(plot); err != nil {
		t.Fatal(err)
	}
	first.Close()

	write(t, dir+"/plan.toml", plan+"seed = [1, 2]")
	s := mustAttach(t, dir)
	s.end(s.pending()[0], failure(errors.New("<b>no</b>")))
	if err := s.Save(); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(plot); err == nil {
		t.Error("the plot of the smaller sweep is still there")
	}
	page, err := os.ReadFile(s.folder.path(pageFile))
	for _, want := range []string{"&lt;script&gt;x", "&lt;b&gt;no", "Runs still to do: 1."} {
		if !strings.Contains(string(page), want) {
			t.Errorf("the page lacks %q; %v", want, err)
		}
	}
}
