package shell

import (
	"context"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"
)

const usage = `Type an expression, such as 2x + 3x, factor(x^4 - 1), solve(x^2 = 2, x), diff(sin(x), x),
integrate(x^2, x, 0, 1), subs(x^2, x, 3), det([[1, 2], [3, 4]]) or N(pi, 30).

  a := 5, f(x) := x^2  name a result or a function; _ is the last result, and _1, _2, ... are the unnamed ones
  :help NAME or ?NAME  describe a function or list a dictionary; :symbols lists the dictionaries
  :to FORM             print as readable, text, xml, json, mathml, latex or binary
  :names               list the named results; :forget NAME... drops some
  :explain EXPRESSION  show the identities or remainders behind the answer
  :time EXPRESSION     show how long it takes
  :load FILE           evaluate the objects in a file of any encoding
  :quit or Ctrl-D      leave

Tab completes, the arrow keys and Ctrl-R search the history, and Ctrl-C cancels a computation.
`

var commandNames = []string{"explain", "forget", "help", "load", "names", "quit", "symbols", "time", "to"}

// bareCommand matches what other systems take without a colon, such as quit() and help(solve).
var bareCommand = regexp.MustCompile(`^(?i)(help|quit|exit)(?: +([\w.]+)|\(([\w.]*)\))?;?$`)

func splitCommand(text string) (name, argument string, ok bool) {
	switch text = strings.TrimSpace(text); {
	case bareCommand.MatchString(text):
		parts := bareCommand.FindStringSubmatch(text)
		return strings.ToLower(parts[1]), parts[2] + parts[3], true
	case strings.HasPrefix(text, "?"):
		return "help", strings.TrimSpace(text[1:]), true
	case !strings.HasPrefix(text, ":"):
		return "", "", false
	}
	name, argument, _ = strings.Cut(text[1:], " ")
	return name, strings.TrimSpace(argument), true
}

// IsHelp reports whether a text asks for help or to leave, as ?solve and quit do.
func IsHelp(text string) bool {
	name, _, _ := splitCommand(text)
	return name == "help" || name == "quit" || name == "exit"
}

func (sh *Shell) command(ctx context.Context, name, argument string) error {
	switch name {
	case "quit", "exit", "q":
		return errQuit
	case "help":
		return sh.help(argument)
	case "symbols":
		return sh.listDictionaries()
	case "names":
		return sh.listNames()
	case "to", "forget", "explain", "time", "load":
		if argument == "" {
			return fmt.Errorf(":%s needs an argument; see :help", name)
		}
		return sh.commandWith(ctx, name, argument)
	}
	return fmt.Errorf("there is no command :%s; see :help", name)
}

func (sh *Shell) commandWith(ctx context.Context, name, argument string) error {
	switch name {
	case "to":
		return sh.SetForm(argument)
	case "forget":
		return sh.forget(strings.Fields(strings.ReplaceAll(argument, ",", " ")))
	case "load":
		return sh.load(ctx, argument)
	case "time":
		start := time.Now()
		defer func() { fmt.Fprintln(sh.Err, time.Since(start).Round(time.Microsecond)) }()
	}
	return sh.evaluateAll(ctx, []byte(argument), name == "explain")
}

func (sh *Shell) load(ctx context.Context, path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := sh.evaluateAll(ctx, data, false); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

func (sh *Shell) forget(names []string) error {
	for _, name := range names {
		if name = strings.TrimPrefix(name, "$"); sh.session.reader.Values[name] == nil {
			return fmt.Errorf("no result is named %s", name)
		}
		delete(sh.session.reader.Values, name)
	}
	return nil
}

func (sh *Shell) listNames() error {
	for _, name := range slices.Sorted(maps.Keys(sh.session.reader.Values)) {
		if strings.TrimRight(name, "0123456789") == "_" {
			continue
		}
		if err := sh.print(name, sh.session.reader.Values[name]); err != nil {
			return err
		}
	}
	return nil
}
