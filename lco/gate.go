package lco

// Gate is an and-gate: it fires when it has been armed and all the signals that
// it was armed for have come. Signals may come before it is armed, as messages
// can overtake one another. Once it has fired it can be armed again. The zero
// value is not armed.
type Gate struct {
	missing int32
	armed   bool
}

// Arm sets how many signals the gate needs, and reports whether it fires now.
func (g *Gate) Arm(signals int) (fired bool) {
	if g.armed {
		panic("lco: a gate was armed again before it fired")
	}
	g.armed = true
	g.missing += int32(signals)
	return g.fire()
}

// Signal counts one signal, and reports whether the gate fires.
func (g *Gate) Signal() (fired bool) {
	g.missing--
	return g.fire()
}

// fire keeps any signals beyond those needed for the next arming.
func (g *Gate) fire() bool {
	if !g.armed || g.missing > 0 {
		return false
	}
	g.armed = false
	return true
}
