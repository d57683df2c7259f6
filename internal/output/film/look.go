package film

import "image/color"

// ActiveNote goes wherever a share of active cells is shown, which is easily taken for the cores' use.
const ActiveNote = "An active cell holds a message or is busy; its core may be idle."

// Look is how a cell is shown. Congestion hides whatever else the cell is doing.
type Look uint8

// The looks. The first five have the values of the bits of a traces.State.
const (
	Idle Look = iota
	Communicating
	Computing
	Both
	Congested
	Looks = 5 // how many there are
)

// lookOf compares words, since on bytes the compiler would branch.
func lookOf[S ~uint8](state S) Look { return Look(min(uint32(state), uint32(Congested))) }

func (l Look) String() string {
	return [Looks]string{"idle", "communicating", "computing", "both", "congested"}[l]
}

// Color differs between looks in lightness or along blue and yellow, never by red and green alone.
func (l Look) Color() color.RGBA {
	return [Looks]color.RGBA{
		{0xec, 0xec, 0xec, 0xff},
		{0x7c, 0xc4, 0xf0, 0xff},
		{0xf2, 0xb7, 0x05, 0xff},
		{0x0b, 0x62, 0xa4, 0xff},
		{0xb8, 0x3a, 0x14, 0xff},
	}[l]
}

// IOLook is how an IO cell is shown. Its colours are its own, since the shares of the looks count only compute cells.
type IOLook uint8

// The looks of an IO cell.
const (
	IOIdle IOLook = iota
	Feeding
	Throttled
	IOLooks = 3 // how many there are
)

// OfIO returns how an IO cell with that look in a frame is shown.
func (l Look) OfIO() IOLook { return [Looks]IOLook{IOIdle, Feeding, Feeding, Feeding, Throttled}[l] }

func (l IOLook) String() string { return [IOLooks]string{"idle", "feeding", "throttled"}[l] }

// Color is like none of a compute cell's, unless the cell is idle.
func (l IOLook) Color() color.RGBA {
	return [IOLooks]color.RGBA{Idle.Color(), {0xc2, 0xa5, 0xcf, 0xff}, {0x40, 0x00, 0x4b, 0xff}}[l]
}
