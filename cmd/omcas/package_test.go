package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/testdata/testenv"
)

const mostDownload = 5_000_000

// A project is a folder in which the packed file of cmd/omcas-js has been installed.
type project string

func TestPackage(t *testing.T) {
	if testing.Short() {
		t.Skip("building the package is not short")
	}
	folder, packed := t.TempDir(), t.TempDir()
	runIn(t, packageFolder, "npm", "pack", "--pack-destination", packed)
	files, _ := filepath.Glob(filepath.Join(packed, "*.tgz"))
	runIn(t, folder, "npm", append([]string{"install", "--prefix", folder, "--offline", "--no-audit"}, files...)...)
	p := project(folder)
	t.Run("Size", p.testSize)
	t.Run("Node", p.testNode)
	t.Run("Olympiad", p.testOlympiad)
	t.Run("Types", p.testTypes)
	t.Run("Chromium", func(t *testing.T) {
		s := site{chromium: startBrowser(t), url: serveFolder(t, folder)}
		t.Run("Calls", func(t *testing.T) {
			s.converse(t, s.url+"node_modules/omcas/dist/index.js", "embedded()", slices.Concat(exchanges(), mishaps()))
		})
		t.Run("Examples", func(t *testing.T) { s.testExamples(t, folder) })
	})
}

// mishaps are the exchanges that only the embedded engine has. They leave connections open, which must not keep Node alive.
func mishaps() []exchange {
	const survives = `.catch((e) => e.symbol + ' ' + e.message), cas.evaluate('6*7', {timeout: 6e4}).then(om.number)])
		.then(async (both) => [om.number(await cas.evaluate('1', {timeout: 6e4})), ...both.reverse()]))`
	return []exchange{
		{`await embedded({memory: 48e6}).then((cas) => Promise.all([cas.evaluate('(a + b + c + d + e + f + 1)^25')` + survives,
			"1,42,scscp1.error_memory the memory limit was reached (48000000 bytes)"},
		{`await embedded().then((cas) => Promise.all([cas.evaluate('sin('.repeat(90000) + 'x' + ')'.repeat(90000))` + survives,
			"1,42,moreerrors.limitation the computation is nested too deeply"},
		{`await embedded({timeout: 300}).then((cas) => Promise.all([cas.evaluate(endless)` + survives,
			"1,42,scscp1.error_runtime the time limit was reached (300ms)"},
		{`await embedded({wasm: 'data:,nothing'})`, "Error: omcas cannot start: "},
		{`await embedded({memory: 1000})`, "Error: omcas cannot start: there is too little memory"},
	}
}

// node runs a module, which ends by printing JSON.
func (p project) node(t *testing.T, result any, module string, args ...string) {
	t.Helper()
	out := runIn(t, string(p), "node", append([]string{"--input-type=module", "-e", module}, args...)...)
	if err := json.Unmarshal([]byte(out), result); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
}

func (p project) testSize(t *testing.T) {
	var download bytes.Buffer
	files := os.DirFS(filepath.Join(string(p), "node_modules/omcas"))
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(files, name)
		w := gzip.NewWriter(&download)
		_, _ = w.Write(data)
		w.Close()
		return err
	})
	if t.Logf("%d bytes gzipped", download.Len()); err != nil || download.Len() > mostDownload {
		t.Errorf("the package may have %d bytes (%v)", mostDownload, err)
	}
}

func (p project) testNode(t *testing.T) {
	list := slices.Concat(exchanges(), mishaps())
	module := "await " + setUp(t, "omcas", "embedded()") + ";\nconsole.log(JSON.stringify(["
	for _, e := range list {
		module += "await " + e.promise() + ",\n"
	}
	var got []string
	p.node(t, &got, module+"]));")
	for i, e := range list {
		e.compare(t, got[i])
	}
}

func (p project) testOlympiad(t *testing.T) {
	type answer struct {
		Name, Verdict, Evidence string
		Conditions              []string
	}
	file := testenv.Corpus(t, "constructions", "imo30.txt")
	var got []answer
	p.node(t, &got, `import { readFileSync } from 'node:fs';
		import { embedded } from 'omcas';
		const cas = await embedded();
		const statements = await cas.read(readFileSync(process.argv[1], 'utf8'));
		console.log(JSON.stringify(await Promise.all(statements.map((statement) => cas.prove(statement)))));
		cas.close();`, file)
	out, _ := exec.Command("omcas", "prove", "--json", "--timeout=1m", file).Output() // some are true only on parts
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	if len(lines) != len(got) {
		t.Fatalf("%d answers for %d", len(got), len(lines))
	}
	for i, line := range lines {
		var want answer
		if err := json.Unmarshal([]byte(line), &want); err != nil || want.Evidence != "certified" || !reflect.DeepEqual(got[i], want) {
			t.Errorf("got %v; want %v (%v)", got[i], want, err)
		}
	}
}

func (p project) testTypes(t *testing.T) {
	compiler, _ := filepath.Abs("../../.ci/web/node_modules/.bin/tsc")
	if !exists(compiler) {
		testenv.Missing(t, "run npm ci in .ci/web")
	}
	if err := os.CopyFS(string(p), os.DirFS(filepath.Join(packageFolder, "testdata"))); err != nil {
		t.Fatal(err)
	}
	for _, resolution := range [][2]string{{"nodenext", "nodenext"}, {"esnext", "bundler"}} {
		runIn(t, string(p), compiler, "--strict", "--noEmit", "--target", "es2022", "--module", resolution[0], "--moduleResolution", resolution[1], "user.mts")
	}
}
