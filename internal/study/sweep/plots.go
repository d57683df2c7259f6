package sweep

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ccasim/ccasim/internal/output/chart"
)

// What one chart can show and still be read.
const (
	mostSeries     = 7  // with colours of their own
	mostGroups     = 16 // of bars
	mostLabels     = 12 // on points
	longestTag     = 32 // characters in a point's label
	longestBarName = 56 // in two lines, beside bars that lie sideways
)

// quantity is a measure as plots name it.
type quantity struct {
	key, name, unit string
	remark          string // for the subtitle
	moreIsBetter    bool
}

func timeQuantity() quantity   { return quantity{key: timeUS, name: "Time", unit: "µs"} }
func energyQuantity() quantity { return quantity{key: energy, name: "Energy", unit: "µJ"} }

func (s *Sweep) speedupQuantity() quantity {
	return quantity{key: speedup, name: "Speed-up", remark: "against " + s.baselineName(), moreIsBetter: true}
}

// badness is a logarithm that is lower for a better value.
func (q quantity) badness(value float64) float64 {
	if q.moreIsBetter {
		return -math.Log(value)
	}
	return math.Log(value)
}

// axis is logarithmic if the workloads are too unlike for a linear one.
func (q quantity) axis(loads []workload) chart.Axis {
	low, high := math.Inf(1), 0.0
	for _, load := range loads {
		for _, a := range load.points {
			if of, known := a.of[q.key]; known {
				low, high = min(low, of.Mean), max(high, of.Mean)
			}
		}
	}
	return chart.Axis{Label: q.name, Unit: q.unit, Tight: true, Log: low > 0 && high > 20*low}
}

// plots returns the charts by file name.
func (s *Sweep) plots(loads []workload) map[string]chart.Chart {
	if len(loads) == 0 {
		return nil
	}
	plots := map[string]chart.Chart{
		"time":   s.bars(loads, timeQuantity()),
		"energy": s.bars(loads, energyQuantity()),
	}
	design := s.designAxes()
	if s.baseline != nil && design != nil {
		plots["speedup"] = s.bars(loads, s.speedupQuantity())
	}
	if len(loads) == 1 {
		plots["time-energy"] = s.tradeOff(loads[0])
	} else {
		plots["time-energy"] = s.overview(loads)
		for i, load := range loads {
			if len(load.points) > mostLabels && i < mostGroups {
				plots[fmt.Sprintf("time-energy-%d", i+1)] = s.tradeOff(load)
			}
		}
	}
	if len(design) > 1 || len(loads[0].points) > mostGroups {
		for _, i := range design {
			plots["time-by-"+fileSafe(s.axes[i].column())] = s.effect(loads, i)
		}
	}
	if latency, ok := s.latencyByRate(loads); ok {
		plots["latency-by-rate"] = latency
	}
	return plots
}

func fileSafe(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '-'
	}, name)
}

// subtitle says what the values are, after any remarks.
func (s *Sweep) subtitle(remarks ...string) string {
	seeds := s.axis(keySeed).Values
	over := "seed " + seeds[0]
	if len(seeds) > 1 {
		over = fmt.Sprintf("means over %d seeds", len(seeds))
	}
	if s.failures > 0 {
		over += fmt.Sprintf("; failed runs left out: %d", s.failures)
	}
	return strings.Join(slices.DeleteFunc(append(remarks, over), func(r string) bool { return r == "" }), "; ")
}

// tag labels a point by its design or, if that needs more characters than there is room for, by its row in summary.csv.
func (s *Sweep) tag(a average, room int) (text string, numbered bool) {
	design := s.designAxes()
	longest := 0
	for _, i := range design {
		label := slices.MaxFunc(s.axes[i].Values, func(a, b string) int { return len(a) - len(b) })
		longest += len(s.axes[i].label(label)) + len(", ")
	}
	if len(design) > 1 && longest > room+len(", ") {
		return "#" + strconv.Itoa(a.number), true
	}
	return s.designName(a.point, design), false
}

func (s *Sweep) tagRemark(load workload, room int) string {
	if _, numbered := s.tag(load.points[0], room); numbered {
		return "# is the point in " + summaryFile
	}
	return ""
}

// generatedRemark says that some graphs are stand-ins, for a chart with too many names to show them all.
func (s *Sweep) generatedRemark(loads []workload) string {
	if len(loads) > mostSeries && s.StandIns() != nil {
		return "includes generated stand-ins"
	}
	return ""
}
