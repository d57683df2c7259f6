package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

// generateAMD64 has avo allocate the registers and print the text.
func generateAMD64() ([]byte, error) {
	asm := build.NewContext()
	asm.ConstraintExpr("!purego")
	emitKernels(&avx2{x86: x86{asm: asm, newVector: asm.YMM}})
	emitKernels(&avx512{x86{asm: asm, newVector: asm.ZMM}})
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
