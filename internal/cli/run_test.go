package cli

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/streaming"
)

// changedBFS is BFS with something done to each answer.
func changedBFS(change func(*streaming.Answer)) streaming.App {
	app := bfs.App()
	app.New = func(job *streaming.Job) (*streaming.Program, error) {
		program, err := bfs.App().New(job)
		if err != nil {
			return nil, err
		}
		right := program.Answer
		program.Answer = func() streaming.Answer {
			answer := right()
			change(&answer)
			return answer
		}
		return program, nil
	}
	return app
}

func TestAnInterruptLeavesAPartialResult(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	answers := 0
	app := changedBFS(func(*streaming.Answer) {
		if answers++; answers == 3 {
			interrupt()
		}
	})
	var stdout, stderr bytes.Buffer
	e, folder := &env{stdout: &stdout, stderr: &stderr}, t.TempDir()
	err := dispatch(ctx, e, commands(appList{app}), []string{"-config", "8x8.toml", "-graph", "sbm:vertices=300", "-out", folder})
	if status := e.exitStatus(err); status != exitInterrupted {
		t.Fatalf("exit status %d: %s", status, &stderr)
	}
	file, err := os.Open(filepath.Join(folder, "result.json"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	// The third increment counts if its check won the race with the interrupt.
	result, err := streaming.ReadResult(file)
	if err != nil || !result.Partial || len(result.Increments) < 2 || len(result.Increments) > 3 {
		t.Errorf("got %+v, %v", result, err)
	}
}
