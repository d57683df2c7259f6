package cell

import (
	"fmt"
	"hash/crc32"
	"reflect"
)

const (
	kindBits = 8
	// MaxKinds is the most actions that a chip can have, and the most diffusions.
	MaxKinds = 1 << kindBits
)

// Kind numbers the actions of a chip, and apart from them its diffusions.
type Kind uint8

// Opcode is a kind below a check byte, made from the name and the payload's type. The
// byte is never 0. It tells registered code from a zero value or another chip's.
type Opcode uint16

func (o Opcode) kind() Kind { return Kind(o) }

// Handler takes the step of each message in turn, after [Runner.Begin]. They are all of one kind.
type Handler func(*Runner, []Message)

// Code is an action or a diffusion.
type Code struct {
	Name    string
	Payload reflect.Type
	// Run is an action's handler. For a diffusion it tests and then sends.
	Run Handler
	// Prune only tests a diffusion, and then calls [Runner.EndPrune]. It is nil if there is no test.
	Prune Handler

	branch Branch // that the predicate or the test is to the predictor
}

// codeTable is a chip's actions, or its diffusions.
type codeTable struct {
	list    []Code
	opcodes [MaxKinds]Opcode
}

func newCodeTable() codeTable {
	return codeTable{opcodes: [MaxKinds]Opcode{0: 1}} // so that even an empty table lacks the zero opcode
}

func (t *codeTable) has(o Opcode) bool { return t.opcodes[o.kind()] == o }

// AddAction registers a kind of action.
func (m *Machine) AddAction(code Code) Opcode {
	if extra, run := int64(m.spec.ExtraCycles[code.Name]), code.Run; extra > 0 {
		code.Run = func(r *Runner, actions []Message) {
			run(r, actions)
			for i := range actions {
				r.states[r.cellOf(actions[i].to)].busy += extra
			}
		}
	}
	return m.register(&m.actions, code)
}

// AddDiffusion registers a kind of diffusion.
func (m *Machine) AddDiffusion(code Code) Opcode { return m.register(&m.diffusions, code) }

func (m *Machine) register(t *codeTable, code Code) Opcode {
	m.MustRest("registering code")
	kind := len(t.list)
	if kind == MaxKinds {
		panic(fmt.Errorf("a chip has at most %d kinds of action, and as many of diffusion", kind))
	}
	check := 1 + crc32.ChecksumIEEE(fmt.Append(nil, code.Name, code.Payload))%255
	code.branch = m.AddBranch()
	t.list, t.opcodes[kind] = append(t.list, code), Opcode(check<<kindBits)|Opcode(kind)
	return t.opcodes[kind]
}

// Actions returns the actions by kind. The caller must not change them.
func (m *Machine) Actions() []Code { return m.actions.list }

// Diffusions returns the diffusions by kind. The caller must not change them.
func (m *Machine) Diffusions() []Code { return m.diffusions.list }

// unregistered describes an action or a diffusion whose opcode is not in the chip's table.
func unregistered(what string, o Opcode) string {
	if o == 0 {
		return what + " that was declared but never assigned"
	}
	return what + " that was registered on another chip"
}
