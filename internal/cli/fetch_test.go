package cli

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
)

func TestFetchResumesFromALoopbackMirror(t *testing.T) {
	published, dir := shareddata.Path(t, "data/graphchallenge"), filepath.Join(t.TempDir(), "new")
	var requests atomic.Int32
	mirror := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// The second refusal leaves the increments without their true partition, as earlier releases did.
		if n := requests.Add(1); n == 4 || n == 12 || path.Dir(r.URL.Path) != "/StochasticBlockPartition/data/streaming/emergingEdges/1000_nodes" {
			w.WriteHeader(http.StatusForbidden)
			return
		}
		http.ServeFile(w, r, filepath.Join(published, path.Base(r.URL.Path)))
	}))
	defer mirror.Close()

	for _, want := range []struct {
		status, files int
		output        string
	}{{exitFailed, 3, ""}, {exitFailed, 10, ""}, {exitDone, 11, "1 of its 11 files"}, {exitDone, 11, "already"}} {
		var stdout strings.Builder
		e := &env{stdout: &stdout, stderr: io.Discard}
		status := e.exitStatus(fetchCommand().execute(t.Context(), e, []string{"edge1k", "-data", dir, "-mirror", mirror.URL}))
		if files, _ := os.ReadDir(dir); status != want.status || len(files) != want.files || !strings.Contains(stdout.String(), want.output) {
			t.Fatalf("exit status %d, %d files, output %q; want %v", status, len(files), stdout.String(), want)
		}
	}
	if source, err := graph.Check("edge1k", graph.Options{DataDir: dir}); err != nil || source.StandIn || requests.Load() != 13 {
		t.Errorf("after %d requests: %+v, %v", requests.Load(), source, err)
	}
}
