// Command ccasim simulates graph algorithms on an AM-CCA chip. Run "ccasim help" for its use.
package main

import "github.com/ccasim/ccasim"

func main() {
	ccasim.Main()
}
