package paper

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAnExplainedReportHasVerdictsAndFiguresOfItsOwn(t *testing.T) {
	plan, folder := planOf(small("star")), t.TempDir()
	for _, explaining := range []bool{true, false} {
		plan.Options.Explain, plan.Options.Config.Chip.Width, plan.Options.Config.Chip.Height = explaining, 4, 4
		r := must(plan.Run(t.Context()))(t)
		if err := r.Save(folder); err != nil {
			t.Fatal(err)
		}
		_, missing := os.Stat(filepath.Join(folder, "explain-star-bfs-links.png"))
		if said := strings.Contains(r.Text(), "What set the time of star, with BFS"); said != explaining || (missing == nil) != explaining {
			t.Errorf("explaining is %v; the figure gives %v, and the text is\n%s", explaining, missing, r.Text())
		}
	}
}
