package mesh

// Repartition moves the boundaries between the bands, and keeps all that the network holds. It is
// given each band's first row, ascending from 0. Call it between cycles. Sites, bands, cores and quotas
// must then be asked for again. It is the fast engine's, and not for new code.
func (n *Network) Repartition(firstRows []int) {
	old := *n
	n.memory.used = nil
	n.layOut(firstRows)
	n.makeBands(newKernel)
	for y := -1; y <= n.height; y++ {
		for x, cells := 0, 0; x < n.width; x += cells {
			from, to := old.Site(x, y), n.Site(x, y)
			cells = min(n.width-x, int(lanes-max(from%lanes, to%lanes)))
			n.copyCells(to, &old, from, cells)
		}
	}
	for _, b := range n.bands {
		b.cycle = n.after(-1) // as if it had made the latches
		b.exportHalos()
	}
	n.memory.spare = old.memory.used
}

// copyCells copies consecutive cells, which lie in one block of each network.
func (n *Network) copyCells(to Site, old *Network, from Site, cells int) {
	block, lane := n.locate(to)
	oldBlock, oldLane := old.locate(from)
	copy(block.pruneQuota[lane:][:cells], oldBlock.pruneQuota[oldLane:])
	oldFields := oldBlock.wordFields()
	for i, field := range block.wordFields() {
		copy(field[lane:][:cells], oldFields[i][oldLane:])
	}
	if n.observe {
		copy(n.traffic[to:][:cells], old.traffic[from:])
	}

	band, oldBand := n.band(to), old.band(from)
	copyRegisters := func(origin, oldOrigin int) {
		for plane := range n.flitBytes {
			copy(band.planes[plane*band.planeBytes+origin+int(to):][:cells], oldBand.planes[plane*oldBand.planeBytes+oldOrigin+int(from):])
		}
	}
	copyRegisters(band.staging, oldBand.staging)
	for p := range ports {
		copyRegisters(band.prev(n.cycle)[p], oldBand.prev(n.cycle)[p])
	}
	band.kernel.copyBuffers(int(to-band.firstSite), oldBand.kernel, int(from-oldBand.firstSite), cells)
	band.wake(to)
}

func (b *block) wordFields() [5]*words {
	return [...]*words{&b.queueState, &b.busy, &b.throttleEnd, &b.hops, &b.throttled}
}
