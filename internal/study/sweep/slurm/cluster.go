package slurm

import (
	"cmp"
	"context"
	"errors"
	"os"
	"slices"
	"strings"
)

// Cluster is the name of one of a site's clusters. Job ids and dependencies hold within one only.
type Cluster string

// Local is the cluster of this host's slurm.conf, which is reached without an accounting database.
const Local Cluster = ""

// Clusters are those among which sbatch may choose.
type Clusters []Cluster

// ParseClusters reads names with commas between. No name is [Local].
func ParseClusters(list string) (clusters Clusters) {
	for name := range strings.SplitSeq(list, ",") {
		if name = strings.TrimSpace(name); name != "" {
			clusters = append(clusters, Cluster(name))
		}
	}
	if len(clusters) == 0 {
		return Clusters{Local}
	}
	return clusters
}

func (c Clusters) String() string {
	names := make([]string, len(c))
	for i, cluster := range c {
		names[i] = string(cluster)
	}
	return strings.Join(names, ",")
}

// Requested returns the clusters that the user's variables name, with sbatch's own precedence.
func Requested(ctx context.Context) (Clusters, error) {
	clusters := ParseClusters(cmp.Or(os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS")))
	if !slices.ContainsFunc(clusters, func(c Cluster) bool { return strings.EqualFold(string(c), "all") }) {
		return clusters, nil
	}
	// squeue heads each cluster's jobs with its name. The filter is only to keep the lists short.
	output, err := Cluster("all").call(ctx, "squeue", "--name=ccasim")
	if err != nil {
		return nil, err
	}
	clusters = nil
	for line := range strings.Lines(output) {
		if name, ok := strings.CutPrefix(strings.TrimSpace(line), "CLUSTER: "); ok {
			clusters = append(clusters, Cluster(name))
		}
	}
	if len(clusters) == 0 {
		return nil, errors.New("squeue --clusters=all names no cluster")
	}
	return clusters, nil
}

// ReadLimits returns the clusters that answer, and limits that all of those allow. It fails only if none does.
func (c Clusters) ReadLimits(ctx context.Context) (usable Clusters, least Limits, err error) {
	for _, cluster := range c {
		limits, failure := cluster.readLimits(ctx)
		if failure != nil {
			err = cmp.Or(err, failure)
			continue
		}
		if usable == nil {
			least = limits
		}
		usable, least = append(usable, cluster), Limits{min(least.Array, limits.Array), min(least.Queued, limits.Queued)}
	}
	if usable == nil {
		return nil, least, err
	}
	return usable, least, nil
}
