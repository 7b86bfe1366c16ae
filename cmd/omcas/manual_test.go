package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/testdata/testenv"
)

const repository = "../.."

// manualPages returns the text of the README and of each page under docs, by its path in the repository.
func manualPages(t *testing.T) map[string]string {
	paths, err := filepath.Glob(repository + "/docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	pages := map[string]string{}
	for _, path := range append(paths, repository+"/README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		pages[strings.TrimPrefix(filepath.ToSlash(path), repository+"/")] = strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	return pages
}

var codeBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")

func codeBlocks(page, language string) (blocks []string) {
	for _, match := range codeBlock.FindAllStringSubmatch(page, -1) {
		if match[1] == language {
			blocks = append(blocks, match[2])
		}
	}
	return blocks
}

// TestManualExamples runs the code blocks marked "console". Each page is one session of sh, in a folder that looks like
// a clone. A line "$ COMMAND" is followed by what it prints, on standard output and standard error.
//
//   - "$ cat FILE", if there is no such file, creates it with the lines that follow.
//   - "$ omcas serve FLAGS &" starts a server on free ports, which then stand for the default ones.
//   - A line "..." stands for any lines, and "..." within a line for any part of it. Times are not compared.
func TestManualExamples(t *testing.T) {
	testenv.Peer(t, "sh")
	for path, page := range manualPages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			s := newSession(t)
			for _, example := range strings.Split("\n"+strings.Join(codeBlocks(page, "console"), ""), "\n$ ")[1:] {
				command, shown, _ := strings.Cut(strings.TrimRight(example, "\n")+"\n", "\n")
				s.follow(command, shown)
			}
		})
	}
}

// A session is a reader who types the examples of one page.
type session struct {
	*testing.T
	folder, bin string
	server      *daemon
}

func newSession(t *testing.T) *session {
	s := &session{T: t, folder: t.TempDir(), bin: t.TempDir()}
	for _, name := range []string{"cd", "docs", "testdata", "go.mod", "go.sum"} {
		target, err := filepath.Abs(filepath.Join(repository, name))
		if err == nil {
			err = os.Symlink(target, filepath.Join(s.folder, name))
		}
		if err != nil {
			testenv.Missing(t, err.Error())
		}
	}
	// On a terminal, curl hides its progress by itself.
	if err := os.WriteFile(filepath.Join(s.folder, ".curlrc"), []byte("silent\nshow-error\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	return s
}

func (s *session) follow(command, shown string) {
	words := strings.Fields(command)
	inBackground := strings.HasSuffix(command, " &")
	switch {
	case inBackground && strings.HasPrefix(command, "omcas serve "):
		s.server = startServe(s.T, words[2:len(words)-1]...)
	case inBackground || strings.HasPrefix(command, "omcas serve"):
		s.Fatalf("$ %s would not end; mark its block sh", command)
	case len(words) == 2 && words[0] == "cat" && !exists(filepath.Join(s.folder, words[1])):
		if err := os.WriteFile(filepath.Join(s.folder, words[1]), []byte(s.readdress(shown)), 0o644); err != nil {
			s.Fatal(err)
		}
	default:
		if printed := s.run(s.readdress(command)); !outputMatches(shown, printed) {
			s.Errorf("$ %s\nprints:\n%.3000s\nand the page shows:\n%s", command, printed, shown)
		}
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

var defaultAddress = regexp.MustCompile(`(127\.0\.0\.1|localhost):(8080|26133)`)

// readdress keeps an example from reaching a server that is not the test's own.
func (s *session) readdress(text string) string {
	return defaultAddress.ReplaceAllStringFunc(text, func(address string) string {
		if s.server == nil {
			s.server = startServe(s.T)
		}
		if strings.HasSuffix(address, ":8080") {
			return s.server.host()
		}
		return strings.TrimPrefix(s.server.SCSCP, "scscp://")
	})
}

func (s *session) run(command string) string {
	program := strings.Fields(command)[0]
	if program == "go" && testing.Short() {
		s.Skip("compiling is not short")
	}
	testenv.Peer(s, program)
	shell := exec.CommandContext(s.Context(), "sh", "-c", command)
	shell.Dir = s.folder
	if strings.HasPrefix(command, "go install ") {
		shell.Dir = repository // the build cache is of use only under the same path
	}
	shell.Env = append(shell.Environ(), "GOBIN="+s.bin, "PATH="+s.bin+string(os.PathListSeparator)+os.Getenv("PATH"),
		"OMCAS_TOKEN=", "CURL_HOME="+s.folder, "no_proxy=127.0.0.1", "GORACE=atexit_sleep_ms=0")
	printed, err := shell.CombinedOutput()
	if shell.ProcessState == nil {
		s.Fatal(err)
	}
	return string(printed)
}

var elapsed = regexp.MustCompile(`[0-9.]+ m?s\)|"millis":[0-9.e-]+`)

func outputMatches(shown, printed string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(elapsed.ReplaceAllString(shown, "TIME")) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, ".*"))
		}
	}
	if printed = strings.TrimRight(printed, "\n"); printed != "" {
		printed += "\n"
	}
	return regexp.MustCompile("^" + pattern.String() + "$").MatchString(elapsed.ReplaceAllString(printed, "TIME"))
}

