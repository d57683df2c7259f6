package configs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/suggest"
)

const (
	// maxCells is the largest chip allowed, in compute cells.
	maxCells = 1 << 20
	// maxBufferSlots bounds cells × network.buffer, and so the host memory of the routers.
	maxBufferSlots = 1 << 23
)

// setting is one field of a Config, found by its struct tags.
type setting struct {
	key   string
	value reflect.Value
	tag   reflect.StructTag
}

func (c *Config) settings() []setting {
	var all []setting
	for section, fields := range reflect.ValueOf(c).Elem().Fields() {
		for field, value := range fields.Fields() {
			all = append(all, setting{section.Tag.Get("json") + "." + field.Tag.Get("json"), value, field.Tag})
		}
	}
	return all
}

// Keys returns the key of every setting, section by section.
func Keys() []string {
	var keys []string
	for _, s := range new(Config).settings() {
		keys = append(keys, s.key)
	}
	return keys
}

func (c *Config) setting(key string) (setting, error) {
	sectionName, name, _ := strings.Cut(key, ".")
	for section, fields := range reflect.ValueOf(c).Elem().Fields() {
		if section.Tag.Get("json") != sectionName {
			continue
		}
		for field, value := range fields.Fields() {
			if field.Tag.Get("json") == name {
				return setting{key, value, field.Tag}, nil
			}
		}
	}
	return setting{}, fmt.Errorf("unknown key %q%s", key, suggest.Hint(key, Keys()))
}

// Get returns a setting as text that [Config.Set] accepts.
func (c Config) Get(key string) (string, error) {
	s, err := c.setting(key)
	if err != nil {
		return "", err
	}
	return fmt.Sprint(s.value), nil
}

// Set changes one setting, given as text. Strings need no quotes. On an error
// c is unchanged.
func (c *Config) Set(key, value string) error { return Names(nil).Set(c, key, value) }

// Names lists, by key, the names of a program's own policies. Its methods accept those beside the built-in values.
type Names map[string][]string

// Has reports whether a setting that takes a name can take the given one.
func (n Names) Has(key, name string) bool {
	s, err := new(Config).setting(key)
	return err == nil && slices.Contains(s.choices(n), name)
}

// Set is [Config.Set].
func (n Names) Set(c *Config, key, value string) error {
	changed := *c
	s, err := changed.setting(strings.TrimSpace(key))
	if err != nil {
		return err
	}
	if err := s.parse(strings.TrimSpace(value)); err != nil {
		return err
	}
	if err := s.check(n); err != nil {
		return err
	}
	*c = changed
	return nil
}

// Validate reports the first setting that is out of range or at odds with another.
func (c Config) Validate() error { return Names(nil).Validate(c) }

// Validate is [Config.Validate].
func (n Names) Validate(c Config) error {
	for _, s := range c.settings() {
		if _, optional := s.tag.Lookup("optional"); optional && s.value.IsZero() {
			continue
		}
		if err := s.check(n); err != nil {
			return err
		}
	}
	cells := c.Chip.Cells()
	if cells > maxCells {
		return fmt.Errorf("chip.width × chip.height is %d cells; the largest chip has %d (1024x1024)", cells, maxCells)
	}
	if cells*c.Network.Buffer > maxBufferSlots {
		return fmt.Errorf("network.buffer is %d; on a chip of %d cells it can be at most %d",
			c.Network.Buffer, cells, maxBufferSlots/cells)
	}
	return cmp.Or(c.Network.checkExpress(), c.Network.checkChannels(cells))
}

func (n Network) checkChannels(cells int) error {
	switch {
	case n.Channels.Count() == 1:
	case n.Express > 0:
		return fmt.Errorf("network.channels is %s, and cannot go with express links", n.Channels)
	case n.Routing != "yx" && n.Routing != "xy":
		return fmt.Errorf("network.channels is %s, which needs yx or xy routing, not %s", n.Channels, n.Routing)
	case cells*n.Buffer*MaxChannels > maxBufferSlots:
		return fmt.Errorf("network.channels is %s, so cells × network.buffer can be at most %d, and it is %d",
			n.Channels, maxBufferSlots/MaxChannels, cells*n.Buffer)
	}
	return nil
}

func (n Network) checkExpress() error {
	switch {
	case n.Express == 1:
		return errors.New("network.express is 1; it must be 0 for no express links, or their length, from 2")
	case n.Express > 0 && (n.Topology != Mesh || n.Routing != "yx" && n.Routing != "xy"):
		return fmt.Errorf("network.express needs a mesh with yx or xy routing, and this is a %s with %s", n.Topology, n.Routing)
	}
	return nil
}

func (s setting) parse(text string) error {
	switch s.value.Kind() {
	case reflect.Bool:
		truth, err := strconv.ParseBool(text)
		if err != nil {
			return fmt.Errorf("%s is %q; it must be true or false", s.key, text)
		}
		s.value.SetBool(truth)
	case reflect.String:
		s.value.SetString(strings.Trim(text, `"'`))
	case reflect.Float64:
		number, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return s.outOfRange(strconv.Quote(text))
		}
		s.value.SetFloat(number)
	default:
		number, err := strconv.ParseFloat(text, 64) // so that 1e6 is a count too
		if low, high := s.bounds(); err != nil || number != math.Trunc(number) || number < low || number > high {
			return s.outOfRange(strconv.Quote(text))
		}
		s.value.SetInt(int64(number))
	}
	return nil
}

// choices returns the names that a setting can take, or nil if it takes something else.
func (s setting) choices(own Names) []string {
	if list, ok := s.tag.Lookup("choices"); ok {
		return append(strings.Split(list, ","), own[s.key]...)
	}
	return nil
}

func (s setting) check(own Names) error {
	if choices := s.choices(own); choices != nil && !slices.Contains(choices, s.value.String()) {
		return fmt.Errorf("%s cannot be %q%s", s.key, s.value, suggest.Hint(s.value.String(), choices))
	}
	if extra, ok := reflect.TypeAssert[ExtraCycles](s.value); ok {
		_, err := extra.ByName()
		return err
	}
	if _, ok := s.tag.Lookup("range"); ok {
		number := s.value.Convert(reflect.TypeFor[float64]()).Float()
		if low, high := s.bounds(); math.IsNaN(number) || number < low || number > high {
			return s.outOfRange(fmt.Sprint(s.value))
		}
	}
	return nil
}

func (s setting) bounds() (low, high float64) {
	_, _ = fmt.Sscanf(s.tag.Get("range"), "%g,%g", &low, &high) // a bad tag fails every test
	return low, high
}

func (s setting) outOfRange(got string) error {
	kind := "a whole number"
	if s.value.CanFloat() {
		kind = "a number"
	}
	return fmt.Errorf("%s is %s; it must be %s from %s", s.key, got, kind, strings.Replace(s.tag.Get("range"), ",", " to ", 1))
}
