package browsertest

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestSweepTableSorts(t *testing.T) {
	plan := filepath.Join(t.TempDir(), "plan.toml")
	if err := os.WriteFile(plan, []byte("graph = 'snowball1k'\nconfig = '8x8'\n[set]\nnetwork.buffer = [16, 2, 4]\nnetwork.topology = ['torus', 'mesh']"), 0o666); err != nil {
		t.Fatal(err)
	}
	folder := simulate(t, "sweep", "-plan", plan)
	if err := os.Rename(filepath.Join(folder, "sweep.html"), filepath.Join(folder, "report.html")); err != nil {
		t.Fatal(err)
	}
	p := open(t, folder)
	const buffer, topology = "#points th:nth-child(2)", "#points th:nth-child(3)"
	for _, step := range []struct {
		clicks []string
		want   []string
	}{
		{[]string{buffer, topology}, []string{"2 mesh", "4 mesh", "16 mesh", "2 torus", "4 torus", "16 torus"}},
		{[]string{buffer, buffer}, []string{"16 mesh", "16 torus", "4 mesh", "4 torus", "2 mesh", "2 torus"}},
	} {
		for _, heading := range step.clicks {
			p.click(heading, 0.5)
		}
		got := run(p, chromedp.Evaluate[[]string](`[...document.querySelectorAll("#points tbody tr")].map(r => r.cells[1].textContent + " " + r.cells[2].textContent)`))
		if !slices.Equal(got, step.want) {
			t.Errorf("the rows are %q, want %q", got, step.want)
		}
	}
	if drawn := run(p, chromedp.Evaluate[int](`[...document.images].filter(image => image.naturalWidth > 0).length`)); drawn != 5 {
		t.Errorf("%d plots are drawn, want 5", drawn)
	}
}
