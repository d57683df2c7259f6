package cli

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/challenge"
)

// dataFlag says where the files of named graphs are.
type dataFlag struct {
	given string
}

func (f *dataFlag) define(flags *flag.FlagSet) {
	flags.StringVar(&f.given, "data", "", "the `DIR` of the GraphChallenge streams (default $CCASIM_DATA, else your cache folder)")
}

// dir returns the folder, or "" if the user has no cache folder either.
func (f *dataFlag) dir() string {
	if f.given != "" {
		return f.given
	}
	if dir := os.Getenv("CCASIM_DATA"); dir != "" {
		return dir
	}
	if cache, err := os.UserCacheDir(); err == nil {
		return filepath.Join(cache, "ccasim")
	}
	return ""
}

// standInNotice says that the named graph is not the real one, and how to get that.
func (f *dataFlag) standInNotice(name string) string {
	named, _ := challenge.Lookup(name)
	where := ""
	if dir := f.dir(); dir != "" {
		where = ", whose files are not in " + dir
	}
	advice := named.Advice(f.dir())
	if named.Fetchable() {
		advice += ", and -data DIR names a folder that has them"
	}
	return fmt.Sprintf("%s is a generated stand-in for the GraphChallenge stream%s; %s", name, where, advice)
}

// graphFlags are the flags of every command that takes one graph.
type graphFlags struct {
	spec    string
	data    dataFlag
	options graph.Options
}

func (f *graphFlags) define(flags *flag.FlagSet) {
	flags.StringVar(&f.spec, "graph", "", "the graph `G`: a name (snowball50k), file, folder, prefix, generator (rmat:scale=16), or - for stdin")
	f.data.define(flags)
	flags.StringVar(&f.options.Format, "format", "", "read files as `F`: edges, names, mtx, metis, dimacs, cca, graphml, gexf, gml, pajek, ligra, adjacency, graphbolt, dyngraphlab or konect-dynamic (default: recognised)")
	flags.IntVar(&f.options.Increments, "increments", 1, "cut a single file or generated graph into `N` increments")
	flags.BoolVar(&f.options.Undirected, "undirected", false, "insert every edge both ways")
	flags.StringVar(&f.options.Source, "source", "", "the `COLUMN` of each edge's source, by name or number")
	flags.StringVar(&f.options.Target, "target", "", "the `COLUMN` of each edge's target, by name or number")
	flags.BoolVar(&f.options.Bipartite, "bipartite", false, "keep a source and a target apart even if they have the same id")
	flags.StringVar(&f.options.Weight, "weight", "", "the `COLUMN` of weights, by name or number, or none")
	flags.StringVar(&f.options.Time, "time", "", "sort edges by this `COLUMN`, by name or number")
	flags.StringVar(&f.options.Dates, "dates", "", "the `ORDER` in dates such as 01/02/2024: dmy or mdy (default: as the column shows)")
	flags.IntVar(&f.options.Window, "window", 0, "each increment deletes the edges that arrived `N` increments before")
	flags.Float64Var(&f.options.DeleteShare, "delete-share", 0, "each increment also deletes this `SHARE` of the earlier edges, at random: 0.05")
	flags.IntVar(&f.options.DeleteLast, "delete-last", 0, "add a last increment that deletes `N` random edges")
	flags.Uint64Var(&f.options.DeleteSeed, "delete-seed", 1, "seed `N` for -delete-share and -delete-last")
}

// open loads the graph, and says on standard error how it was understood.
func (f *graphFlags) open(ctx context.Context, e *env) (*graph.Stream, error) {
	if f.options.Increments < 1 {
		return nil, badInput(fmt.Errorf("-increments is %d; it must be at least 1", f.options.Increments))
	}
	options := f.options
	options.DataDir, options.Stdin = f.data.dir(), e.stdin
	stream, err := graph.Open(ctx, f.spec, options)
	if err != nil {
		return nil, badInput(err)
	}
	e.notice(stream.Summary())
	if stream.StandIn() {
		e.notice(f.data.standInNotice(stream.Name()))
	}
	return stream, nil
}
