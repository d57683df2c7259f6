//go:build !(amd64 || arm64) || purego

package mesh

func vectorKernels() []Kernel { return nil }

// newVectorKernel is never reached where there are no vector kernels.
func newVectorKernel(b *Band) kernel { return newPortableKernel(b) }
