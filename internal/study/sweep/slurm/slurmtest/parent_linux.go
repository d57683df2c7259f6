package slurmtest

import "syscall"

// diesWithParent leaves no daemon behind a test that is killed.
func diesWithParent() *syscall.SysProcAttr { return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }
