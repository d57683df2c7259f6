package ccasim_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/testutil/compatibility"
)

func TestThePublicAPIKeepsItsPromises(t *testing.T) {
	exports, public := map[string]string{}, []string{}
	for _, line := range list(t, "-export", "-deps", "-f", "{{.ImportPath}}|{{.Name}}|{{.Export}}", ".") {
		fields := strings.Split(line, "|")
		exports[fields[0]] = fields[2]
		if _, ours := shortName(fields[0]); ours && isPublic(fields[0], fields[1]) {
			public = append(public, fields[0])
		}
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	var lines []string
	for _, path := range public {
		p, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				lines = append(lines, describe(object)...)
			}
		}
	}
	compatibility.Keep(t, "testdata/api.txt", lines)
}

// describe returns a line for each thing about an object that a program can rely on.
func describe(object types.Object) []string {
	name := object.Pkg().Name() + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, spell(object.Type()), object.Val())}
	case *types.TypeName:
		return describeType(name, object.Type())
	}
	return []string{name + " " + spell(object.Type())}
}

func describeType(name string, t types.Type) (lines []string) {
	switch shape := t.Underlying().(type) {
	case *types.Struct:
		lines = append(lines, "type "+spell(t)+" struct")
		for i := range shape.NumFields() {
			if field := shape.Field(i); field.Exported() {
				lines = append(lines, describeField(fmt.Sprintf("%s.%s %s", name, field.Name(), spell(field.Type())), shape.Tag(i))...)
			}
		}
	default: // an interface is one line, since a new method breaks those who implement it
		lines = append(lines, "type "+spell(t)+" "+spell(shape))
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, fmt.Sprintf("%s.%s %s", name, method.Obj().Name(), spell(method.Type())))
		}
	}
	return lines
}

// describeField gives each of a setting's choices a line of its own, since a release may add one.
func describeField(field, tag string) []string {
	choices := reflect.StructTag(tag).Get("choices")
	lines := []string{strings.TrimSpace(field + " " + strings.Replace(tag, ` choices:"`+choices+`"`, "", 1))}
	for _, choice := range strings.FieldsFunc(choices, func(r rune) bool { return r == ',' }) {
		lines = append(lines, field+" can be "+choice)
	}
	return lines
}

// spell writes a type without the names of a function's parameters, which may change.
func spell(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, (*types.Package).Name)
	}
	tuple := func(variables *types.Tuple) string {
		var parts []string
		for v := range variables.Variables() {
			parts = append(parts, spell(v.Type()))
		}
		return strings.Join(parts, ", ")
	}
	var generic, variadic string
	for parameter := range signature.TypeParams().TypeParams() {
		generic += fmt.Sprintf("[%s %s]", parameter, spell(parameter.Constraint()))
	}
	if signature.Variadic() {
		variadic = "..."
	}
	return fmt.Sprintf("func%s(%s%s) (%s)", generic, tuple(signature.Params()), variadic, tuple(signature.Results()))
}
