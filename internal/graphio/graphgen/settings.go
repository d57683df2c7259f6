package graphgen

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// settings are the key=value pairs of a spec. Reading a bad or missing one
// gives a harmless value, and finish reports the first fault.
type settings struct {
	values  map[string]string
	asked   []string
	missing string
	fault   error
}

func parseSettings(list string) *settings {
	s := &settings{values: map[string]string{}}
	for pair := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		key, value, ok := strings.Cut(pair, "=")
		key = strings.TrimSpace(key)
		if !ok {
			s.fail("write %q as key=value", pair)
		}
		if _, twice := s.values[key]; twice {
			s.fail("%s is given twice", key)
		}
		s.values[key] = strings.TrimSpace(value)
	}
	return s
}

func (s *settings) fail(format string, args ...any) {
	if s.fault == nil {
		s.fault = fmt.Errorf(format, args...)
	}
}

// required, given in place of a default value, means that the key must be present.
const required = ""

func (s *settings) text(key, fallback string) string {
	s.asked = append(s.asked, key)
	if value, ok := s.values[key]; ok {
		return value
	}
	if fallback == required {
		s.missing = key
	}
	return fallback
}

func (s *settings) count(key, fallback string, least, most int) int {
	text := s.text(key, fallback)
	n, err := strconv.Atoi(text)
	if err != nil || n < least || n > most {
		s.fail("%s is %q; it must be a whole number from %d to the limit of %s", key, text, least, digits.Count(most))
		return least
	}
	return n
}

func (s *settings) probability(key, fallback string) float64 {
	text := s.text(key, fallback)
	p, err := strconv.ParseFloat(text, 64)
	if err != nil || !(p >= 0 && p <= 1) {
		s.fail("%s is %q; it must be a number from 0 to 1", key, text)
	}
	return p
}

func (s *settings) choice(key string, choices ...string) string {
	text := s.text(key, choices[0])
	if !slices.Contains(choices, text) {
		s.fail("unknown %s %q%s", key, text, suggest.Hint(text, choices))
	}
	return text
}

func (s *settings) seed() uint64 {
	text := s.text("seed", "1")
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		s.fail("seed is %q; it must be a whole number, 0 or more", text)
	}
	return seed
}

func (s *settings) finish(example string) error {
	for _, key := range slices.Sorted(maps.Keys(s.values)) {
		if !slices.Contains(s.asked, key) {
			return fmt.Errorf("unknown key %q%s", key, suggest.Hint(key, s.asked))
		}
	}
	if s.missing != "" {
		return fmt.Errorf("%s is needed, as in %s", s.missing, example)
	}
	return s.fault
}
