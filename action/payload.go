package action

import (
	"fmt"
	"reflect"

	"github.com/ccasim/ccasim/internal/engine/cell"
)

// mustFit panics unless a T can travel in a flit.
func mustFit[T any](name string) {
	t := reflect.TypeFor[T]()
	if t.Size() > cell.PayloadBytes {
		panic(fmt.Errorf("%q is too big for a flit: %v takes %d bytes, and a message carries %d",
			name, t, t.Size(), cell.PayloadBytes))
	}
	switch reference := firstReference(t); reference {
	case nil:
	case reflect.TypeFor[cell.Queue]():
		panic(fmt.Errorf("%q cannot travel in a flit: %v holds a Waitlist, which must stay in its object", name, t))
	default:
		panic(fmt.Errorf("%q cannot travel in a flit: %v holds a %v, which could reach into another cell",
			name, t, reference))
	}
}

// firstReference returns the first part of t that points to memory, or nil.
func firstReference(t reflect.Type) reflect.Type {
	switch t.Kind() {
	case reflect.Array:
		return firstReference(t.Elem())
	case reflect.Struct:
		if t == reflect.TypeFor[cell.Queue]() {
			return t
		}
		for field := range t.Fields() {
			if reference := firstReference(field.Type); reference != nil {
				return reference
			}
		}
	case reflect.Chan, reflect.Func, reflect.Interface, reflect.Map, reflect.Pointer,
		reflect.Slice, reflect.String, reflect.UnsafePointer:
		return t
	}
	return nil
}
