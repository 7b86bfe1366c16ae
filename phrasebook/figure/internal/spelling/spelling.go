// Package spelling finds the word, or the points, that were meant.
package spelling

import "strings"

// Nearest returns the known word that is fewest slips away from a word in lower case, or "" if none is near.
func Nearest(text string, known []string) (best string) {
	if len(text) < 2 || len(text) > 24 {
		return ""
	}
	least := 2 + len(text)/5
	for _, w := range known {
		edits := editDistance(text, w)
		if strings.HasPrefix(text, w) {
			edits = min(edits, 1)
		}
		if edits < least {
			best, least = w, edits
		}
	}
	return best
}

// editDistance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func editDistance(a, b string) int {
	rows := make([][]int, len(a)+1)
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			if i == 0 || j == 0 {
				rows[i][j] = i + j
				continue
			}
			rows[i][j] = 1 + min(rows[i-1][j], rows[i][j-1], rows[i-1][j-1])
			if a[i-1] == b[j-1] {
				rows[i][j] = min(rows[i][j], rows[i-1][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				rows[i][j] = min(rows[i][j], rows[i-2][j-2]+1)
			}
		}
	}
	return rows[len(a)][len(b)]
}
