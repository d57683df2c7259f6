package slurmtest

import (
	"errors"
	"net"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strings"
)

const config = `ClusterName=test
SlurmctldHost={host}({address})
SlurmctldPort={port1}
SlurmdPort={port2}
CommunicationParameters={binding}
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation={dir}
SlurmdSpoolDir={dir}
SlurmctldPidFile={dir}/slurmctld.pid
SlurmdPidFile={dir}/slurmd.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
# The node is what this file says, whatever the host is.
SlurmdParameters=config_overrides
# A loaded host must not be taken for a dead one.
MessageTimeout=60
BatchStartTimeout=120
SlurmdTimeout=0
UnkillableStepTimeout=300
ReturnToService=2
NodeName=node NodeHostname={host} NodeAddr={address} CPUs=4 RealMemory=4000
PartitionName=main Nodes=node Default=YES State=UP
PartitionName=other Nodes=node State=UP
`

func configure(dir string, extra []string) error {
	me, err := user.Current()
	if err != nil {
		return err
	}
	host, err := os.Hostname()
	if err != nil {
		return err
	}
	address, binding := loopback(host)
	short, _, _ := strings.Cut(host, ".")
	values := []string{"{dir}", dir, "{user}", me.Username, "{host}", short, "{address}", address, "{binding}", binding}
	for _, name := range []string{"{port1}", "{port2}"} {
		listener, err := net.Listen("tcp", address+":0")
		if err != nil {
			return err
		}
		defer listener.Close() // not sooner, or both might be given one port
		_, port, _ := net.SplitHostPort(listener.Addr().String())
		values = append(values, name, port)
	}
	text := strings.NewReplacer(values...).Replace(config) + strings.Join(extra, "\n") + "\n"
	return errors.Join(
		os.WriteFile(filepath.Join(dir, "slurm.conf"), []byte(text), 0o644),
		// No cgroup is used, but left to choose, slurmd wants systemd for version 2, and a container has none.
		os.WriteFile(filepath.Join(dir, "cgroup.conf"), []byte("CgroupPlugin=cgroup/v1\n"), 0o644),
	)
}

// loopback returns the cluster's address, and how its daemons bind. They can bind only to
// the address of the host's name, or to all. Where that name is not loopback, as in most
// containers, it has to be all.
func loopback(host string) (address, binding string) {
	hosts, _ := os.ReadFile("/etc/hosts")
	for line := range strings.Lines(string(hosts)) {
		fields := strings.Fields(line)
		if len(fields) < 2 || !slices.Contains(fields[1:], host) {
			continue
		}
		if ip := net.ParseIP(fields[0]).To4(); ip.IsLoopback() {
			return ip.String(), "NoInAddrAny,NoCtldInAddrAny"
		} else if ip != nil {
			break
		}
	}
	return "127.0.0.1", "NoAddrCache" // the key needs some value
}
