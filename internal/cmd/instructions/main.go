// Command instructions counts what a whole run of ccasim executes on arm64, with the portable
// kernel and with NEON, and prints that table of docs/performance.md. It needs qemu-aarch64 and
// a C compiler. Run it from the top of the repository:
//
//	go run ./internal/cmd/instructions [-data DIR] [-graph NAME]
package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/mesh"
)

//go:embed plugin/count.c
var pluginSource string

func main() {
	log.SetFlags(0)
	data := flag.String("data", os.Getenv("CCASIM_DATA"), "the folder of the real GraphChallenge streams")
	graph := flag.String("graph", "snowball50k", "the graph to run")
	flag.Parse()
	if err := compare(*data, *graph); err != nil {
		log.Fatal("instructions: ", err)
	}
}

func compare(data, graph string) error {
	scratch, err := os.MkdirTemp("", "ccasim-instructions")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	emulated, err := build(scratch)
	if err != nil {
		return err
	}
	portable, err := emulated.count(mesh.Portable, data, graph)
	if err != nil {
		return err
	}
	neon, err := emulated.count(mesh.NEON, data, graph)
	if err != nil {
		return err
	}
	if !bytes.Equal(portable.Total, neon.Total) {
		return fmt.Errorf("the kernels' results differ:\n%s\n%s", portable.Total, neon.Total)
	}
	fmt.Printf("| %s | M instructions | Share of portable |\n|---|--:|--:|\n", graph)
	for _, r := range []run{portable, neon} {
		fmt.Printf("| %s | %.0f | %.2f |\n", r.kernel, r.instructions/1e6, r.instructions/portable.instructions)
	}
	return nil
}

// emulator holds the paths of ccasim for arm64, the plugin that counts, and the plugin's log.
type emulator struct{ binary, plugin, log string }

func build(folder string) (emulator, error) {
	e := emulator{filepath.Join(folder, "ccasim"), filepath.Join(folder, "count.so"), filepath.Join(folder, "count.log")}
	plugin := exec.Command("cc", "-O2", "-shared", "-fPIC", "-x", "c", "-o", e.plugin, "-")
	plugin.Stdin = strings.NewReader(pluginSource)
	if _, err := output(plugin); err != nil {
		return e, err
	}
	_, err := output(exec.Command("go", "build", "-o", e.binary, "./cmd/ccasim"), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	return e, err
}

// run is one counted run.
type run struct {
	kernel       mesh.Kernel
	instructions float64
	Total        json.RawMessage `json:"total"` // from its result
}

func (e emulator) count(kernel mesh.Kernel, data, graph string) (run, error) {
	r := run{kernel: kernel}
	// With one thread, no instruction is spent in waiting for another.
	result, err := output(exec.Command("qemu-aarch64", "-plugin", e.plugin, "-d", "plugin", "-D", e.log,
		e.binary, "-config", "32x32.toml", "-graph", graph, "-kernel", string(kernel), "-workers", "1", "-json"),
		"GOMAXPROCS=1", "CCASIM_DATA="+data)
	if err != nil {
		return r, err
	}
	if err := json.Unmarshal(result, &r); err != nil {
		return r, err
	}
	logged, err := os.ReadFile(e.log)
	if err != nil {
		return r, err
	}
	r.instructions, err = strconv.ParseFloat(strings.TrimSpace(string(logged)), 64)
	return r, err
}

// output runs a command with some more environment. Its messages go to the user.
func output(command *exec.Cmd, environment ...string) ([]byte, error) {
	command.Env, command.Stderr = append(os.Environ(), environment...), os.Stderr
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", command.Args[0], err)
	}
	return out, nil
}
