// Package padded allocates memory that one thread writes often, with padding on both sides to
// prevent false sharing. A cache line of padding is too little: the hardware prefetcher reads
// well ahead, and so takes lines that another of the host's cores is writing. Moving a line
// between cores costs as much as a thousand instructions.
package padded

import "unsafe"

const guardBytes = 4096

// New returns a pointer to a padded copy of a value.
func New[T any](value T) *T {
	guarded := &struct {
		_     [guardBytes]byte
		value T
		_     [guardBytes]byte
	}{value: value}
	return &guarded.value
}

// Make is make([]T, n), with padding.
func Make[T any](n int) []T {
	var element T
	guard := guardBytes/max(int(unsafe.Sizeof(element)), 1) + 1
	return make([]T, guard+n+guard)[guard:][:n:n]
}

// Resize gives a padded scratch slice the length n, and returns it. The elements have arbitrary values.
func Resize[T any](scratch *[]T, n int) []T {
	if cap(*scratch) < n {
		*scratch = Make[T](2 * n)
	}
	*scratch = (*scratch)[:n]
	return *scratch
}
