package streaming

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math"

	"github.com/ccasim/ccasim/graph"
)

func graphInfo(app App, input *graph.Stream) GraphInfo {
	info := GraphInfo{
		Name: input.Name(), Source: NoSource, Vertices: input.Vertices(), Edges: len(input.Edges()),
		Deletions: input.Deletions(), Unmatched: input.Unmatched(), Window: input.Window(),
	}
	info.DeleteShare, info.DeleteLast, info.DeleteSeed = input.RandomDeletions()
	if !app.NoGraph {
		info.Source, info.Checksum = FromFile, checksum(input)
	}
	if input.Generated() {
		info.Source = Generated
	}
	return info
}

// checksum is part of the result format. It is a CRC because every run pays for it, and it need only catch accidents.
func checksum(input *graph.Stream) string {
	const chunk = 1 << 14
	sum, buffer := uint32(0), make([]byte, 0, chunk)
	add := func(word uint64) {
		if buffer = binary.LittleEndian.AppendUint64(buffer, word); len(buffer) == chunk {
			sum, buffer = crc32.Update(sum, crc32.IEEETable, buffer), buffer[:0]
		}
	}
	add(uint64(input.Vertices()))
	for k := range input.Increments() {
		start, end := input.Increment(k)
		add(uint64(end - start))
		for _, edge := range input.Edges()[start:end] {
			add(uint64(edge.From)<<32 | uint64(edge.To))
		}
		add(uint64(len(input.Deleted(k))))
		for _, edge := range input.Deleted(k) {
			add(uint64(edge))
		}
	}
	if input.Weighted() {
		for i := range input.Edges() {
			add(math.Float64bits(input.Weight(i)))
		}
	}
	return fmt.Sprintf("%08x", crc32.Update(sum, crc32.IEEETable, buffer))
}
