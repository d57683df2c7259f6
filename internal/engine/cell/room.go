package cell

import (
	"errors"
	"fmt"
	"math"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// ErrChipFull is the error of [Machine.CheckRoom].
var ErrChipFull = errors.New("the chip is out of memory")

// CheckRoom refuses objects that all the cells together could not hold, and that would be slow to try
// one by one. A smaller number is left to [Machine.Place], which names the cell.
func (m *Machine) CheckRoom(objects, bytes int) error {
	const many, kib = 1 << 20, 1024
	perCell := (objects + m.Cells() - 1) / m.Cells()
	if objects <= many || bytes <= 0 || int64(perCell) <= m.spec.MemoryBytes/int64(bytes) {
		return nil
	}
	return fmt.Errorf("%w: %s objects of %d bytes need %.0f KiB in each of its %s cells, and chip.memory_kib is %d",
		ErrChipFull, digits.Count(objects), bytes, math.Ceil(float64(perCell)*float64(bytes)/kib), digits.Count(m.Cells()), m.spec.MemoryBytes/kib)
}
