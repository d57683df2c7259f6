// Package download fetches GraphChallenge's streams and checks them against
// pinned sums. It is the only code that uses the network.
package download

import (
	"context"
	"crypto/sha256"
	_ "embed" // for sums.txt
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

// Origin serves the files of GraphChallenge's repository, at the commit whose sums are pinned.
const Origin = "https://raw.githubusercontent.com/graphchallenge/GraphChallenge/0fa55a0626a0c4dbfbc0a28fb22150d99433603a"

// sums has a line for each file: SHA-256, size and name.
//
//go:embed sums.txt
var sums string

// File is an increment or a true partition, as it was published.
type File struct {
	Name, Folder string // Folder is within the repository
	Size         int64
	SHA256       string
}

// Files returns the increments of a stream and then its true partition, or nil if it cannot be fetched.
func Files(s challenge.Stream) []File {
	sampling := "emergingEdges"
	if s.Snowball {
		sampling = "snowballSampling"
	}
	folder := fmt.Sprintf("StochasticBlockPartition/data/streaming/%s/%d_nodes", sampling, s.Vertices)
	var names []string
	for k := 1; k <= challenge.Increments; k++ {
		names = append(names, s.File(k))
	}
	var files []File
	for _, name := range append(names, s.TruePartition()) {
		for line := range strings.Lines(sums) {
			if words := strings.Fields(line); words[2] == name {
				size, _ := strconv.ParseInt(words[1], 10, 64)
				files = append(files, File{words[2], folder, size, words[0]})
			}
		}
	}
	return files
}

func (f File) matches(content []byte) bool {
	return fmt.Sprintf("%x", sha256.Sum256(content)) == f.SHA256
}

// IsIn reports whether dir has a true copy of the file.
func (f File) IsIn(dir string) bool {
	path := filepath.Join(dir, f.Name)
	if info, err := os.Stat(path); err != nil || info.Size() != f.Size {
		return false
	}
	content, err := os.ReadFile(path)
	return err == nil && f.matches(content)
}

// Client downloads from one server.
type Client struct {
	// Progress is told how many bytes of the current file have come.
	Progress func(bytes int64)
	// Retrying is told of each failure that is followed by another attempt, and of the pause before that.
	Retrying func(err error, pause time.Duration)

	base        *url.URL
	after       func(time.Duration) <-chan time.Time
	idleTimeout time.Duration // how long to wait for a server that sends nothing
}

// NewClient returns a client for a server that has the repository's tree at
// base, or the files themselves.
func NewClient(base string) (*Client, error) {
	parsed, err := url.Parse(base)
	if err != nil || parsed.Scheme != "http" && parsed.Scheme != "https" || parsed.Host == "" {
		return nil, fmt.Errorf("%q is not an http or https URL", base)
	}
	return &Client{Progress: func(int64) {}, Retrying: func(error, time.Duration) {},
		base: parsed, after: time.After, idleTimeout: 30 * time.Second}, nil
}

// Fetch puts the file in dir. Nothing is written until all of it has come and has the right sum.
func (c *Client) Fetch(ctx context.Context, f File, dir string) error {
	for attempt := 1; ; attempt++ {
		content, err := c.get(ctx, c.base.JoinPath(f.Folder, f.Name), f)
		if refused, ok := errors.AsType[*refusal](err); ok && refused.status == http.StatusNotFound {
			content, err = c.get(ctx, c.base.JoinPath(f.Name), f)
		}
		if err == nil {
			return atomicfile.WriteBytes(filepath.Join(dir, f.Name), content)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		pause, err := c.pauseAfter(attempt, fmt.Errorf("cannot download %s from %s: %w", f.Name, c.base.Redacted(), err))
		if err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-c.after(pause):
		}
	}
}

func (c *Client) get(ctx context.Context, address *url.URL, f File) ([]byte, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(c.idleTimeout, func() { cancel(fmt.Errorf("the server sent nothing for %v", c.idleTimeout)) })
	defer watchdog.Stop()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, errors.Unwrap(err) // without the URL, which the caller gives
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, newRefusal(response)
	}
	content, size := make([]byte, f.Size+1), 0 // one spare byte shows a reply that is too long
	for err == nil && size < len(content) {
		var n int
		n, err = response.Body.Read(content[size:])
		size += n
		watchdog.Reset(c.idleTimeout)
		c.Progress(min(int64(size), f.Size))
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("after %d of %d bytes: %w", size, f.Size, err)
	}
	if !f.matches(content[:size]) {
		return nil, errors.New("its SHA-256 checksum is not that of the published file")
	}
	return content[:size], nil
}
