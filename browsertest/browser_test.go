package browsertest

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "browsertest")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	build := exec.Command("go", "build", "-o", folder, "./cmd/ccasim")
	build.Dir = ".."
	if output, err := build.CombinedOutput(); err != nil {
		log.Panicf("%v\n%s", err, output)
	}
	if err := os.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH")); err != nil {
		log.Panic(err)
	}
	m.Run()
}

// simulate returns the folder that a run wrote.
func simulate(t *testing.T, args ...string) string {
	t.Helper()
	folder := t.TempDir()
	output, err := exec.Command("ccasim", append(args, "-out", folder, "-data", t.TempDir())...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return folder
}

// page is a report open in a browser of its own.
type page struct {
	*testing.T
	ctx context.Context
}

// open copies the report away from its folder first, since it must need nothing beside it.
// The test fails if the page throws, logs an error or asks for any other file.
func open(t *testing.T, folder string) page {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.Rename(filepath.Join(folder, "report.html"), path); err != nil {
		t.Fatal(err)
	}
	address := (&url.URL{Scheme: "file", Path: path}).String()
	p := page{t, startBrowser(t)}

	var mutex sync.Mutex
	var faults []string
	err := chromedp.Listen(p.ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, e.ExceptionDetails.Exception.Description)
		case *cdplog.EventEntryAdded:
			faults = append(faults, e.Entry.Text)
		case *network.EventRequestWillBeSent:
			if e.Request.URL != address && !strings.HasPrefix(e.Request.URL, "data:") {
				faults = append(faults, "a request for "+e.Request.URL)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		mutex.Lock()
		defer mutex.Unlock()
		if len(faults) > 0 {
			t.Errorf("the page had faults: %q", faults)
		}
	})
	p.do(chromedp.EmulateViewport(1200, 900), chromedp.Navigate(address))
	if shots := os.Getenv("SCREENSHOTS"); shots != "" {
		name := strings.ReplaceAll(t.Name(), "/", "-") + ".png"
		if err := os.WriteFile(filepath.Join(shots, name), run(p, chromedp.FullScreenshot(100)), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func startBrowser(t *testing.T) context.Context {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium will not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

func run[T any](p page, action chromedp.Action[T]) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, action)
	if err != nil {
		p.Fatal(err)
	}
	return value
}

func (p page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	run(p, chromedp.Steps(steps...))
}

func (p page) text(selector string) string {
	p.Helper()
	return run(p, chromedp.Evaluate[string](fmt.Sprintf("document.querySelector(%q).textContent", selector)))
}

func (p page) count(selector string) int {
	p.Helper()
	return run(p, chromedp.Evaluate[int](fmt.Sprintf("document.querySelectorAll(%q).length", selector)))
}

// point scrolls to an element, and returns the place that is the given shares across and down it.
func (p page) point(selector string, across, down float64) (x, y float64) {
	p.Helper()
	box := run(p, chromedp.Evaluate[struct{ X, Y, Width, Height float64 }](fmt.Sprintf(`{
		const element = document.querySelector(%q);
		element.scrollIntoView({block: "center"});
		const box = element.getBoundingClientRect();
		({X: box.x, Y: box.y, Width: box.width, Height: box.height})
	}`, selector)))
	return box.X + across*box.Width, box.Y + down*box.Height
}

func (p page) click(selector string, across float64) {
	p.Helper()
	p.do(chromedp.MouseClickXY(p.point(selector, across, 0.5)))
}

// hover returns the tip for a block of a canvas that has columns×rows of them.
func (p page) hover(selector string, column, row, columns, rows int) string {
	p.Helper()
	x, y := p.point(selector, (float64(column)+0.5)/float64(columns), (float64(row)+0.5)/float64(rows))
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	return p.text("#tip:not([hidden])")
}
