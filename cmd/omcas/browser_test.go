package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/omcas/omcas/testdata/testenv"
)

// patience is how long a test waits for something that should come at once. Only a failure takes that long.
const patience = 90 * time.Second

func startBrowser(t *testing.T) context.Context {
	if testing.Short() {
		t.Skip("the browser tests are not short")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Peer(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(patience))
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, cancel := chromedp.NewContext(allocator)
	t.Cleanup(cancel)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// A tab is a page with storage of its own. Its clicks, drags and keys are input events of the browser.
type tab struct {
	*testing.T
	ctx       context.Context
	downloads string
}

type pixel struct{ X, Y float64 }

func (p pixel) plus(x, y float64) pixel { return pixel{p.X + x, p.Y + y} }

// newTab fails the test if the page throws, or breaks its Content-Security-Policy.
func newTab(t *testing.T, chromium context.Context, viewport chromedp.Action[chromedp.Void]) *tab {
	ctx, cancel := chromedp.NewContext(chromium, chromedp.WithNewBrowserContext())
	b := &tab{t, ctx, t.TempDir()}
	var listening sync.WaitGroup
	t.Cleanup(func() {
		if t.Failed() {
			text, _ := chromedp.Run(ctx, chromedp.Evaluate[string]("document.body.innerText"))
			t.Logf("the page reads: %.3000s", strings.Join(strings.Fields(text), " "))
		}
		cancel()
		listening.Wait()
	})
	b.do(viewport)
	messages := chromedp.Console(ctx)
	listening.Go(func() {
		for m, err := range messages {
			if err == nil && (m.Type == chromedp.ConsoleException || strings.Contains(m.Text, "Content Security Policy")) {
				t.Errorf("the console says: %s (%s:%d)", m.Text, m.URL, m.Line+1)
			}
		}
	})
	_, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: b.downloads, BrowserContextID: chromedp.FromContext(ctx).BrowserContextID,
	})
	b.check(err)
	return b
}

func (b *tab) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	b.check(chromedp.Do(b.ctx, steps...))
}

// script fills in each %s with a value as JSON.
func script(format string, values ...any) string {
	encoded := make([]any, len(values))
	for i, value := range values {
		encoded[i], _ = json.Marshal(value)
	}
	return fmt.Sprintf(format, encoded...)
}

func evaluate[T any](b *tab, expression string) T {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	b.check(err)
	return value
}

func (b *tab) until(what string, holds func() bool) {
	b.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Fatalf("gave up waiting for %s", what)
		}
	}
}

// await waits until an expression is true.
func (b *tab) await(format string, values ...any) {
	b.Helper()
	expression := "Boolean(" + script(format, values...) + ")"
	b.until(expression, func() bool { return evaluate[bool](b, expression) })
}

const findElement = `[...document.querySelectorAll(%s)].find((e) => e.checkVisibility() && e.textContent.normalize('NFKC').includes(%s))`

// expect waits for a visible element that has some text.
func (b *tab) expect(selector, text string) {
	b.Helper()
	b.await(findElement, selector, text)
}

func (b *tab) expectNone(selector string) {
	b.Helper()
	b.await("!"+findElement, selector, "")
}

// middle returns where an element is, once it is there.
func (b *tab) middle(selector, text string) pixel {
	b.Helper()
	var found []pixel
	b.until(selector+" with "+text, func() bool {
		found = evaluate[[]pixel](b, script(`[`+findElement+`].filter(Boolean).map((e) => {
			if (e instanceof HTMLElement) e.scrollIntoView({block: 'nearest'});
			const box = e.getBoundingClientRect();
			return {X: box.x + box.width / 2, Y: box.y + box.height / 2};
		})`, selector, text))
		return len(found) > 0
	})
	return found[0]
}

func (b *tab) press(selector, text string) {
	b.Helper()
	b.click(b.middle(selector, text))
}

func (b *tab) click(places ...pixel) {
	b.Helper()
	for _, p := range places {
		b.do(chromedp.MouseClickXY(p.X, p.Y))
	}
}

func (b *tab) drag(from, to pixel) {
	b.Helper()
	mouse := func(kind input.DispatchMouseEventType, p pixel) chromedp.Action[chromedp.Void] {
		return chromedp.MouseEvent(kind, p.X, p.Y, chromedp.ButtonLeft, chromedp.ClickCount(1))
	}
	halfway := pixel{(from.X + to.X) / 2, (from.Y + to.Y) / 2}
	b.do(mouse(chromedp.MousePressed, from), mouse(chromedp.MouseMoved, halfway), mouse(chromedp.MouseMoved, to), mouse(chromedp.MouseReleased, to))
}

// touch puts fingers down at the first places, moves them through the others, and lifts them.
func (b *tab) touch(steps ...[]pixel) {
	b.Helper()
	for i, fingers := range append(steps, nil) {
		event := input.DispatchTouchEventParams{Type: input.DispatchTouchEventTypeTouchMove, TouchPoints: []*input.TouchPoint{}}
		if i == 0 {
			event.Type = input.DispatchTouchEventTypeTouchStart
		} else if fingers == nil {
			event.Type = input.DispatchTouchEventTypeTouchEnd
		}
		for id, p := range fingers {
			event.TouchPoints = append(event.TouchPoints, &input.TouchPoint{X: p.X, Y: p.Y, ID: new(float64(id))})
		}
		_, err := chromedp.Call(b.ctx, input.DispatchTouchEvent, event)
		b.check(err)
	}
}

// fill replaces what a field holds.
func (b *tab) fill(selector, text string) {
	b.Helper()
	b.press(selector, "")
	b.await("document.activeElement.select() ?? true")
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: text})
	b.check(err)
}

func (b *tab) upload(path string) {
	b.Helper()
	absolute, err := filepath.Abs(path)
	b.check(err)
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{absolute}))
}

// downloaded waits for a file, and returns its path.
func (b *tab) downloaded(pattern string) string {
	b.Helper()
	var found []string
	b.until("the download of "+pattern, func() bool {
		found, _ = filepath.Glob(filepath.Join(b.downloads, pattern))
		if len(found) == 0 {
			return false
		}
		info, err := os.Stat(found[0])
		return err == nil && info.Size() > 0
	})
	return found[0]
}

// host returns the address at which a daemon serves HTTP.
func (d *daemon) host() string {
	u, _ := url.Parse(d.WebSocket)
	return u.Host
}

// A relay passes connections on to a server, except while it is cut.
type relay struct {
	net.Listener
	mutex       sync.Mutex
	cut         bool
	connections []net.Conn
}

func startRelay(t *testing.T, target string) *relay {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	r := &relay{Listener: listener}
	t.Cleanup(func() {
		r.Close()
		r.setCut(true)
	})
	go func() {
		for near, err := r.Accept(); err == nil; near, err = r.Accept() {
			r.pass(near, target)
		}
	}()
	return r
}

func (r *relay) pass(near net.Conn, target string) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.cut {
		near.Close()
		return
	}
	far, err := net.Dial("tcp", target)
	if err != nil {
		near.Close()
		return
	}
	r.connections = append(r.connections, near, far)
	for _, ends := range [][2]net.Conn{{near, far}, {far, near}} {
		go func() {
			_, _ = io.Copy(ends[0], ends[1])
			ends[0].Close()
		}()
	}
}

func (r *relay) setCut(cut bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.cut = cut
	for _, connection := range r.connections {
		connection.Close()
	}
	r.connections = nil
}
