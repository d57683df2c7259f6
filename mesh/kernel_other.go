//go:build !amd64 || purego

package mesh

func vectorKernels() []Kernel { return nil }

// vectorMaker is never reached where there are no vector kernels.
func (n *Network) vectorMaker() func() kernel { return n.portableMaker() }
