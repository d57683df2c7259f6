package sweep

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/internal/textio/tomlfile"
)

// group is axes that move together: they take only the listed combinations of their values.
type group struct {
	Keys []string   `json:"keys"`
	Rows [][]string `json:"rows"` // each has a value for each key
}

// groupOf returns the group that has a key, or an empty one.
func groupOf(groups []group, key string) group {
	if i := slices.IndexFunc(groups, func(g group) bool { return slices.Contains(g.Keys, key) }); i >= 0 {
		return groups[i]
	}
	return group{}
}

// readTogether takes a list of keys, or a list of such lists.
func (p *Plan) readTogether(value tomlfile.Value) error {
	lists := value.Items
	if len(lists) == 0 || lists[0].Kind != tomlfile.List {
		lists = []tomlfile.Value{value}
	}
	for _, list := range lists {
		if len(list.Items) < 2 {
			return errors.New(`together takes two or more keys, as in ["chip.width", "chip.height"], or a list of such lists`)
		}
		var g group
		for _, name := range list.Items {
			a, err := p.axisNamed(name.Text)
			switch {
			case err != nil:
				return err
			case slices.Contains(g.Keys, a.Key) || groupOf(p.together, a.Key).Keys != nil:
				return fmt.Errorf("together names %s twice", a.column())
			case g.Keys == nil:
				g.Rows = make([][]string, len(a.Values))
			case len(a.Values) != len(g.Rows):
				return fmt.Errorf("%s and %s move together, so their lists must be equally long; they have %d and %d values",
					list.Items[0].Text, name.Text, len(g.Rows), len(a.Values))
			}
			g.Keys = append(g.Keys, a.Key)
			for i, value := range a.Values {
				g.Rows[i] = append(g.Rows[i], value)
			}
		}
		if row, found := firstRepeat(g.Rows, func(row []string) string { return fmt.Sprintf("%q", row) }); found {
			return fmt.Errorf("the lists that move together give %s twice", showList(row))
		}
		p.together = append(p.together, g)
	}
	return nil
}

// axisNamed finds an axis other than the seeds, by its key or by its name in tables.
func (p *Plan) axisNamed(name string) (axis, error) {
	if name == keySeed {
		return axis{}, errors.New("seed cannot be named here, since every point is run with every seed")
	}
	var names []string
	for _, a := range p.axes {
		if a.Key == name || a.column() == name {
			return a, nil
		}
		names = append(names, a.column())
	}
	return axis{}, fmt.Errorf("the plan gives no values for %q%s", name, suggest.Hint(name, names))
}

// dropRepeats leaves each axis its distinct values. Only one that moves with others may repeat any.
func (p *Plan) dropRepeats() error {
	for i, a := range p.axes {
		value, found := firstRepeat(a.Values, strings.Clone)
		if found && groupOf(p.together, a.Key).Keys == nil {
			return a.wrap(fmt.Errorf("%s lists %q twice", a.column(), value))
		}
		seen := map[string]bool{}
		p.axes[i].Values = slices.DeleteFunc(a.Values, func(value string) bool {
			repeated := seen[value]
			seen[value] = true
			return repeated
		})
	}
	return nil
}

func firstRepeat[T any](items []T, key func(T) string) (repeat T, found bool) {
	seen := map[string]bool{}
	for _, item := range items {
		if seen[key(item)] {
			return item, true
		}
		seen[key(item)] = true
	}
	return repeat, false
}

// choices returns the values that a point may take on its next axis.
func (s *Sweep) choices(p point) []string {
	next := s.axes[len(p.values)]
	g := groupOf(s.together, next.Key)
	if !p.takes(next) {
		return []string{""}
	} else if g.Keys == nil {
		return next.Values
	}
	rows := slices.Clone(g.Rows)
	for i, value := range p.values {
		if column := slices.Index(g.Keys, s.axes[i].Key); column >= 0 && p.takes(s.axes[i]) {
			rows = slices.DeleteFunc(rows, func(row []string) bool { return row[column] != value })
		}
	}
	column := slices.Index(g.Keys, next.Key)
	return slices.DeleteFunc(slices.Clone(next.Values), func(value string) bool {
		return !slices.ContainsFunc(rows, func(row []string) bool { return row[column] == value })
	})
}

// follows reports whether the first key of an axis's group decides its value, so that names can leave it out.
func (s *Sweep) follows(a axis) bool {
	g := groupOf(s.together, a.Key)
	return g.Keys != nil && g.Keys[0] != a.Key && len(s.axis(g.Keys[0]).Values) == len(g.Rows)
}
