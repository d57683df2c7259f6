// Command generator writes the vector kernels of package mesh. Run it with "go generate
// ./mesh". It is a module of its own so that users need not fetch avo.
//
// kernel.go, route.go, latch.go and core.go describe one cycle of one vector of cells, using
// the operations of ops.go. avx2.go and avx512.go turn those into instructions. The terms
// (control byte, header, plane, output request) are explained in mesh/flit.go and
// mesh/latches.go.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

func main() {
	out := flag.String("o", "kernel_amd64.s", "the file to write")
	flag.Parse()
	assembly, err := generate()
	if err == nil {
		err = os.WriteFile(*out, assembly, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func generate() ([]byte, error) {
	asm := build.NewContext()
	asm.ConstraintExpr("!purego")
	for _, set := range []instructionSet{avx2{asm}, avx512{asm}} {
		for _, general := range []bool{false, true} {
			newKernel(asm, set, general).function()
		}
	}
	file, err := asm.Result()
	if err != nil {
		return nil, err
	}
	correctInputs(file)
	if err := pass.Compile.Execute(file); err != nil {
		return nil, err
	}
	dropIdleMoves(file)
	file.Includes = append(file.Includes, "go_asm.h") // the offsets of the Go structs' fields
	assembly, err := printer.NewGoAsm(printer.Config{Name: "mesh/internal/generator"}).Print(file)
	if err != nil {
		return nil, err
	}
	// avo would use these rather than fail, and only AVX-512 has them.
	if register := regexp.MustCompile(`\bY(1[6-9]|[23]\d)\b`).Find(assembly); register != nil {
		return nil, fmt.Errorf("an AVX2 kernel is out of registers: it uses %s", register)
	}
	return assembly, nil
}

// correctInputs tells avo's register allocator that a blend does not read its destination, and
// that the xor of a register with itself reads nothing. avo assumes that they do.
func correctInputs(file *ir.File) {
	for _, function := range file.Functions() {
		for _, in := range function.Instructions() {
			switch {
			case in.Opcode == "VPBLENDMB":
				in.Inputs = in.Operands[:len(in.Operands)-1]
			case in.Opcode == "VPXORD" && in.Operands[0] == in.Operands[1]:
				in.Inputs = nil
			}
		}
	}
}

// dropIdleMoves removes the moves whose source and destination were given the same register.
func dropIdleMoves(file *ir.File) {
	for _, function := range file.Functions() {
		function.Nodes = slices.DeleteFunc(function.Nodes, func(node ir.Node) bool {
			in, ok := node.(*ir.Instruction)
			return ok && strings.HasPrefix(in.Opcode, "VMOVDQU") && len(in.Operands) == 2 && in.Operands[0].Asm() == in.Operands[1].Asm()
		})
	}
}
