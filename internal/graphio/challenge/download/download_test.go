package download

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
)

const content = "1\t2\t1\n2\t3\t1\n"

func sampleFile() File {
	return File{Name: "g_1.tsv", Folder: "data/g", Size: int64(len(content)), SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content)))}
}

// mirror starts a loopback server that gives the answers in turn, and then repeats the last.
func mirror(t *testing.T, answers ...http.HandlerFunc) (*Client, *atomic.Int32) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		answers[min(int(requests.Add(1)), len(answers))-1](w, r)
	}))
	t.Cleanup(server.Close)
	client, err := NewClient(server.URL + "/mirror/")
	if err != nil {
		t.Fatal(err)
	}
	client.pause = time.Millisecond
	return client, &requests
}

func text(body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, body) }
}

func status(code int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
}

func only(path string) http.HandlerFunc {
	routes := http.NewServeMux()
	routes.Handle(path, text(content))
	return routes.ServeHTTP
}

func cutShort(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Length", fmt.Sprint(len(content)))
	text(content[:5])(w, r)
}

func stalled(w http.ResponseWriter, r *http.Request) {
	cutShort(w, r)
	_ = http.NewResponseController(w).Flush()
	<-r.Context().Done()
}

func endless(w http.ResponseWriter, r *http.Request) {
	for r.Context().Err() == nil {
		text(content)(w, r)
	}
}

func TestFetch(t *testing.T) {
	type answers = []http.HandlerFunc
	for _, c := range []struct {
		name     string
		answers  answers
		requests int32
		fault    string
	}{
		{"tree", answers{only("/mirror/data/g/g_1.tsv")}, 1, ""},
		{"flat", answers{only("/mirror/g_1.tsv")}, 2, ""},
		{"recovers", answers{status(503), cutShort, status(429), text(content)}, 4, ""},
		{"absent", answers{status(404)}, 2, "404 Not Found"},
		{"forbidden", answers{status(403)}, 1, "403"},
		{"down", answers{status(500)}, 4, "500"},
		{"cut short", answers{cutShort}, 4, "after 5 of 12 bytes"},
		{"altered", answers{text(strings.ReplaceAll(content, "3", "4"))}, 4, "SHA-256"},
		{"endless", answers{endless}, 4, "SHA-256"},
	} {
		t.Run(c.name, func(t *testing.T) {
			client, requests := mirror(t, c.answers...)
			dir, f, want := t.TempDir(), sampleFile(), content
			path := filepath.Join(dir, f.Name)
			if err := os.WriteFile(path, []byte("earlier"), 0o666); err != nil {
				t.Fatal(err)
			}
			err := client.Fetch(t.Context(), f, dir)
			if (err != nil) != (c.fault != "") || !strings.Contains(fmt.Sprint(err), c.fault) || requests.Load() != c.requests {
				t.Errorf("after %d requests the error is %v", requests.Load(), err)
			}
			if c.fault != "" {
				want = "earlier"
			}
			got, _ := os.ReadFile(path)
			if entries, _ := os.ReadDir(dir); string(got) != want || len(entries) != 1 || f.IsIn(dir) != (err == nil) {
				t.Errorf("the folder has %v, and the file %q", entries, got)
			}
		})
	}
}

func TestAStalledServerIsGivenUp(t *testing.T) {
	client, _ := mirror(t, stalled)
	client.idleTimeout = 10 * time.Millisecond
	if err := client.Fetch(t.Context(), sampleFile(), t.TempDir()); err == nil || !strings.Contains(err.Error(), "sent nothing") {
		t.Errorf("the error is %v", err)
	}
}

func TestAnInterruptedFetchLeavesNothing(t *testing.T) {
	client, _ := mirror(t, stalled)
	ctx, cancel := context.WithCancel(t.Context())
	client.Progress = func(int64) { cancel() }
	dir := t.TempDir()
	err := client.Fetch(ctx, sampleFile(), dir)
	if entries, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(entries) > 0 {
		t.Errorf("the error is %v, and the folder has %v", err, entries)
	}
}

func TestThePinnedSumsAreThoseOfThePublishedFiles(t *testing.T) {
	dir := shareddata.Path(t, "data/graphchallenge")
	for _, stream := range challenge.All() {
		files := Files(stream)
		if (len(files) == challenge.Increments+1) != stream.Fetchable() {
			t.Errorf("%s has %d sums", stream.Name, len(files))
		}
		for _, f := range files {
			if !f.IsIn(dir) {
				t.Errorf("%s does not have its pinned sum", f.Name)
			}
		}
	}
}
