package compatibility

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// LostValues returns the places in a sample of JSON where today's has no value, or another.
func LostValues(sample, today []byte) []string {
	return lost(sample, today, func(a, b string) bool { return a == b })
}

// LostFields returns the places in a sample of JSON where today's has no value, or one of another type.
func LostFields(sample, today []byte) []string {
	return lost(sample, today, func(a, b string) bool { return typeOf(a) == typeOf(b) })
}

func lost(sample, today []byte, same func(a, b string) bool) []string {
	if !json.Valid(sample) || !json.Valid(today) {
		return []string{"all: it is not JSON"}
	}
	promised, present := map[string]string{}, map[string]string{}
	flatten(promised, "", sample)
	flatten(present, "", today)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(promised)), func(place string) bool {
		value, ok := present[place]
		return ok && same(promised[place], value)
	})
}

// flatten records each value under its place, such as .points[0].cycles. An array's own value is its length.
func flatten(values map[string]string, place string, value json.RawMessage) {
	var fields map[string]json.RawMessage
	var items []json.RawMessage
	switch {
	case json.Unmarshal(value, &fields) == nil && fields != nil:
		values[place] = "{}"
		for key, field := range fields {
			flatten(values, place+"."+key, field)
		}
	case json.Unmarshal(value, &items) == nil && items != nil:
		values[place] = fmt.Sprintf("[%d]", len(items))
		for i, item := range items {
			flatten(values, fmt.Sprintf("%s[%d]", place, i), item)
		}
	default:
		values[place] = string(value)
	}
}

func typeOf(value string) string {
	switch {
	case value == "true" || value == "false":
		return "boolean"
	case strings.Contains("-0123456789", value[:1]):
		return "number"
	}
	return value[:1]
}
