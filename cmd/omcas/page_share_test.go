package main

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	secondSample = "../../testdata/drawings/version2.om"
	sampleLink   = "../../testdata/drawings/link1.txt" // of the same drawing
)

func (b *tab) contents(path string) string {
	b.Helper()
	data, err := os.ReadFile(path)
	b.check(err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// expectSecondSample checks what the page shows of that drawing, and that it saves the same document.
func (b *tab) expectSecondSample() {
	b.Helper()
	b.expectClaim("s>AB", "True")
	b.expect(".premises", "s=")
	b.expect("#figure .measure", "°")
	b.press("#save", "")
	saved := b.downloaded("*.om")
	if got := b.contents(saved); got != b.contents(secondSample) {
		b.Errorf("the sample was saved as another document:\n%s", got)
	}
	b.runOmcas(": true (certified", "prove", saved)
}

func (s site) testVersions(t *testing.T) {
	b := s.open(t)
	b.upload(secondSample)
	b.expectSecondSample()

	// The released page kept the document of version 1 in JSON.
	stored, err := exec.Command("omcas", "convert", sampleDrawing, "--to", "json").Output()
	b.check(err)
	b.do(chromedp.Navigate(s.url + "logo.svg"))
	b.await("sessionStorage.clear() ?? localStorage.clear() ?? localStorage.setItem('omcas.drawing', JSON.stringify(JSON.parse(%s).object)) ?? true", string(stored))
	b.do(chromedp.Navigate(s.url))
	b.expectClaim("MN ∥ AB", "True")
	b.expect(".claim.fails h3", "CA=CB")
	b.expect(".locus .equation", "=0")
	b.expect(".exploration .equation", "x=0")
	b.expectNone("#notice, " + object("O"))
}

func packed(text string) string {
	var data bytes.Buffer
	w := zlib.NewWriter(&data)
	_, _ = io.WriteString(w, text)
	w.Close()
	return "#drawing=1." + base64.RawURLEncoding.EncodeToString(data.Bytes())
}

func (s site) testLink(t *testing.T) {
	b := s.visit(t, s.url+"?token=secret")
	b.expectVerdict("True", "certified")
	b.pose("PA = PB")
	b.expectClaim("PA=PB", "False")
	b.press("#show-share", "")
	b.expect("#link", "")
	own := evaluate[string](b, "document.querySelector('#link').value")
	if !strings.HasPrefix(own, s.url+"#drawing=1.") || strings.Contains(own, "secret") {
		t.Errorf("the link is %s", own)
	}
	b.press("#share button", "Copy")
	b.expect("#share [role=status]", "Cop")
	b.do(chromedp.KeyEvent(kb.Escape))
	s.visit(t, own).expectClaim("PA=PB", "False")

	sample := strings.TrimSpace(b.contents(sampleLink))
	b.await("location.hash = %s", sample)
	b.expect("#notice", "Your own is kept")
	b.expectSecondSample()
	b.await("location.hash === ''")

	for fragment, reason := range map[string]string{
		sample[:len(sample)/2]: "only a part of it was copied",
		"#drawing=2.AAAA":      "version 2",
		packed(`["plangeo1.configuration",{"string":3}]`):                       "damaged",
		packed(`["arith1.plus",1,2]`):                                           "no construction",
		packed(strings.Repeat(" ", 1<<24) + "1"):                                "unpacks to more than",
		packed(strings.Repeat(`["a.b",`, 300) + "1" + strings.Repeat("]", 300)): "damaged",
	} {
		b.await("location.hash = %s", fragment)
		b.expect("#notice.error", reason)
		b.press("#notice [aria-label=Dismiss]", "")
	}

	// As in another tab, which has no history to undo.
	b.do(chromedp.Navigate(s.url + "logo.svg"))
	b.await("sessionStorage.clear() ?? true")
	b.do(chromedp.Navigate(s.url))
	b.expectClaim("s>AB", "True")
	b.fromGallery("PA = PB")
	b.expectClaim("PA=PB", "False")
}

func (s site) testExport(t *testing.T) {
	const title = `<b>\input{x} 100% $&_ Ж é α`
	b := s.open(t)
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}})
	b.check(err)
	b.fill("#title", title)
	b.rename("P", "Ω_1")
	b.expectSteps()
	b.press("#show-share", "")
	for _, format := range []string{"SVG", "PNG", "LaTeX"} {
		b.press("#share .formats button", format)
	}

	var picture struct {
		Title   string     `xml:"title"`
		Labels  []string   `xml:"text"`
		Circles []struct{} `xml:"circle"`
	}
	b.check(xml.Unmarshal([]byte(b.contents(b.downloaded("*.svg"))), &picture))
	if picture.Title != title || !slices.Contains(picture.Labels, "Ω") || len(picture.Circles) < 8 {
		t.Errorf("the SVG has %+v", picture)
	}
	b.expectInkOnWhite(b.downloaded("*.png"))

	document := b.downloaded("*.tex")
	for _, want := range []string{`\textless{}b\textgreater{}\textbackslash{}input\{x\} 100\% \$\&\_ \lacking{Ж}{416} é $\alpha$`, "D, E and F are collinear", `\item`, "not collinear"} {
		if got := b.contents(document); !strings.Contains(got, want) || strings.Count(got, `\begin{tikzpicture}`) != 1 {
			t.Fatalf("the LaTeX lacks %s, or has not one picture:\n%s", want, got)
		}
	}
	// TeX is too large to be one of the peers that CI needs.
	if _, err := exec.LookPath("pdflatex"); !errors.Is(err, exec.ErrNotFound) {
		runIn(t, filepath.Dir(document), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", filepath.Base(document))
	}
}

func (b *tab) expectInkOnWhite(path string) {
	b.Helper()
	data, err := os.ReadFile(path)
	b.check(err)
	picture, err := png.Decode(bytes.NewReader(data))
	b.check(err)
	var white, dark int
	size := picture.Bounds().Size()
	for x := range size.X {
		if _, green, _, _ := picture.At(x, size.Y/2).RGBA(); green == 0xffff {
			white++
		} else if green < 0x4000 {
			dark++
		}
	}
	if size.X < 2000 || white < size.X/2 || dark == 0 {
		b.Errorf("the middle row of the PNG has %d pixels, %d white and %d dark", size.X, white, dark)
	}
}
