package sweep

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/graphio/graphgen"
	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// input is one graph, read in one way, and the points that use it.
type input struct {
	graphChoice
	source graph.Source
	digest string        // of what was read; empty if it is generated, and so always the same
	kept   *graph.Stream // from the check until its runs begin, if there is room
	points []*point
}

// origin returns "file" or "generated", as result.json does.
func (in *input) origin() string {
	if in.source.Generated {
		return "generated"
	}
	return "file"
}

// locate returns the spec that [graph.Open] needs for one in the plan.
func (s *Sweep) locate(spec string) string {
	if _, named := challenge.Named(spec, s.besidePlan(spec)); named || spec == "-" || graphgen.IsSpec(spec) {
		return spec
	}
	return s.besidePlan(spec)
}

func (s *Sweep) checkGraph(choice graphChoice) (graph.Source, error) {
	source, err := graph.Check(s.locate(choice.spec), choice.options)
	if err != nil && !strings.Contains(err.Error(), "did you mean") {
		// A mistyped name looks like a path once it is joined to the plan's folder.
		if name, near := suggest.Nearest(choice.spec, challenge.Names()); near && s.locate(choice.spec) != choice.spec && !strings.Contains(choice.spec, ".") {
			err = fmt.Errorf("%w; did you mean %q?", err, name)
		}
	}
	return source, err
}

// inspectInputs reads the graphs, so that a bad line or a missing root shows before any run. It avoids
// generating graphs if it can: they may be too large for a login node.
func (s *Sweep) inspectInputs(ctx context.Context) error {
	roots := s.axis(keyRoot)
	room := hostmem.Limit() / 8
	for _, in := range s.inputs {
		if in.source.Generated && roots.Values == nil && len(s.placeFiles) == 0 {
			continue
		}
		stream, err := graph.Open(ctx, s.locate(in.spec), in.options)
		if err != nil {
			return s.axis(keyGraph).wrap(err)
		}
		for _, root := range roots.Values {
			if _, ok := stream.Index(root); !ok && root != "" {
				return roots.wrap(fmt.Errorf("the root %q is not a vertex of %s", root, in.spec))
			}
		}
		if err := s.checkPlacements(in, stream); err != nil {
			return err
		}
		if err := s.checkTruePartitions(ctx, in, stream); err != nil {
			return err
		}
		if !stream.Generated() {
			s.host.Notice(stream.Summary())
		}
		in.digest = digest(stream)
		if size := streamBytes(stream); size <= room {
			in.kept, room = stream, room-size
		}
	}
	return nil
}

// open returns the graph that was checked, or fails. The input drops its reference, so that the graph can be freed.
func (s *Sweep) open(ctx context.Context, in *input) (*graph.Stream, error) {
	if stream := in.kept; stream != nil {
		in.kept = nil
		return stream, nil
	}
	options := in.options
	if in.source.StandIn {
		options.DataDir = "" // even if the real files have come since
	}
	stream, err := graph.Open(ctx, s.locate(in.spec), options)
	switch {
	case err != nil:
		return nil, err
	case stream.StandIn() && !in.source.StandIn:
		return nil, fmt.Errorf("the files of %s are not in %s on this host", in.spec, options.DataDir)
	case digest(stream) != in.digest:
		return nil, errors.New(in.spec + " has changed since the sweep began")
	}
	return stream, nil
}

// StandIns returns the named graphs that are generated for want of their files.
func (s *Sweep) StandIns() []string {
	var names []string
	for _, in := range s.inputs {
		if in.source.StandIn && (names == nil || names[len(names)-1] != in.spec) {
			names = append(names, in.spec)
		}
	}
	return names
}

// digest identifies all that a run can see of a graph from files, wherever those
// are and however they are compressed. It is part of the folder format.
func digest(stream *graph.Stream) string {
	if stream.Generated() {
		return ""
	}
	sum := sha256.New()
	w := bufio.NewWriterSize(sum, 1<<16) // a hash's writes cannot fail
	fmt.Fprintln(w, stream.Vertices(), stream.Increments(), stream.Undirected())
	for v := range stream.Vertices() {
		fmt.Fprintf(w, "%q", stream.ID(v))
	}
	for k := range stream.Increments() {
		_, end := stream.Increment(k)
		fmt.Fprintln(w, end)
	}
	var record [16]byte
	for i, edge := range stream.Edges() {
		binary.LittleEndian.PutUint32(record[0:], edge.From)
		binary.LittleEndian.PutUint32(record[4:], edge.To)
		binary.LittleEndian.PutUint64(record[8:], math.Float64bits(stream.Weight(i)))
		_, _ = w.Write(record[:])
	}
	for k := range stream.Increments() {
		if deleted := stream.Deleted(k); len(deleted) > 0 {
			fmt.Fprintln(w, k, len(deleted))
			_ = binary.Write(w, binary.LittleEndian, deleted)
		}
	}
	_ = w.Flush()
	return hex.EncodeToString(sum.Sum(nil))
}
