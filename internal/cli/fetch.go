package cli

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/graphio/challenge/download"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/suggest"
)

func fetchCommand() command {
	return command{
		name:    "fetch",
		summary: "download real GraphChallenge streams",
		args:    "NAME…",
		example: "ccasim fetch snowball50k edge50k",
		define: func(flags *flag.FlagSet) runner {
			var data dataFlag
			data.define(flags)
			mirror := flags.String("mirror", "", "download from this `URL` in place of GraphChallenge's repository")
			return func(ctx context.Context, e *env, names []string) error {
				return fetch(ctx, e, names, data.dir(), cmp.Or(*mirror, download.Origin))
			}
		},
	}
}

func fetch(ctx context.Context, e *env, names []string, dir, base string) error {
	streams, err := streamsToFetch(names, dir)
	if err != nil {
		return badInput(err)
	}
	client, err := download.NewClient(base)
	if err != nil {
		return badInput(fmt.Errorf("-mirror: %w", err))
	}
	for _, stream := range streams {
		if err := fetchStream(ctx, e, client, stream, dir); err != nil {
			return err
		}
	}
	return nil
}

func streamsToFetch(names []string, dir string) ([]challenge.Stream, error) {
	if len(names) == 0 {
		return nil, errors.New("name a stream to fetch: snowball or edge, then 500, 1k, 5k, 20k or 50k, as in snowball50k")
	}
	if dir == "" {
		return nil, errors.New("there is no cache folder to download into; give -data DIR")
	}
	var streams []challenge.Stream
	for _, name := range names {
		stream, ok := challenge.Lookup(name)
		if !ok {
			return nil, fmt.Errorf("unknown stream %q%s", name, suggest.Hint(name, challenge.Names()))
		}
		if !stream.Fetchable() {
			return nil, fmt.Errorf("%s is not in the repository that fetch reads. %s", name, stream.Advice(dir))
		}
		streams = append(streams, stream)
	}
	return streams, nil
}

func fetchStream(ctx context.Context, e *env, client *download.Client, stream challenge.Stream, dir string) error {
	missing := slices.DeleteFunc(download.Files(stream), func(f download.File) bool { return f.IsIn(dir) })
	if len(missing) == 0 {
		fmt.Fprintf(e.stdout, "%s is already in %s\n", stream.Name, harmless(dir))
		return nil
	}
	if err := atomicfile.Probe(filepath.Join(dir, missing[0].Name)); err != nil {
		return badInput(err)
	}
	var total, done int64
	for _, f := range missing {
		total += f.Size
	}
	bar := e.progressBar(stream.Name, total+1) // a full bar would not show a retry
	client.Progress = func(bytes int64) { _ = bar.Set64(done + bytes) }
	client.Retrying = func(err error, pause time.Duration) {
		_ = bar.Clear()
		e.notice(fmt.Sprintf("%v; trying again in %v", err, pause.Round(time.Second)))
	}
	for _, f := range missing {
		if err := client.Fetch(ctx, f, dir); err != nil {
			_ = bar.Clear()
			return err
		}
		done += f.Size
	}
	_ = bar.Finish()
	fmt.Fprintf(e.stdout, "%s is in %s: downloaded and checked %d of its %d files (%.1f MB)\n",
		stream.Name, harmless(dir), len(missing), len(download.Files(stream)), float64(total)/1e6)
	return nil
}