func TestManualComparesOutputStrictly(t *testing.T) {
	for _, c := range []struct {
		shown, printed string
		want           bool
	}{
		{"t: true (wu, 0.6 ms)\n", "t: true (wu, 1.2 s)\n", true},
		{"t: true (wu, 0.6 ms)\n", "t: false (wu, 0.6 ms)\n", false},
		{"a\n...\nd\n", "a\nb\nc\nd", true},
		{"a...d\n", "abcd\n", true},
		{"a...d\n", "a\nd\n", false},
		{"a\n", "a\nb\n", false},
		{"x.y\n", "x+y\n", false},
		{"", "error\n", false},
	} {
		if outputMatches(c.shown, c.printed) != c.want {
			t.Errorf("%q against %q: want %v", c.shown, c.printed, c.want)
		}
	}
}

func TestManualLinks(t *testing.T) {
	pages := manualPages(t)
	link, codeSpan := regexp.MustCompile(`\]\(([^)#:\s]*)(?:#([^)]*))?\)`), regexp.MustCompile("`[^`\n]*`")
	for path, page := range pages {
		if path != "README.md" && !strings.Contains(pages["README.md"], "]("+path+")") {
			t.Errorf("the README does not list %s", path)
		}
		prose := codeSpan.ReplaceAllString(codeBlock.ReplaceAllString(page, ""), "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			target, anchor := path, match[2]
			if match[1] != "" {
				target = filepath.ToSlash(filepath.Join(filepath.Dir(path), match[1]))
			}
			if !exists(filepath.Join(repository, target)) || anchor != "" && !slices.Contains(anchors(pages[target]), anchor) {
				t.Errorf("%s: the link %s leads nowhere", path, match[0][1:])
			}
		}
	}
}

// anchors returns the names that GitHub gives to the headings of a page.
func anchors(page string) (names []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(codeBlock.ReplaceAllString(page, ""), -1) {
		names = append(names, strings.ReplaceAll(strings.ToLower(punctuation.ReplaceAllString(heading[1], "")), " ", "-"))
	}
	return names
}

// testTutorial makes the clicks that the tutorial asks for, on the buttons that it names, and runs its script.
func (s site) testTutorial(t *testing.T) {
	tutorial := manualPages(t)["docs/tutorial.md"]
	b := s.open(t)
	choose := func(selector, label string) {
		t.Helper()
		if !strings.Contains(tutorial, "**"+label+"**") {
			t.Errorf("the tutorial does not name the button %s", label)
		}
		b.press(selector, label)
	}
	b.drawTriangle()
	choose("#tools button", "Midpoint")
	b.click(b.between("A", "B", 0.3), b.between("A", "C", 0.3))
	choose("#tools button", "Segment")
	b.pick("D", "E")
	choose("#tools button", "Select")
	b.click(b.between("D", "E", 0.5), b.between("B", "C", 0.5))
	choose(".offers button", "Parallel")
	b.expectVerdict("True", "certified")
	b.expect(".conditions li", "")
	b.click(b.between("D", "E", 0.5), b.between("B", "C", 0.5))
	choose(".offers button", "Equal length")
	b.expectVerdict("False", "certified")

	script := codeBlocks(tutorial, "js")[0]
	said := evaluate[string](b, "(async () => { let said; const console = {log: (...words) => said = words.join(' ')};\n"+script+"return said; })()")
	if said == "" || !strings.HasSuffix(script, "// "+said+"\n") {
		t.Errorf("the tutorial's script logs %q", said)
	}
}
