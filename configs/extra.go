package configs

import (
	"fmt"
	"strconv"
	"strings"
)

// ExtraCycles adds cycles to actions by name, as in "visit=2,insert=1". It is text so that a [Config] can be compared.
type ExtraCycles string

// ByName returns the cycles of each action that is named.
func (e ExtraCycles) ByName() (map[string]int, error) {
	const most = 1_000_000
	cycles := map[string]int{}
	for item := range strings.SplitSeq(string(e), ",") {
		if strings.TrimSpace(item) == "" {
			continue
		}
		name, text, _ := strings.Cut(item, "=")
		name = strings.TrimSpace(name)
		extra, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || name == "" || extra < 0 || extra > most {
			return nil, fmt.Errorf("core.extra_cycles has %q; write each action as NAME=CYCLES, such as visit=2, with 0 to %d cycles", item, most)
		}
		if _, repeated := cycles[name]; repeated {
			return nil, fmt.Errorf("core.extra_cycles names %q twice", name)
		}
		cycles[name] = extra
	}
	return cycles, nil
}
