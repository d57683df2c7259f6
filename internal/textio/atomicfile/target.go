package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Target returns where path leads if it is a link, even to a file that is yet to be made.
func Target(path string) string {
	const mostLinks = 64 // more than any system follows, so opening the result reports a loop
	for range mostLinks {
		link, err := os.Readlink(path)
		if _, open := descriptor(path); open || err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			folder, _ := filepath.Split(path) // not cleaned, which would change the meaning of ".." after a link
			link = folder + link
		}
		path = link
	}
	return path
}

// IsDevice reports whether path is a device, a pipe or a descriptor such as /dev/fd/3, which are written in place.
func IsDevice(path string) bool {
	if _, open := descriptor(Target(path)); open {
		return true // even when redirected to a file, which must not be replaced
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// descriptor returns the number of the open file that path names, if it names one.
func descriptor(path string) (number int, ok bool) {
	switch path {
	case "/dev/stdout":
		return 1, true
	case "/dev/stderr":
		return 2, true
	}
	for _, folder := range []string{"/dev/fd/", "/proc/self/fd/"} {
		if name, found := strings.CutPrefix(path, folder); found {
			number, err := strconv.Atoi(name)
			return number, err == nil
		}
	}
	return 0, false
}

// checkDescriptor refuses one that the shell did not open for writing: it could be an input, or a file of Go's runtime.
func checkDescriptor(path string) error {
	if number, ok := descriptor(Target(path)); ok && !givenForWriting(number) {
		return errors.New("that descriptor is not open for writing")
	}
	return nil
}
