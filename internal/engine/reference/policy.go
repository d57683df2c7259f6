package reference

import (
	"cmp"
	"reflect"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/policy"
)

// This file shows the chip to the policies from outside, and holds them to their rules.

// policyCalls is the state of the calls to policies.
type policyCalls struct {
	calling     string // the name of the policy that is running, if one is
	question    policy.Route
	waiting     []policy.Message
	longestStop int // of any throttle
}

// violation is a policy's breach of its rules. It ends the cycle with a panic.
type violation struct{ error }

// guardedCycle runs a cycle, and returns the error of a policy that fails in it.
func (c *chip) guardedCycle() (err error) {
	defer func() {
		if c.calling == "" {
			return
		}
		cause := recover()
		if broken, ok := cause.(violation); ok {
			err = broken.error
		} else {
			err = engine.Panicked(c.calling, cause)
		}
	}()
	c.cycle()
	return nil
}

// askRoutes has the routing policy choose again for every waiting message, before any moves.
func (c *chip) askRoutes() {
	for id := range c.active.all() {
		t := &c.tiles[id]
		if t.isIO() {
			continue
		}
		for out := range topology.Port(topology.Sides) {
			t.waiting[out] = t.waitingToward(out)
		}
		for _, buffer := range t.inputs {
			for i := range buffer {
				c.askRoute(t, &buffer[i])
			}
		}
		if t.staging.message != nil {
			c.askRoute(t, &t.staging)
		}
	}
}

// waitingToward counts the messages from an output latch to the neighbour's input buffer.
func (t *tile) waitingToward(out topology.Port) (waiting int) {
	l := &t.links[out]
	if l.to == nil {
		return 0
	}
	if t.latched.Has(out) {
		waiting++
	}
	for _, f := range l.stages {
		if f.message != nil {
			waiting++
		}
	}
	return waiting + len(l.to.inputs[out.Opposite()])
}

func (c *chip) askRoute(t *tile, f *flit) {
	nearer, rule := c.headings.Nearer(t.at, f.destination()), &c.policies.Routing
	if nearer == 0 || t.isIO() {
		return
	}
	c.calling, c.question = rule.Name, policy.Route{
		Here: policy.Point(t.at), Source: policy.Point(f.source), Destination: policy.Point(f.destination()),
		Nearer: mesh.Directions(nearer), Waiting: t.waiting, Cycle: c.now,
	}
	if f.outputs = topology.Ports(rule.Policy.Route(&c.question)); f.outputs == 0 || f.outputs&^nearer != 0 {
		chosen := cmp.Or(f.outputs.String(), "no direction")
		panic(violation{rule.Blame("chose %s for a message at %v that is for %v; it must choose among {%v}", chosen, t.at, f.destination(), nearer)})
	}
	c.calling = ""
}

// askScheduler is given the step that the paper's scheduler takes, or its reason for taking none.
func (c *chip) askScheduler(t *tile, usual Step) Step {
	if usual == busy || t.isIO() {
		return usual
	}
	q, scheduler := t.queues, &c.policies.Scheduler
	core := policy.Core{Cell: t.id, Cycle: c.now, Actions: q.actions, Diffusions: q.diffusions, Outbox: q.outbox}
	steps := [...]struct {
		ours     Step
		theirs   policy.Step
		possible bool
	}{
		{Send, policy.Send, c.canSend(t)}, {Act, policy.Act, q.actions > 0},
		{Diffuse, policy.Diffuse, q.diffusions > 0}, {Prune, policy.Prune, q.diffusions > 0 && c.config.Core.Prune},
	}
	for _, s := range steps {
		if s.possible {
			core.Possible |= s.theirs
		}
		if s.ours == usual {
			core.Usual = s.theirs
		}
	}
	if core.Possible == 0 {
		return usual
	}
	c.calling = scheduler.Name
	chosen := scheduler.Policy.Choose(core)
	for _, s := range steps {
		if s.theirs == chosen && s.possible {
			c.calling = ""
			return s.ours
		}
	}
	if chosen != policy.Wait {
		panic(violation{scheduler.Blame("chose %v for the cell at %v; it must choose one of %v, or wait", chosen, t.at, core.Possible)})
	}
	c.calling = ""
	return c.whyNoStep(t)
}

func (c *chip) askThrottle(t *tile, refusals int) (pause int) {
	const longest = 100_000
	throttle := &c.policies.Throttle
	c.calling = throttle.Name
	pause = throttle.Policy.Pause(policy.Refusal{Cell: t.id, Cycle: c.now, Times: refusals, Outbox: t.queues.outbox})
	if pause < 0 || pause > longest {
		panic(violation{throttle.Blame("paused the cell at %v for %d cycles; a pause is from 0 to %d", t.at, pause, longest)})
	}
	c.calling, c.longestStop = "", max(c.longestStop, pause)
	return pause
}

// hookKeeps shows the hook a message that comes to an input buffer, and drops it if the hook says so.
func (c *chip) hookKeeps(t *tile, f flit) bool {
	if f.code == nil {
		return true
	}
	c.waiting = c.waiting[:0]
	for in := t.buffered; in != 0; in = in.Rest() {
		for _, other := range t.inputs[in.First()] {
			if other.code != nil {
				c.waiting = append(c.waiting, other.message)
			}
		}
	}
	c.calling = c.policies.Hook.Name
	keep := c.policies.Hook.Policy.Keep(t.id, f.message, c.waiting)
	c.calling = ""
	if c.hooked.Checks += int64(len(c.waiting)); !keep {
		c.hooked.Dropped++
		c.cores.drop(t.id, f.message)
		t.queues = c.cores.queues(t.id)
		c.recycle(f.message)
	}
	return keep
}

// Action implements [policy.Message].
func (m *message) Action() string { return m.code.Name }

// Object implements [policy.Message].
func (m *message) Object() action.Address { return action.Address(m.body.To()) }

// Payload implements [policy.Message].
func (m *message) Payload() reflect.Value { return m.body.PayloadAs(m.code.Payload) }
