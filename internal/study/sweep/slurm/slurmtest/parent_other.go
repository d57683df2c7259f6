//go:build !linux

package slurmtest

import "syscall"

func diesWithParent() *syscall.SysProcAttr { return nil }
