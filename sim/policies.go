package sim

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/policy"
)

// blamePolicies adds, to the error of a chip that got stuck, the policies that may have caused it.
func (c *Chip) blamePolicies(err error) error {
	if names := c.policies.OnChip(); names != "" {
		return fmt.Errorf("with the policy %s: %w", names, err)
	}
	if c.options.Routing != nil {
		return fmt.Errorf("with the custom routing rule: %w", err)
	}
	return err
}

// checkExtraCycles refuses a name in core.extra_cycles that no action has.
func (c *Chip) checkExtraCycles() error {
	if c.config.Core.ExtraCycles == "" {
		return nil
	}
	extra, _ := c.config.Core.ExtraCycles.ByName() // New has checked it
	known := slices.Sorted(maps.Keys(c.Kinds()))
	for _, name := range slices.Sorted(maps.Keys(extra)) {
		if !slices.Contains(known, name) {
			return fmt.Errorf("core.extra_cycles: there is no action %q%s", name, suggest.Hint(name, known))
		}
	}
	return nil
}

// checkedAllocator returns the policy of alloc.policy, held to its rules, or nil if there is none.
func checkedAllocator(chosen engine.Chosen[policy.Allocator], cells int) func(cell int, random uint64) int {
	if !chosen.Set() {
		return nil
	}
	return func(from int, random uint64) (to int) {
		err := chosen.Guard(func() error {
			if to = chosen.Policy.Choose(from, random); to < 0 || to >= cells {
				return chosen.Blame("chose cell %d; the cells are numbered from 0 to %d", to, cells-1)
			}
			return nil
		})
		if err != nil {
			panic(err) // it is called in a handler, whose fault this becomes
		}
		return to
	}
}
