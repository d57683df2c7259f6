package lco_test

import (
	"fmt"
	"testing"

	"github.com/ccasim/ccasim/lco"
)

func ExampleGate() {
	var gate lco.Gate
	fmt.Println(gate.Signal()) // it overtook the message that arms the gate
	fmt.Println(gate.Arm(2))
	fmt.Println(gate.Signal())
	// Output:
	// false
	// false
	// true
}

func TestAGateFiresOnceWhereverItsArmingFalls(t *testing.T) {
	var gate lco.Gate // the same one throughout, so each round also re-arms it
	for signals := range 5 {
		for armAt := range signals + 1 {
			for event := range signals + 1 {
				happen := gate.Signal
				if event == armAt {
					happen = func() bool { return gate.Arm(signals) }
				}
				if fired := happen(); fired != (event == signals) {
					t.Fatalf("%d signals, armed after %d: event %d returned %v", signals, armAt, event, fired)
				}
			}
		}
	}
}

func TestAGateKeepsSpareSignalsForItsNextArming(t *testing.T) {
	var gate lco.Gate
	for range 3 {
		gate.Signal()
	}
	if !gate.Arm(2) || gate.Arm(2) || !gate.Signal() {
		t.Error("three signals and then one should fire a gate of two twice")
	}
}

func TestArmingAnArmedGatePanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	var gate lco.Gate
	gate.Arm(1)
	gate.Arm(1)
}
