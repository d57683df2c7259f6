package traces_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/ccasim/ccasim/traces"
)

// A message crosses a chip of 3×1 cells. In a real run, fill is the chip's States method.
func Example() {
	var file bytes.Buffer
	writer, err := traces.NewWriter(&file, traces.Header{Width: 3, Height: 1, Title: "one message"}, 1)
	if err != nil {
		log.Fatal(err)
	}
	for cycle := range 3 {
		writer.Record(1, func(states []traces.State) {
			clear(states)
			states[3+cycle] = traces.Communicating // the top IO row comes first
		})
	}
	if err := writer.Close(); err != nil {
		log.Fatal(err)
	}

	reader, err := traces.NewReader(&file)
	if err != nil {
		log.Fatal(err)
	}
	for {
		sample, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d %d\n", sample.Cycle, sample.States[3:6])
	}
	// Output:
	// 0 [1 0 0]
	// 1 [0 1 0]
	// 2 [0 0 1]
}

func ExampleAnimate() {
	file, err := os.Open("testdata/format1.trace")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	reader, err := traces.NewReader(file)
	if err != nil {
		log.Fatal(err)
	}
	animation, err := traces.Animate(context.Background(), reader, traces.AnimationOptions{From: 6, To: 30, Stride: 12})
	if err != nil {
		log.Fatal(err)
	}
	var gif bytes.Buffer
	if err := animation.WriteGIF(context.Background(), &gif); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s of cycles %v\n", gif.Next(6), animation.Cycles())
	// Output: GIF89a of cycles [6 18 30]
}
