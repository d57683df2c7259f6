//go:build !purego

package mesh

// vectorKernels tests nothing, because Go needs NEON on arm64.
func vectorKernels() []Kernel { return []Kernel{NEON} }

func stepNEON(args *vectorArgs)
func stepNEONGeneral(args *vectorArgs)

func (Kernel) assembly() assembly { return assembly{16, stepNEON, stepNEONGeneral} }
