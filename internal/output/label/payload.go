package label

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/sim"
)

// Payload describes what a message or a diffusion carries: fields by name, addresses
// as their objects, actions by name, and nothing for what takes no room.
func (l *Labels) Payload(work *sim.Work) string {
	payload := work.Payload()
	if payload.Kind() == reflect.Struct && !isAction(payload.Type()) {
		return l.fields(payload, shownFields(payload.Type()))
	}
	return l.value(payload)
}

func (l *Labels) value(v reflect.Value) string {
	switch t := v.Type(); {
	case t.Size() == 0:
		return ""
	case t == reflect.TypeFor[action.Address]():
		return l.Object(action.Address(v.Uint()))
	case isAction(t):
		if opcode, actions := v.Field(0).Uint(), l.machine.Actions(); opcode != 0 && int(cell.Kind(opcode)) < len(actions) {
			return actions[cell.Kind(opcode)].Name
		}
		return "none"
	case t.Kind() == reflect.Struct:
		fields := shownFields(t)
		if len(fields) == 1 { // the name of the outer field says enough
			return l.value(v.FieldByIndex(fields[0].Index))
		}
		return "{" + l.fields(v, fields) + "}"
	case t.Kind() == reflect.Array:
		items := make([]string, v.Len())
		for i := range items {
			items[i] = l.value(v.Index(i))
		}
		return "[" + strings.Join(items, ", ") + "]"
	case v.CanInt(): // numbers are shown bare, because an application's String method might touch the chip
		return fmt.Sprint(v.Int())
	case v.CanUint():
		return fmt.Sprint(v.Uint())
	case t.Kind() == reflect.Float32:
		return fmt.Sprint(float32(v.Float()))
	case v.CanFloat():
		return fmt.Sprint(v.Float())
	}
	return fmt.Sprint(v)
}

func (l *Labels) fields(v reflect.Value, fields []reflect.StructField) string {
	texts := make([]string, len(fields))
	for i, field := range fields {
		texts[i] = field.Name + ": " + l.value(v.FieldByIndex(field.Index))
	}
	return strings.Join(texts, ", ")
}

func shownFields(t reflect.Type) (fields []reflect.StructField) {
	for field := range t.Fields() {
		if field.Type.Size() > 0 && field.Name != "_" {
			fields = append(fields, field)
		}
	}
	return fields
}

// isAction reports whether t is an [action.Action], of any payload.
func isAction(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() == 1 && t.Field(0).Type == reflect.TypeFor[cell.Opcode]()
}
