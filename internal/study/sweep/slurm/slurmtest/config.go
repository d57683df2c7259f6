package slurmtest

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strings"
)

const config = `ClusterName=test
SlurmctldHost={host}({address})
SlurmctldPort={port}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation={dir}
SlurmdSpoolDir={dir}/%n
SlurmctldPidFile={dir}/slurmctld.pid
SlurmdPidFile={dir}/%n.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
# A node is what this file says, whatever the host is.
SlurmdParameters=config_overrides
# A loaded host must not be taken for a dead one.
MessageTimeout=60
BatchStartTimeout=120
SlurmdTimeout=0
UnkillableStepTimeout=300
ReturnToService=2
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=other Nodes=ALL State=UP
`

// nodeLine has a port of its own, which is how several nodes share one host.
const nodeLine = "NodeName=%s NodeHostname={host} NodeAddr={address} Port=%s CPUs=%d RealMemory=4000\n"

func configure(dir string, on host, layout Layout) error {
	me, err := user.Current()
	if err != nil {
		return err
	}
	short, _, _ := strings.Cut(on.name, ".")
	var ports []string
	for range 1 + layout.Nodes {
		listener, err := net.Listen("tcp", on.address+":0")
		if err != nil {
			return err
		}
		defer listener.Close() // held until every port is chosen, so that no two are the same
		_, port, _ := net.SplitHostPort(listener.Addr().String())
		ports = append(ports, port)
	}
	var nodes strings.Builder
	for i, name := range layout.nodeNames() {
		fmt.Fprintf(&nodes, nodeLine, name, ports[1+i], layout.Cores)
		if err := os.Mkdir(filepath.Join(dir, name), 0o755); err != nil {
			return err
		}
	}
	values := strings.NewReplacer("{dir}", dir, "{user}", me.Username, "{host}", short, "{address}", on.address, "{port}", ports[0])
	text := values.Replace(config+nodes.String()) + strings.Join(layout.Settings, "\n") + "\n"
	return errors.Join(
		os.WriteFile(filepath.Join(dir, "slurm.conf"), []byte(text), 0o644),
		// No cgroup is used, but left to choose, slurmd wants systemd for version 2, and a container has none.
		os.WriteFile(filepath.Join(dir, "cgroup.conf"), []byte("CgroupPlugin=cgroup/v1\n"), 0o644),
	)
}

// host is where the daemons run.
type host struct {
	name, address string
	launcher      []string // goes before a daemon's command
}

// loopbackHost keeps the daemons, which check nobody's identity, off the network.
// They can bind only to the address of the host's name, or to all. So where that
// name is not loopback, as in most containers, they are given another.
func loopbackHost() host {
	name, _ := os.Hostname()
	hosts, _ := os.ReadFile("/etc/hosts")
	for line := range strings.Lines(string(hosts)) {
		fields := strings.Fields(line)
		if len(fields) < 2 || !slices.Contains(fields[1:], name) {
			continue
		}
		if ip := net.ParseIP(fields[0]).To4(); ip.IsLoopback() {
			return host{name: name, address: ip.String()}
		} else if ip != nil {
			break
		}
	}
	return host{"localhost", "127.0.0.1", []string{"unshare", "--uts", "sh", "-c", `hostname localhost && exec "$@"`, "sh"}}
}
