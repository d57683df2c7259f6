// Package tomlfile reads a TOML file as a flat list of keys that know their
// lines, so that errors about a key can say where it is.
package tomlfile

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// sizeLimit is far above any configuration or plan.
const sizeLimit = 1 << 20

// Kind is the type of a Value.
type Kind string

// The kinds, named as an error message would name them.
const (
	String  Kind = "a string"
	Integer Kind = "a whole number"
	Float   Kind = "a number"
	Bool    Kind = "true or false"
	List    Kind = "a list"
	Other   Kind = "a date or table"
)

// Value is a TOML value. Text holds a scalar as it would be typed after -set.
type Value struct {
	Kind  Kind
	Text  string
	Items []Value
}

// Entry is one key, with its tables joined to it by dots.
type Entry struct {
	Key   string
	Value Value
	File  string
	Line  int
}

// Wrap prefixes err with the entry's file and line.
func (e Entry) Wrap(err error) error {
	return fmt.Errorf("%s:%d: %w", e.File, e.Line, err)
}

// Read parses the file at path, in any encoding that textfile accepts.
func Read(path string) ([]Entry, error) {
	text, err := textfile.Read(path, sizeLimit)
	if err != nil {
		return nil, err
	}
	// Keys and choices are ASCII, so a byte from another code page is in a comment, or fails later by name.
	return Parse(path, bytes.ToValidUTF8(text, []byte("\ufffd")))
}

// Parse returns the entries of text in file order. Errors name the file.
func Parse(file string, text []byte) ([]Entry, error) {
	var top map[string]toml.Primitive
	meta, err := toml.Decode(string(text), &top)
	if parseErr, ok := errors.AsType[toml.ParseError](err); ok {
		hint := ""
		if strings.HasPrefix(parseErr.Message, "expected value but found") {
			hint = "; text goes in double quotes"
		}
		return nil, fmt.Errorf("%s:%d: %s%s", file, parseErr.Position.Line, parseErr.Message, hint)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var entries []Entry
	decoded := tables{"": top}
	for _, key := range meta.Keys() {
		primitive, ok := decoded.find(&meta, key)
		if !ok || meta.Type(key...) == "Hash" {
			continue
		}
		entry := Entry{Key: strings.Join(key, "."), File: file}
		// The library reveals a key's line only in an error, so capture always returns one.
		err := meta.PrimitiveDecode(primitive, (*capture)(&entry.Value))
		if parseErr, ok := errors.AsType[toml.ParseError](err); ok {
			entry.Line = parseErr.Position.Line
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

// tables is those that have been decoded, by key. The file's own is at "".
type tables map[string]map[string]toml.Primitive

// find descends to key. It fails inside an array of tables, which has an entry of its own.
func (t tables) find(meta *toml.MetaData, key toml.Key) (toml.Primitive, bool) {
	parent := key[:len(key)-1]
	table, decoded := t[parent.String()]
	if !decoded {
		if primitive, ok := t.find(meta, parent); !ok || meta.PrimitiveDecode(primitive, &table) != nil {
			return toml.Primitive{}, false
		}
		t[parent.String()] = table
	}
	primitive, ok := table[key[len(key)-1]]
	return primitive, ok
}

type capture Value

// UnmarshalTOML implements toml.Unmarshaler.
func (c *capture) UnmarshalTOML(data any) error {
	*c = capture(convert(data))
	return errors.ErrUnsupported
}

func convert(data any) Value {
	switch v := data.(type) {
	case string:
		return Value{Kind: String, Text: v}
	case int64:
		return Value{Kind: Integer, Text: strconv.FormatInt(v, 10)}
	case float64:
		return Value{Kind: Float, Text: strconv.FormatFloat(v, 'g', -1, 64)}
	case bool:
		return Value{Kind: Bool, Text: strconv.FormatBool(v)}
	case []any:
		list := Value{Kind: List}
		for _, item := range v {
			list.Items = append(list.Items, convert(item))
		}
		return list
	}
	return Value{Kind: Other}
}
