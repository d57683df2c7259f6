package edgelist

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// IDs are the ids that an input gave its vertices, ascending.
type IDs struct {
	count int
	first int      // with neither list, the ids are first, first+1, …
	small []uint32 // numbers with gaps
	text  []string // names, or numbers that small cannot hold
	named bool
}

// Range returns count consecutive ids.
func Range(first, count int) IDs { return IDs{first: first, count: count} }

// SmallNumbers returns the given ascending ids.
func SmallNumbers(ids []uint32) IDs { return IDs{count: len(ids), small: ids} }

// Numbers returns whole numbers of any size, sorted by [CompareNumbers].
func Numbers(ids []string) IDs { return IDs{count: len(ids), text: ids} }

// Names returns ids that are text, sorted by their bytes.
func Names(ids []string) IDs { return IDs{count: len(ids), text: ids, named: true} }

// Len returns the number of vertices.
func (ids IDs) Len() int { return ids.count }

// Named reports whether the ids are names and not numbers.
func (ids IDs) Named() bool { return ids.named }

// ID returns the id of vertex v.
func (ids IDs) ID(v int) string {
	switch {
	case ids.text != nil:
		return ids.text[v]
	case ids.small != nil:
		return strconv.Itoa(int(ids.small[v]))
	}
	return strconv.Itoa(ids.first + v)
}

// Index returns the vertex that has the given id. Numbers match by value.
func (ids IDs) Index(id string) (v int, ok bool) {
	switch {
	case ids.named:
		return slices.BinarySearch(ids.text, id)
	case !IsInteger(id):
		return 0, false
	case ids.text != nil:
		return slices.BinarySearchFunc(ids.text, id, CompareNumbers)
	}
	number, err := strconv.ParseUint(id, 10, 32)
	if err != nil {
		return 0, false
	}
	if ids.small != nil {
		return slices.BinarySearch(ids.small, uint32(number))
	}
	v = int(number) - ids.first
	return v, v >= 0 && v < ids.count
}

// IsInteger reports whether text is decimal digits, after a minus sign or none.
func IsInteger(text string) bool {
	text = strings.TrimPrefix(text, "-")
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// CompareNumbers orders two texts that pass [IsInteger] by their values.
func CompareNumbers(a, b string) int {
	signA, a := signAndDigits(a)
	signB, b := signAndDigits(b)
	if signA != signB {
		return cmp.Compare(signA, signB)
	}
	return signA * cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

func signAndDigits(number string) (sign int, magnitude string) {
	switch magnitude = strings.TrimLeft(number, "-0"); {
	case magnitude == "":
		return 0, ""
	case number[0] == '-':
		return -1, magnitude
	}
	return 1, magnitude
}

// keep returns the ids of the given vertices, which ascend.
func (ids IDs) keep(vertices []uint32) IDs {
	kept := IDs{count: len(vertices), named: ids.named}
	for _, v := range vertices {
		switch {
		case ids.text != nil:
			kept.text = append(kept.text, ids.text[v])
		case ids.small != nil:
			kept.small = append(kept.small, ids.small[v])
		default:
			kept.small = append(kept.small, uint32(ids.first)+v)
		}
	}
	return kept
}
