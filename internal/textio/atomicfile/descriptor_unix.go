//go:build unix

package atomicfile

import "golang.org/x/sys/unix"

// givenForWriting tells an inherited descriptor from this process's own, all of which close on exec.
func givenForWriting(descriptor int) bool {
	flags, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFD, 0)
	if err != nil || flags&unix.FD_CLOEXEC != 0 {
		return false
	}
	status, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFL, 0)
	return err == nil && status&unix.O_ACCMODE != unix.O_RDONLY
}
