package streaming_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/internal/testutil/compatibility"
	"github.com/ccasim/ccasim/streaming"
)

func TestAResultOfFormat1OpensWholeAndRunsAgain(t *testing.T) {
	sample := readFile(t, "testdata/result-format1.json")
	stored, err := streaming.ReadResult(bytes.NewReader(sample))
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := streaming.Run(t.Context(), bfs.App(), hubs(t), streaming.Options{Config: stored.Config, Seed: stored.Seed, Root: stored.Root})
	if err != nil {
		t.Fatal(err)
	}
	again := outcome.Result
	again.Host, again.Version = stored.Host, stored.Version
	for name, result := range map[string]*streaming.Result{"read": stored, "run again": again} {
		written, err := json.Marshal(result)
		if lost := compatibility.LostValues(sample, written); err != nil || len(lost) > 0 {
			t.Errorf("%s, the result is not the sample at %q: %s, %v", name, lost, written, err)
		}
	}
}

func TestOtherFilesAreNotResults(t *testing.T) {
	for text, want := range map[string]string{`{"format": 2}`: "has format 2", `{}`: "has format 0", `[1`: "not a ccasim result"} {
		if _, err := streaming.ReadResult(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
