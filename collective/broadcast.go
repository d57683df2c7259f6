package collective

import "github.com/ccasim/ccasim/action"

// Broadcast takes a T to every cell of a tree. Two broadcasts may overtake one another.
type Broadcast[T any] struct {
	tree *Tree
	pass action.Action[T]
}

// NewBroadcast registers a broadcast as an action of the given name. The handler runs once at each of
// the tree's cells, whose own address is then the current object; it reaches the members by sending to
// [Tree.Members]. Passing it on is a diffusion, so a long series of broadcasts takes little memory.
func NewBroadcast[T any](tree *Tree, name string, handler func(c *action.Context, payload T)) *Broadcast[T] {
	b, r := &Broadcast[T]{tree: tree}, tree.chip.Registry()
	onward := action.NewDiffusion(r, name, nil, func(c *action.Context, payload T) {
		for _, cell := range tree.nodes.Of(c).cells {
			b.pass.Send(c, cell, payload)
		}
	})
	b.pass = action.New(r, name, func(c *action.Context, payload T) {
		if len(tree.enter(c).cells) > 0 {
			onward.Defer(c, payload)
		}
		handler(c, payload)
	})
	return b
}

// Send starts a broadcast, from any handler.
func (b *Broadcast[T]) Send(c *action.Context, payload T) { b.pass.Send(c, b.tree.Top(), payload) }

// Message returns the message with which the host starts a broadcast.
func (b *Broadcast[T]) Message(payload T) action.Message {
	return b.pass.Message(b.tree.Top(), payload)
}
