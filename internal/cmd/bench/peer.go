package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// peerSampling returns how the files of a graph that the peer can run are named.
func peerSampling(graph string) (sampling string, ok bool) {
	sampling, ok = map[string]string{"snowball50k": "snowball", "edge50k": "edgeSample"}[graph]
	return sampling, ok
}

// runPeer times CCA-Simulator on the paper's chip, with every core.
func runPeer(binary, data, sampling, scratch string) (*row, error) {
	const increments = 10
	binary, err := filepath.Abs(binary)
	if err != nil {
		return nil, err
	}
	// It wants the increments, and beside them a file that gives the number of vertices.
	prefix := "simulated_blockmodel_graph_50000_nodes_" + sampling
	for k := 1; k <= increments; k++ {
		name := fmt.Sprintf("%s_%d.tsv", prefix, k)
		edges, err := os.ReadFile(filepath.Join(data, name))
		if err != nil {
			return nil, fmt.Errorf("the peer needs the real streams in -data: %w", err)
		}
		if err := os.WriteFile(filepath.Join(scratch, name), edges, 0o644); err != nil {
			return nil, err
		}
	}
	if err := os.WriteFile(filepath.Join(scratch, prefix+".edgelist_1"), []byte("50000 50000\n0\n"), 0o644); err != nil {
		return nil, err
	}

	command := exec.Command(binary, "-f", prefix, "-g", sampling, "-od", ".", "-s", "square", "-root", "0", "-m", "1048576",
		"-hx", "32", "-hy", "32", "-hdepth", "0", "-hb", "0", "-route", "0", "-mesh", "0", "-increments", fmt.Sprint(increments), "-shuffle")
	command.Dir = scratch
	r := &row{name: "CCA-Simulator"}
	out, err := r.measure(command)
	if err == nil && bytes.Count(out, []byte("Increment Cycles")) < increments {
		err = errors.New("the peer stopped before the last increment") // which its exit status does not tell
	}
	return r, err
}
