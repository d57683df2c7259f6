package configs_test

import (
	"fmt"
	"log"

	"github.com/ccasim/ccasim/configs"
)

func Example() {
	config, err := configs.Load("16x16.toml")
	if err != nil {
		log.Fatal(err)
	}
	config.Network.Topology = configs.Torus
	fmt.Println(config.Chip.Cells(), "cells:", config.Validate())
	fmt.Println(config.Set("network.bufer", "8"))
	// Output:
	// 256 cells: <nil>
	// unknown key "network.bufer"; did you mean "network.buffer"?
}
