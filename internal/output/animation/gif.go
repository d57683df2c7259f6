package animation

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"image/color"
	"slices"
)

// This file writes the GIF89a container. Package image/gif wants every frame in
// memory at once, which is gigabytes for a long or large animation.

const (
	paletteBits = 5
	gifTrailer  = 0x3b
)

func appendPoint(b []byte, p image.Point) []byte {
	return binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(b, uint16(p.X)), uint16(p.Y))
}

// gifHeader starts a file that has one palette and loops for ever.
func gifHeader(size image.Point, colors color.Palette) []byte {
	const hasPalette, eightBitChannels = 0x80, 0x70
	b := append(appendPoint([]byte("GIF89a"), size), hasPalette|eightBitChannels|(paletteBits-1), white, 0)
	for _, c := range colors {
		red, green, blue, _ := c.RGBA()
		b = append(b, byte(red>>8), byte(green>>8), byte(blue>>8))
	}
	return append(b, "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"...)
}

// frameEncoder keeps its buffers from one frame to the next.
type frameEncoder struct {
	pixels     []uint8
	compressor lzw.Writer
	compressed bytes.Buffer
	out        []byte
}

// load copies a picture, and makes transparent the pixels that the last frame already shows. It does
// not do so within the rectangle noisy, where pixels change at random and that would make the file
// larger.
func (e *frameEncoder) load(picture *image.Paletted, shown []uint8, noisy image.Rectangle) {
	e.pixels = append(e.pixels[:0], picture.Pix...)
	for y := range len(shown) / picture.Stride {
		row, before := e.pixels[y*picture.Stride:][:picture.Stride], shown[y*picture.Stride:][:picture.Stride]
		if y < noisy.Min.Y || y >= noisy.Max.Y {
			clearUnchanged(row, before)
		} else {
			clearUnchanged(row[:noisy.Min.X], before[:noisy.Min.X])
			clearUnchanged(row[noisy.Max.X:], before[noisy.Max.X:])
		}
	}
}

func clearUnchanged(row, before []uint8) {
	if bytes.Equal(row, before) {
		clear(row) // transparent is 0
		return
	}
	for x, pixel := range row {
		if pixel == before[x] {
			row[x] = transparent
		}
	}
}

// compress leaves the frame in e.out.
func (e *frameEncoder) compress(size image.Point, delay int) error {
	const keepFrame, hasTransparent, longestBlock = 1 << 2, 1, 255
	e.compressed.Reset()
	e.compressor.Reset(&e.compressed, lzw.LSB, paletteBits)
	if _, err := e.compressor.Write(e.pixels); err != nil {
		return err
	}
	if err := e.compressor.Close(); err != nil {
		return err
	}
	out := append(e.out[:0], 0x21, 0xf9, 4, keepFrame|hasTransparent, byte(delay), byte(delay>>8), transparent, 0)
	out = append(appendPoint(appendPoint(append(out, 0x2c), image.Point{}), size), 0, paletteBits)
	for block := range slices.Chunk(e.compressed.Bytes(), longestBlock) {
		out = append(append(out, byte(len(block))), block...)
	}
	e.out = append(out, 0)
	return nil
}
