//go:build !unix

package atomicfile

func givenForWriting(int) bool { return false }
