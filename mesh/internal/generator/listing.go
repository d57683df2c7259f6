package main

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/reg"
)

// listing is arm64 assembly whose registers are still virtual. It does for arm64 what avo does
// for amd64: it allocates the registers and prints the text.
type listing struct {
	*reg.Collection
	lines  []line
	labels map[string]int // the lines of the labels that this function has placed so far
	loops  []span
}

// line is one instruction, label or directive.
type line struct {
	registers []reg.Register             // a register that the line defines is the last
	text      func(numbers []int) string // given the numbers that those were allocated
}

// span is a range of lines, with both ends.
type span struct{ first, last int }

func newListing() *listing {
	return &listing{Collection: reg.NewCollection(), labels: map[string]int{}}
}

func (l *listing) add(text func(numbers []int) string, registers ...reg.Register) {
	l.lines = append(l.lines, line{registers, text})
}

func (l *listing) directive(format, name string) {
	l.add(func([]int) string { return fmt.Sprintf(format+"\n", name) })
}

// emit adds an instruction. Its format has a %d for each register.
func (l *listing) emit(format string, registers ...reg.Register) {
	l.add(func(numbers []int) string { return instruction(format, numbers...) }, registers...)
}

// define is emit for an instruction whose last operand is a new register, which it returns.
func (l *listing) define(to reg.Register, format string, from ...reg.Register) reg.Register {
	l.emit(format, append(from, to)...)
	return to
}

func instruction(format string, numbers ...int) string {
	operands := make([]any, len(numbers))
	for i, number := range numbers {
		operands[i] = number
	}
	return "\t" + fmt.Sprintf(format, operands...) + "\n"
}

func (l *listing) place(label string) {
	l.labels[label] = len(l.lines)
	l.directive("\n%s:", label)
}

func (l *listing) branch(format, label string, registers ...reg.Register) {
	if first, backward := l.labels[label]; backward {
		l.loops = append(l.loops, span{first, len(l.lines)})
	}
	l.emit(format+" "+label, registers...)
}

// lifetimes returns the lines over which each virtual register holds a value. That is from its
// first mention to its last, and to the end of any loop that it enters from outside.
func (l *listing) lifetimes() map[reg.ID]span {
	lives := map[reg.ID]span{}
	for i, line := range l.lines {
		for _, r := range line.registers {
			life, seen := lives[r.ID()]
			if !seen {
				life.first = i
			}
			lives[r.ID()] = span{life.first, i}
		}
	}
	for id, life := range lives {
		for _, loop := range l.loops {
			if life.first < loop.first && loop.first <= life.last {
				life.last = max(life.last, loop.last)
			}
		}
		lives[id] = life
	}
	return lives
}

// print allocates the registers by linear scan, and returns the text. It never spills.
func (l *listing) print() ([]byte, error) {
	const general, vector = 27, 32 // the later general registers are the assembler's and the runtime's
	var (
		text      bytes.Buffer
		lives     = l.lifetimes()
		allocated = map[reg.ID]int{}
		lastUse   = map[reg.Kind][]int{reg.KindGP: make([]int, general), reg.KindVector: make([]int, vector)}
	)
	lastUse[reg.KindGP][18] = len(l.lines) // the platform's
	for i, line := range l.lines {
		var numbers []int
		for _, r := range line.registers {
			if bank := lastUse[r.Kind()]; lives[r.ID()].first == i {
				// The register of an operand that dies here is best, since a select or a move then needs no copy.
				number := slices.Index(bank, i)
				if number < 0 {
					number = slices.IndexFunc(bank, func(last int) bool { return last < i })
				}
				if number < 0 {
					return nil, fmt.Errorf("an arm64 kernel is out of registers after:\n%s", text.Bytes()[max(text.Len()-1000, 0):])
				}
				allocated[r.ID()], bank[number] = number, lives[r.ID()].last
			}
			numbers = append(numbers, allocated[r.ID()])
		}
		text.WriteString(line.text(numbers))
	}
	return text.Bytes(), nil
}
