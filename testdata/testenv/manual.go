package testenv

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// ManualBlock returns the first code block that begins with opening, such as "nginx", on a page under docs. The
// working folder must be in the repository. Each pair in changes is a text that the block must have, and its replacement.
func ManualBlock(page, opening string, changes ...string) (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	text, err := os.ReadFile(filepath.Join(dir, "docs", page))
	for ; err != nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		text, err = os.ReadFile(filepath.Join(filepath.Dir(dir), "docs", page))
	}
	if err != nil {
		return "", fmt.Errorf("no folder above this one has docs/%s", page)
	}
	_, rest, found := strings.Cut(strings.ReplaceAll(string(text), "\r\n", "\n"), "```"+opening)
	if !found {
		return "", fmt.Errorf("docs/%s has no block %q", page, opening)
	}
	_, block, _ := strings.Cut(opening+rest, "\n")
	block, _, _ = strings.Cut(block, "```")
	for i := 0; i < len(changes); i += 2 {
		if !strings.Contains(block, changes[i]) {
			return "", fmt.Errorf("the block %q of docs/%s has no %q", opening, page, changes[i])
		}
	}
	return strings.NewReplacer(changes...).Replace(block), nil
}
