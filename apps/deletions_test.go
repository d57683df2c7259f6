package apps_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

// updates reads increments such as "+0,1 +1,2:5 -0,1", where a weight follows the colon.
func updates(t *testing.T, name string, vertices int, increments ...string) *graph.Stream {
	t.Helper()
	parsed := make([][]graph.Update, len(increments))
	for k, text := range increments {
		for _, word := range strings.Fields(text) {
			u := graph.Update{Weight: 1, Delete: word[0] == '-'}
			if n, _ := fmt.Sscanf(word[1:], "%d,%d:%g", &u.From, &u.To, &u.Weight); n < 2 {
				t.Fatalf("%q is no update", word)
			}
			parsed[k] = append(parsed[k], u)
		}
	}
	stream, err := graph.NewUpdates(name, vertices, parsed)
	if err != nil {
		t.Fatal(err)
	}
	return stream
}

// hardStreams each have one of the traps of deleting.
func hardStreams(t *testing.T) []*graph.Stream {
	return []*graph.Stream{
		updates(t, "added and deleted at once", 4, "+0,1 +1,2 +2,0 -1,2 +2,3", "-0,3 +0,3 +1,2 -1,2 +1,2"),
		updates(t, "repeats", 3, "+0,1:1 +0,1:5 +0,1:3 +1,2 +2,0", "-0,1", "-0,1", "-0,1 -0,1"),
		updates(t, "the root cut off and joined again", 4, "+0,1 +1,2 +2,3 +3,1", "-0,1", "+0,3"),
		updates(t, "a cycle loses its way in", 5, "+0,1 +1,2 +2,3 +3,4 +4,2", "-1,2"),
		updates(t, "a component splits", 6, "+0,1 +1,2 +2,0 +2,3 +3,4 +4,5 +5,3", "-2,3", "-0,1 -2,0"),
		updates(t, "a graph that empties", 3, "+0,1 +1,2 +2,0 +0,0", "-0,1 -1,2 -2,0 -0,0", "", "+0,2 +2,1 +1,0"),
	}
}

func hardCases(t *testing.T, app streaming.App, chips int) (cases []parity.Case) {
	for i, stream := range hardStreams(t) {
		for chip := range chips {
			cases = append(cases, parity.Case{Stream: stream, Options: parity.RandomOptions(app, uint64(i*chips+chip))})
		}
	}
	return cases
}

func TestEveryApplicationSurvivesTheTrapsOfDeleting(t *testing.T) {
	t.Parallel()
	for _, app := range apps.All() {
		if !app.Deletes {
			continue
		}
		for _, c := range hardCases(t, app, 4) {
			c.Run(t, app)
		}
	}
}

func TestTheOldestCopyIsTheOneDeleted(t *testing.T) {
	c := parity.Case{Stream: hardStreams(t)[1], Options: streaming.Options{Config: configs.Default()}}
	answers, result := c.Run(t, appNamed(t, "sssp"))
	var got []string
	for _, answer := range answers {
		got = append(got, answer.Text(c.Stream, 1))
	}
	if want := []string{"1", "3", "3", "inf"}; !slices.Equal(got, want) {
		t.Errorf("the distances are %v, want %v", got, want)
	}
	if last := result.Increments[3]; last.Deleted != 1 || result.Graph.Deletions != 3 || result.Graph.Unmatched != 1 {
		t.Errorf("got %+v and %+v", last, result.Graph)
	}
}

func appNamed(t *testing.T, name string) streaming.App {
	t.Helper()
	i := slices.IndexFunc(apps.All(), func(app streaming.App) bool { return app.Name == name })
	if i < 0 {
		t.Fatalf("there is no application %q", name)
	}
	return apps.All()[i]
}

func TestAnApplicationThatCannotDeleteIsRefusedBeforeAnyWork(t *testing.T) {
	app := bfs.App()
	app.Deletes, app.New = false, func(*streaming.Job) (*streaming.Program, error) { return nil, errors.New("it was set up") }
	outcome, err := streaming.Run(t.Context(), app, hardStreams(t)[0], streaming.Options{Config: configs.Default()})
	if _, refused := errors.AsType[*streaming.InputError](err); !refused || outcome != nil || !strings.Contains(err.Error(), "can only add") {
		t.Errorf("got %v", err)
	}
}

func TestARepairTouchesOnlyWhatTheDeletionAffects(t *testing.T) {
	// A path from 0 to 99, and an edge from 0 to 97 that holds up the last three levels.
	var path []string
	for v := range 99 {
		path = append(path, fmt.Sprintf("+%d,%d", v, v+1))
	}
	stream := updates(t, "path", 100, strings.Join(path, " ")+" +0,97 +50,10", "-50,10", "-0,97")
	_, result := parity.Case{Stream: stream, Options: streaming.Options{Config: configs.Default()}}.Run(t, bfs.App())
	// The first is delete, in-delete, and a retract and a repair that both fail.
	if harmless, harmful := result.Increments[1].Actions, result.Increments[2].Actions; harmless != 4 || harmful > 25 {
		t.Errorf("deleting an edge that gives no level takes %d actions, want 4; one that gives three takes %d", harmless, harmful)
	}
}
