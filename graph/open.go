package graph

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/graphio/graphfile"
	"github.com/ccasim/ccasim/internal/graphio/graphgen"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Options say how to find and read a graph. The zero value suits most files.
type Options struct {
	DataDir    string    // where the files of named graphs are; if empty, names give stand-ins
	Format     string    // as -format names it, such as edges, mtx or graphbolt; if empty, it is recognised
	Increments int       // cuts a graph that has one increment into this many; 0 means 1
	Undirected bool      // follows each edge with its reverse, unless the graph is undirected already
	Weight     string    // the column of weights, by name or by number from 1, or "none"
	Time       string    // the column by which edges are sorted, stably, before they are cut
	Stdin      io.Reader // what the spec "-" reads

	Source, Target string // the columns of an edge's ends, by name or by number from 1; both or neither
	Bipartite      bool   // sources and targets are different vertices, even where their ids are the same
	Dates          string // "dmy" or "mdy": whether the day or the month comes first, if the dates do not show it

	Window      int     // each increment first deletes the edges that arrived so many increments before
	DeleteShare float64 // each increment also deletes this share of the earlier edges that are left, at random
	DeleteLast  int     // one more increment deletes so many random edges, and does nothing else
	DeleteSeed  uint64  // for those random choices
}

// Source is what a spec stands for.
type Source struct {
	Name      string // short, and safe in a file name
	Generated bool   // it comes from a generator and not from files
	StandIn   bool   // it is generated because the files of a named graph are absent
}

// Check finds the faults in a spec and its options that show without reading or
// generating the graph, and says what [Open] would give.
func Check(spec string, options Options) (Source, error) {
	p, err := resolve(spec, options)
	return p.source, err
}

// Open reads or generates the graph that spec stands for: a name such as
// "snowball50k", a generator such as "rmat:scale=16", a file, a folder or
// prefix of increments, or "-" for [Options.Stdin]. It never uses the network.
func Open(ctx context.Context, spec string, options Options) (*Stream, error) {
	p, err := resolve(spec, options)
	if err != nil {
		return nil, err
	}
	// A read from a pipe cannot be interrupted, so it runs on a goroutine, and cancelling stops only the wait for it.
	var stream *Stream
	done := make(chan error, 1)
	go func() {
		var err error
		stream, err = p.load(ctx)
		done <- err
	}()
	select {
	case <-ctx.Done():
	case err = <-done:
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return stream, err
}

// plan is a checked spec: files to read, or else a generator.
type plan struct {
	source    Source
	options   Options
	paths     []string
	generator *graphgen.Generator
}

func resolve(spec string, options Options) (plan, error) {
	p := plan{options: options}
	if options.Increments < 0 || options.Increments > edgelist.MaxIncrements {
		return plan{}, fmt.Errorf("-increments is %d; it must be from 1 to %s", options.Increments, digits.Count(edgelist.MaxIncrements))
	}
	err := p.locate(spec)
	if err == nil {
		err = p.checkOptions()
	}
	if err != nil {
		return plan{}, err
	}
	return p, nil
}

func (p *plan) locate(spec string) (err error) {
	named, isName := challenge.Named(spec, spec)
	switch {
	case spec == "":
		return errors.New("no graph is given; try -graph snowball5k")
	case spec == graphfile.Stdin && p.options.Stdin == nil:
		return errors.New("the graph \"-\" is standard input, which cannot be used here")
	case isName:
		p.source.Name = spec
		if p.paths, err = named.Find(p.options.DataDir); err == nil && p.paths == nil {
			p.source.Generated, p.source.StandIn = true, true
			p.generator, err = graphgen.Parse(named.StandIn())
		}
	case graphgen.IsSpec(spec):
		if p.generator, err = graphgen.Parse(spec); err == nil {
			p.source = Source{Name: p.generator.Name, Generated: true}
		}
	default:
		p.source.Name, p.paths, err = graphfile.Locate(spec, append(challenge.Names(), graphgen.Examples()...))
	}
	return err
}

func (p *plan) checkOptions() error {
	o, increments := p.options, len(p.paths)
	if err := cmp.Or(p.fileOptions().Check(), o.checkDeletions()); err != nil {
		return err
	}
	if p.generator != nil {
		if o.Format != "" || o.Source != "" || o.Bipartite || o.Time != "" || o.Weight != "" && o.Weight != graphfile.NoWeight {
			return fmt.Errorf("%s is generated, and -format, -source, -target, -bipartite, -weight and -time apply only to files", p.source.Name)
		}
		if err := p.generator.CheckSize(o.Undirected); err != nil {
			return err
		}
		increments = p.generator.Increments
	}
	if increments > 1 && o.Increments > 1 && o.Increments != increments {
		return fmt.Errorf("%s has %d increments of its own; -increments cuts only a graph that has one", p.source.Name, increments)
	}
	return nil
}

func (p *plan) fileOptions() graphfile.Options {
	o := p.options
	return graphfile.Options{Format: o.Format, Weight: o.Weight, Time: o.Time,
		Source: o.Source, Target: o.Target, Dates: o.Dates, Bipartite: o.Bipartite,
		Increments: o.Increments, Undirected: o.Undirected, Stdin: o.Stdin}
}

func (p *plan) load(ctx context.Context) (*Stream, error) {
	if p.generator != nil {
		return p.generate(ctx)
	}
	read, err := graphfile.Read(ctx, p.paths, p.fileOptions())
	if err != nil {
		return nil, err
	}
	stream := &Stream{source: p.source, list: read.List, format: read.Format, notes: read.Notes}
	if err := stream.delete(p.options); err != nil {
		return nil, err
	}
	stream.noteUnmatched(read, p.options)
	return stream, nil
}

func (p *plan) generate(ctx context.Context) (*Stream, error) {
	list, err := p.generator.Generate(ctx)
	if err != nil {
		return nil, err
	}
	if len(list.Ends) == 1 {
		list = list.Cut(p.options.Increments)
	}
	if p.options.Weight == graphfile.NoWeight {
		list.Weights = nil
	}
	stream := &Stream{source: p.source, list: list, format: "generated", simple: p.generator.Simple}
	if p.source.StandIn {
		stream.format = "generated stand-in"
	}
	if p.options.Undirected {
		stream = stream.Mirrored()
	}
	if err := stream.delete(p.options); err != nil {
		return nil, err
	}
	return stream, nil
}
