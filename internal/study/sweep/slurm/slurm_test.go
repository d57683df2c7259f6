package slurm

import (
	"errors"
	"reflect"
	"strings"
	"testing"
)

// Package sweep tests the rest, against a real cluster.

func TestLimits(t *testing.T) {
	for config, want := range map[string]Limits{
		"":                                      {1001, 5000},
		"MaxArraySize    = 4\nMaxJobCount = 50": {4, 25},
		"MaxArraySize = 1001\nMaxJobCount = 50": {25, 25},
		"MaxArraySize = 90000\nSchedulerParameters = defer,max_array_tasks=300\n": {300, 5000},
	} {
		if got, err := parseLimits(config); got != want || err != nil {
			t.Errorf("%q: got %v, %v; want %v", config, got, err, want)
		}
	}
	if _, err := parseLimits("MaxArraySize = 0"); err == nil {
		t.Error("a cluster without arrays was accepted")
	}
}

func TestQueueOutput(t *testing.T) {
	tasks, err := Cluster("far").parseQueue("Welcome\nCLUSTER: far\na|7|0|TIMEOUT|TimeLimit\nb|9|3|PENDING|PartitionTimeLimit\nb|9|4|COMPLETING|None\nc|5|N/A|CANCELLED|None\n")
	want := []Task{
		{"a", Job{"7", "far"}, 0, "TIMEOUT", "TimeLimit"}, {"b", Job{"9", "far"}, 3, "PENDING", "PartitionTimeLimit"}, {"b", Job{"9", "far"}, 4, "COMPLETING", "None"},
	}
	if err != nil || !reflect.DeepEqual(tasks, want) {
		t.Fatalf("got %v, %v", tasks, err)
	}
	if live := LiveJobs(tasks); !reflect.DeepEqual(live, []string{"9"}) || !tasks[1].Stuck() || tasks[2].Stuck() {
		t.Errorf("live jobs %v; stuck %v, %v", live, tasks[1].Stuck(), tasks[2].Stuck())
	}
	if _, err := Local.parseQueue("a|7|0-9|PENDING|None\n"); err == nil {
		t.Error("live tasks were passed over")
	}
}

func TestSbatchOutput(t *testing.T) {
	for output, want := range map[string]Job{"12\n": {"12", Local}, "Welcome\n12;far\n": {"12", "far"}, "Submitted\n": {}} {
		if got, err := parseJob(output); got != want || (err != nil) != (want == Job{}) {
			t.Errorf("%q: got %v, %v; want %v", output, got, err, want)
		}
	}
}

func TestRequestedClusters(t *testing.T) {
	for _, c := range []struct {
		sbatch, slurm string
		want          Clusters
	}{{"", "", Clusters{Local}}, {"a, b,", "", Clusters{"a", "b"}}, {"a", "b", Clusters{"b"}}} {
		t.Setenv("SBATCH_CLUSTERS", c.sbatch)
		t.Setenv("SLURM_CLUSTERS", c.slurm)
		if got, err := Requested(t.Context()); !reflect.DeepEqual(got, c.want) || err != nil {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}

func TestResources(t *testing.T) {
	for _, good := range []Resources{{}, {"a,b", "lab-1", "2-12:00:00", "4G"}, {Time: "30", Memory: "512"}} {
		if err := good.Check(); err != nil {
			t.Error(err)
		}
	}
	for field, bad := range map[string]Resources{
		"partition": {Partition: "a\nb"}, "account": {Account: "my lab"}, "time": {Time: "2h"}, "memory": {Memory: "1.5G"},
	} {
		if err := bad.Check(); err == nil || !strings.HasPrefix(err.Error(), field) {
			t.Errorf("%s: got %v", field, err)
		}
	}
}

func TestOverLimit(t *testing.T) {
	for text, want := range map[string]struct{ over, full bool }{
		"sbatch: QOSMaxSubmitJobPerUserLimit Batch job submission failed":       {true, false},
		"sbatch: Batch job submission failed: Resource temporarily unavailable": {true, true},
		"sbatch: Slurm job queue full, sleeping and retrying":                   {true, true},
		"sbatch: Batch job submission failed: MaxJobCount limit reached":        {true, true},
		"sbatch: Batch job submission failed: Invalid partition name specified": {false, false},
	} {
		if err := errors.New(text); OverLimit(err) != want.over || QueueFull(err) != want.full {
			t.Errorf("%s: want %+v", text, want)
		}
	}
}
