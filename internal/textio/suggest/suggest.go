// Package suggest turns a mistyped name into a hint.
package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// mostListed is the longest list of choices that is still a help to read.
const mostListed = 12

// Hint returns text to append to an "unknown name" message: the nearest choice
// if one is close, else the choices if they are few, else nothing.
func Hint(typed string, choices []string) string {
	if nearest, ok := Nearest(typed, choices); ok {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	if len(choices) == 0 || len(choices) > mostListed {
		return ""
	}
	return "; choose from " + strings.Join(choices, ", ")
}

// Nearest returns the choice that typed is most likely a slip for. A dotted
// choice also matches on its last part, which finds a key in the wrong section.
func Nearest(typed string, choices []string) (nearest string, ok bool) {
	typed = stem(typed)
	best := max(2, len(lastPart(typed))/3) + 1
	for _, choice := range choices {
		lower := stem(choice)
		if name, _, ok := strings.Cut(lower, ":"); ok && name == typed {
			return choice, true // a generator without its settings
		}
		distance := min(
			levenshtein.ComputeDistance(typed, lower),
			levenshtein.ComputeDistance(lastPart(typed), lastPart(lower))+1,
		)
		if distance < best && distance < len(lower) {
			nearest, best, ok = choice, distance, true
		}
	}
	return nearest, ok
}

// stem drops the parts of a name that do not help to tell which choice was meant.
func stem(name string) string { return strings.TrimSuffix(strings.ToLower(name), ".toml") }

func lastPart(name string) string {
	return name[strings.LastIndexByte(name, '.')+1:]
}
