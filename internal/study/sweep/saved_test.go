package sweep

import (
	"fmt"
	"path/filepath"
	"testing"
)

func TestASweepIsDrawnAgainWithoutItsOwnApplications(t *testing.T) {
	dir := study(t, "graph = 'g.tsv'\nconfig = '8x8'\napp = ['own', 'bfs']\n[param]\ndepth = [2, 3]\n[set]\nnetwork.buffer = [1, 2]")
	s := mustAttach(t, dir)
	mustRun(t, s)
	out, apps := filepath.Join(dir, "out"), testHost(dir).Apps
	want, err := SavedCharts(t.Context(), out, apps)
	if err != nil || len(want) == 0 {
		t.Fatalf("%d charts, and the error %v", len(want), err)
	}
	got, err := SavedCharts(t.Context(), out, apps[:1])
	if err != nil || fmt.Sprint(got) != fmt.Sprint(want) { // as text, since a missing bar is NaN
		t.Errorf("got the error %v and the charts\n%v\nwant\n%v", err, got, want)
	}
}
