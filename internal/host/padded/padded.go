// Package padded allocates what one thread writes often, away from all else. A
// processor reads ahead of the memory in use, well past a cache line, and so takes
// from another core what that is working on. A trip between cores costs as much as
// a thousand instructions.
package padded

import "unsafe"

const guardBytes = 4096

// New returns a pointer to a copy of a value.
func New[T any](value T) *T {
	guarded := &struct {
		_     [guardBytes]byte
		value T
		_     [guardBytes]byte
	}{value: value}
	return &guarded.value
}

// Make is make([]T, n).
func Make[T any](n int) []T {
	var element T
	guard := guardBytes/max(int(unsafe.Sizeof(element)), 1) + 1
	return make([]T, guard+n+guard)[guard:][:n:n]
}

// Sized returns a scratch list of length n, in the room of the old one if that is enough. Its values are anything.
func Sized[T any](old []T, n int) []T {
	if cap(old) < n {
		old = Make[T](2 * n)
	}
	return old[:n]
}
