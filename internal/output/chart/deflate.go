package chart

import (
	"bytes"
	"encoding/binary"

	"github.com/klauspost/compress/flate"
)

// deflater compresses one stream after another with the same tables, which take longer to make than to use.
type deflater struct {
	writer *flate.Writer
	packed bytes.Buffer
}

// deflate returns a zlib stream, which is valid until its next call.
func (d *deflater) deflate(content []byte) []byte {
	const header = "\x78\x01" // a window of 32 KiB, and the fastest level
	d.packed.Reset()
	d.packed.WriteString(header)
	if d.writer == nil {
		d.writer, _ = flate.NewWriter(&d.packed, flate.BestSpeed) // only a level can be wrong
	}
	d.writer.Reset(&d.packed)
	_, _ = d.writer.Write(content) // a buffer takes all
	_ = d.writer.Close()
	return binary.BigEndian.AppendUint32(d.packed.Bytes(), adler32(content))
}

// adler32 is zlib's checksum. Unlike package hash/adler32 it passes over runs of zeros, which are most of a picture.
func adler32(content []byte) uint32 {
	const modulus, chunkBytes, run = 65521, 1 << 16, 32 // 64-bit sums cannot overflow within a chunk
	sum, sumOfSums := uint64(1), uint64(0)
	for at := 0; at < len(content); at += run {
		if some := content[at:min(at+run, len(content))]; len(some) == run && allZero(some) {
			sumOfSums += run * sum
		} else {
			for _, b := range some {
				sum += uint64(b)
				sumOfSums += sum
			}
		}
		if at%chunkBytes == 0 {
			sum, sumOfSums = sum%modulus, sumOfSums%modulus
		}
	}
	return uint32(sumOfSums%modulus<<16 | sum%modulus)
}

// allZero takes 32 bytes.
func allZero(b []byte) bool {
	word := binary.LittleEndian
	return word.Uint64(b)|word.Uint64(b[8:])|word.Uint64(b[16:])|word.Uint64(b[24:]) == 0
}
