package hostmem

import "golang.org/x/sys/unix"

const available = true

// advise asks for huge pages wherever one would hold some of the bytes. Go's
// heap grows by whole huge pages, so the rest of each is the heap's too.
func advise(start, bytes uintptr) {
	const pageSize = 2 << 20
	first, end := start&^(pageSize-1), (start+bytes+pageSize-1)&^(pageSize-1)
	_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, first, end-first, unix.MADV_HUGEPAGE) // small pages will do
}
