//go:build !purego

package mesh

import "golang.org/x/sys/cpu"

func vectorKernels() (kernels []Kernel) {
	if cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT {
		kernels = append(kernels, AVX2)
		if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VBMI2 {
			kernels = append(kernels, AVX512)
		}
	}
	return kernels
}

func stepAVX2(args *vectorArgs)
func stepAVX2General(args *vectorArgs)
func stepAVX512(args *vectorArgs)
func stepAVX512General(args *vectorArgs)

func (k Kernel) assembly() assembly {
	if k == AVX512 {
		return assembly{64, stepAVX512, stepAVX512General}
	}
	return assembly{32, stepAVX2, stepAVX2General}
}
