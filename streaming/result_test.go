package streaming_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/streaming"
)

// holds reports whether a JSON value has all that another has.
func holds(whole, part json.RawMessage) bool {
	var wholeFields, partFields map[string]json.RawMessage
	if json.Unmarshal(part, &partFields) == nil && json.Unmarshal(whole, &wholeFields) == nil {
		for key, value := range partFields {
			if !holds(wholeFields[key], value) {
				return false
			}
		}
		return true
	}
	var wholeItems, partItems []json.RawMessage
	if json.Unmarshal(part, &partItems) == nil && json.Unmarshal(whole, &wholeItems) == nil {
		return slices.EqualFunc(wholeItems, partItems, holds)
	}
	return bytes.Equal(whole, part)
}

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
		if written, err := json.Marshal(result); err != nil || !holds(written, sample) {
			t.Errorf("%s, the result is not the sample: %s, %v", name, written, err)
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
