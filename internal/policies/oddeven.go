package policies

import (
	"errors"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/policy"
)

// oddEven is adaptive routing by Chiu's odd-even turn model (2000). A message that is going east
// may not turn north or south in an even column, and none may turn west in an odd column. So no
// circle of messages can wait on one another. Of two ways that are allowed it takes the less crowded.
type oddEven struct{}

func newOddEven(chip policy.Chip) (policy.Routing, error) {
	if chip.Config.Network.Topology == configs.Torus {
		return nil, errors.New("it could deadlock on a torus; use yx or xy")
	}
	return oddEven{}, nil
}

func (oddEven) Route(r *policy.Route) mesh.Directions {
	vertical := r.Nearer & (mesh.North | mesh.South)
	if vertical == 0 || vertical == r.Nearer {
		return r.Nearer
	}
	allowed, odd := r.Nearer, r.Here.X%2 == 1
	if r.Nearer&mesh.West != 0 {
		if odd { // having gone north or south here, it could not turn west again
			allowed = mesh.West
		}
		return lessCrowded(r, allowed)
	}
	if !odd && r.Here.X != r.Source.X {
		allowed &^= vertical
	}
	if r.Destination.X%2 == 0 && r.Destination.X == r.Here.X+1 { // it could not turn in the next column
		allowed &^= mesh.East
	}
	return lessCrowded(r, allowed)
}

// lessCrowded counts one more message to the west and east, which takes new edges away from the rows that they all enter by.
func lessCrowded(r *policy.Route, allowed mesh.Directions) mesh.Directions {
	const west, east = 0, 2
	weighted := policy.Route{Waiting: r.Waiting}
	weighted.Waiting[west]++
	weighted.Waiting[east]++
	return weighted.LeastWaiting(allowed)
}
