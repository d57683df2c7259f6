package slurmtest

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Lose kills a node's daemon and its tasks without warning, as a power cut would. It then marks the
// node down, which the controller does only after SlurmdTimeout; a short one would misfire on a loaded host.
func (c *Cluster) Lose(t *testing.T, node string) {
	t.Helper()
	d, tasks := c.daemons[node], c.taskProcesses(node)
	if d == nil || len(tasks) == 0 {
		t.Fatalf("the cluster has no node %q that runs a task", node)
	}
	d.lost.Store(true)
	if err := d.process.Kill(); err != nil {
		t.Fatal(err)
	}
	for _, pid := range tasks {
		if process, err := os.FindProcess(pid); err == nil {
			_ = process.Kill() // it may have died with its parent
		}
	}
	if output, err := exec.Command("scontrol", "update", "NodeName="+node, "State=DOWN", "Reason=lost").CombinedOutput(); err != nil {
		t.Fatalf("scontrol: %v: %s", err, output)
	}
}

// taskProcesses returns the tasks on a node of this cluster, known by their environment. Each comes
// after its slurmstepd, which is no child of slurmd and would otherwise report the task's death.
func (c *Cluster) taskProcesses(node string) (pids []int) {
	folders, _ := filepath.Glob("/proc/[0-9]*")
	for _, folder := range folders {
		environment, _ := os.ReadFile(filepath.Join(folder, "environ"))
		variables := strings.Split(string(environment), "\x00")
		if !slices.Contains(variables, "SLURM_CONF="+c.Conf) || !slices.Contains(variables, "SLURMD_NODENAME="+node) {
			continue
		}
		status, _ := os.ReadFile(filepath.Join(folder, "status"))
		parent := regexp.MustCompile(`(?m)^PPid:\s*(\d+)`).FindSubmatch(status)
		if parent == nil {
			continue
		}
		if name, _ := os.ReadFile(filepath.Join("/proc", string(parent[1]), "comm")); bytes.HasPrefix(name, []byte("slurmstepd")) {
			stepd, _ := strconv.Atoi(string(parent[1]))
			task, _ := strconv.Atoi(filepath.Base(folder))
			pids = append(pids, stepd, task)
		}
	}
	return pids
}
