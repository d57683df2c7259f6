package traffic

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/textio/columns"
	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// PairsPattern names the traffic of a table of [Pairs].
const PairsPattern = "pairs"

// rounding is by how much a sum of rates may pass 1. A table that was printed to six decimals can do so.
const rounding = 1e-4

// Pairs is a table of rates by source and destination, checked against a chip.
type Pairs struct {
	Notes []string // what the user should know of how the file was read

	name  string
	flows [][]flow  // by source, and then by destination
	sent  []float64 // by source: the sum of its rates
}

// flow is the messages from some source to one destination.
type flow struct {
	to   int
	rate float64
	upTo float64 // the sum of the source's rates, up to and with this one
}

// ReadPairs reads a table with the columns source, destination and rate.
func ReadPairs(path string, chip configs.Chip) (*Pairs, error) {
	text, err := textfile.Read(path, maxScheduleBytes)
	if err != nil {
		return nil, err
	}
	return parsePairs(path, string(text), chip)
}

func parsePairs(name, text string, chip configs.Chip) (*Pairs, error) {
	p := &Pairs{name: name, flows: make([][]flow, chip.Cells()), sent: make([]float64, chip.Cells())}
	text, p.Notes = textfile.AsUTF8(name, text)
	wanted := append(cellColumns(), columns.Column{"rate", "load"})
	lines := map[[2]int64]int{}
	err := columns.Read(name, text, wanted, func(row columns.Row) error {
		pair, err := readCells(row.Fields[:2], chip)
		if err != nil {
			return err
		}
		from, to := pair[0], pair[1]
		rate, err := readRate(row.Fields[2], row.Separator)
		switch {
		case err != nil:
			return err
		case lines[pair] != 0:
			return fmt.Errorf("the pair from %d to %d is on line %d too", from, to, lines[pair])
		case from == to && rate > 0:
			return fmt.Errorf("cell %d sends to itself, which does not use the network; leave the row out, or make its rate 0", from)
		case p.sent[from]+rate > 1+rounding:
			return fmt.Errorf("with this row the rates of cell %d come to %.6g; a cell sends at most one message a cycle", from, p.sent[from]+rate)
		}
		if lines[pair] = row.Line; rate > 0 {
			p.flows[from], p.sent[from] = append(p.flows[from], flow{to: int(to), rate: rate}), p.sent[from]+rate
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	p.accumulate()
	if !(p.meanRate() >= lowestRate) {
		return nil, fmt.Errorf("%s: there is no traffic; a row is a source cell, a destination cell and a rate above 0", name)
	}
	return p, nil
}

// readRate also takes a percentage, and a decimal comma where commas do not separate the fields.
func readRate(field string, separator rune) (float64, error) {
	text, percent := strings.CutSuffix(field, "%")
	if separator != ',' {
		text = strings.Replace(text, ",", ".", 1)
	}
	if text = strings.TrimSpace(text); percent {
		text += "e-2"
	}
	rate, err := strconv.ParseFloat(text, 64)
	if err != nil || !(rate >= 0 && rate <= 1) {
		return 0, fmt.Errorf("rate is %.40q; it must be a number from 0 to 1, in messages a cycle", field)
	}
	return rate, nil
}

// accumulate sums each source's rates in order of destination, so that the order of the rows changes nothing.
func (p *Pairs) accumulate() {
	for from, flows := range p.flows {
		slices.SortFunc(flows, func(a, b flow) int { return a.to - b.to })
		p.sent[from] = 0
		for i := range flows {
			p.sent[from] += flows[i].rate
			flows[i].upTo = p.sent[from]
		}
	}
}

// meanRate is the table's own load: the mean over the cells that send, without the noise of a sum's last digits.
func (p *Pairs) meanRate() float64 {
	var sum, senders float64
	for _, rate := range p.sent {
		if sum += rate; rate > 0 {
			senders++
		}
	}
	mean, _ := strconv.ParseFloat(strconv.FormatFloat(min(sum/senders, 1), 'g', 12, 64), 64)
	return mean
}

// scaledTo returns each cell's rate when the table is scaled to a mean rate.
func (p *Pairs) scaledTo(mean float64) func(cell int) float64 {
	scale := mean / p.meanRate()
	return func(cell int) float64 { return min(scale*p.sent[cell], 1) }
}

// checkScale refuses a mean rate that asks too much of the busiest cell.
func (p *Pairs) checkScale(mean float64) error {
	most := slices.Max(p.sent)
	if limit := p.meanRate() / most; mean > limit*(1+rounding) {
		return fmt.Errorf("at the rate %v cell %d of %s would send more than one message a cycle; the most that this table allows is %.5g",
			mean, slices.Index(p.sent, most), p.name, limit)
	}
	return nil
}

// pairs sends to one of a cell's destinations, in proportion to their rates.
func pairs(e *Experiment) (pattern, error) {
	p := e.Pairs
	if p == nil {
		return nil, errors.New("the pattern pairs needs a table; give -pairs FILE")
	}
	return func(from int, random *rand.Rand) int {
		flows := p.flows[from]
		if flows == nil {
			return from
		}
		i, _ := slices.BinarySearchFunc(flows, random.Float64()*p.sent[from], func(f flow, drawn float64) int { return cmp.Compare(f.upTo, drawn) })
		return flows[i].to
	}, nil
}
