package chart

import (
	"bytes"
	"compress/zlib"
	"io"
	"math/rand/v2"
	"testing"
)

func TestZlibReadsWhatIsDeflated(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var mixed []byte
	for range 4000 {
		mixed = append(mixed, bytes.Repeat([]byte{byte(random.IntN(2) * random.IntN(256))}, random.IntN(100))...)
	}
	var d deflater
	for _, content := range [][]byte{{}, {7}, make([]byte, 33), mixed, bytes.Repeat([]byte{0xff}, 1<<20+1)} {
		reader, err := zlib.NewReader(bytes.NewReader(d.deflate(content)))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := io.ReadAll(reader); err != nil || !bytes.Equal(got, content) { // it checks the checksum
			t.Errorf("%d bytes came back as %d, with the error %v", len(content), len(got), err)
		}
	}
}
