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
	client.after = func(time.Duration) <-chan time.Time { return time.After(0) }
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
		{"down", answers{status(500)}, 7, "500"},
		{"cut short", answers{cutShort}, 7, "after 5 of 12 bytes"},
		{"altered", answers{text(strings.ReplaceAll(content, "3", "4"))}, 7, "SHA-256"},
		{"endless", answers{endless}, 7, "SHA-256"},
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

func TestPausesDoubleAndFollowRetryAfter(t *testing.T) {
	later := func(code int, when string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Date", "Mon, 01 Jan 2001 00:00:00 GMT")
			w.Header().Set("Retry-After", when)
			w.WriteHeader(code)
		}
	}
	for want, answers := range map[string][]http.HandlerFunc{
		"[1s 2s 4s 8s 16s 32s] gave up after 7 attempts": {status(503)},
		"[2m0s 2s] <nil>":               {later(429, "120"), later(503, "1"), text(content)},
		"[1m30s] <nil>":                 {later(503, "Mon, 01 Jan 2001 00:01:30 GMT"), text(content)},
		"[1m0s] <nil>":                  {later(403, "60"), text(content)},
		"[1s 2s 4s] <nil>":              {later(429, "soon"), later(429, "-5"), later(429, "Sun, 31 Dec 2000 00:00:00 GMT"), text(content)},
		"[] a wait of 1h0m0s":           {later(429, "3600")},
		"[] run fetch again after that": {later(429, "99999999999999999999")},
	} {
		client, _ := mirror(t, answers...)
		var pauses []time.Duration
		client.after = func(pause time.Duration) <-chan time.Time {
			pauses = append(pauses, pause)
			return time.After(0)
		}
		err := client.Fetch(t.Context(), sampleFile(), t.TempDir())
		if wantPauses, wantErr, _ := strings.Cut(want, "] "); fmt.Sprint(pauses) != wantPauses+"]" || !strings.Contains(fmt.Sprint(err), wantErr) {
			t.Errorf("got %v %v, want %s", pauses, err, want)
		}
	}
}

func TestAPauseCanBeInterrupted(t *testing.T) {
	client, requests := mirror(t, status(503))
	ctx, cancel := context.WithCancel(t.Context())
	client.after = func(time.Duration) <-chan time.Time {
		cancel()
		return nil
	}
	if err := client.Fetch(ctx, sampleFile(), t.TempDir()); !errors.Is(err, context.Canceled) || requests.Load() != 1 {
		t.Errorf("after %d requests the error is %v", requests.Load(), err)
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

func TestEveryStreamThatCanBeFetchedHasItsSums(t *testing.T) {
	for _, stream := range challenge.All() {
		if files := Files(stream); (len(files) == challenge.Increments+1) != stream.Fetchable() {
			t.Errorf("%s has %d sums", stream.Name, len(files))
		}
	}
}

func TestThePinnedSumsAreThoseOfThePublishedFiles(t *testing.T) {
	dir := shareddata.Path(t, "data/graphchallenge")
	for _, stream := range challenge.All() {
		if paths, _ := stream.Find(dir); paths == nil && (stream.Vertices == 500 || stream.Vertices == 20_000) {
			continue // no other test needs these, so the folder may lack them
		}
		for _, f := range Files(stream) {
			if !f.IsIn(dir) {
				t.Errorf("%s does not have its pinned sum", f.Name)
			}
		}
	}
}
