package chart

import (
	"bytes"

	"github.com/klauspost/compress/zlib"
)

// deflater compresses one stream after another with the same tables, which take longer to make than to use.
type deflater struct {
	writer *zlib.Writer
	packed bytes.Buffer
}

// deflate returns a zlib stream, which is valid until its next call.
func (d *deflater) deflate(content []byte) []byte {
	d.packed.Reset()
	if d.writer == nil {
		d.writer, _ = zlib.NewWriterLevel(&d.packed, zlib.BestSpeed) // only a level can be wrong
	}
	d.writer.Reset(&d.packed)
	_, _ = d.writer.Write(content) // a buffer takes all
	_ = d.writer.Close()
	return d.packed.Bytes()
}
