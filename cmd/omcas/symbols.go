package main

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/phrasebook"
)

var _ = register(newSymbolsCommand)

func newSymbolsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "symbols [DICTIONARY|SYMBOL]...",
		Short:   "List the symbols that omcas evaluates",
		Long:    "Symbols prints a line for each symbol: its name, the kinds of its arguments, and what it gives.",
		Example: "  omcas symbols\n  omcas symbols polygb2 gcd",
		RunE: func(cmd *cobra.Command, wanted []string) error {
			symbols, err := selectSymbols(wanted)
			if err != nil {
				return err
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for i, s := range symbols {
				if i > 0 && s.CD != symbols[i-1].CD {
					table.Flush() // each dictionary has its own column widths; an error shows again below
				}
				fmt.Fprintf(table, "%s.%s\t%s\t%s\n", s.CD, s.Name, s.Signature, s.Summary)
			}
			return table.Flush()
		},
	}
}

// selectSymbols returns the symbols that the words name, by dictionary, by name or by both; with no words, all.
func selectSymbols(words []string) ([]phrasebook.Symbol, error) {
	symbols := phrasebook.Symbols()
	names := func(word string, s phrasebook.Symbol) bool {
		cd, name, isFull := strings.Cut(word, ".")
		return isFull && cd == s.CD && name == s.Name || word == s.CD || word == s.Name
	}
	for _, word := range words {
		if !slices.ContainsFunc(symbols, func(s phrasebook.Symbol) bool { return names(word, s) }) {
			return nil, fmt.Errorf("no dictionary or symbol named %q is evaluated", word)
		}
	}
	return slices.DeleteFunc(symbols, func(s phrasebook.Symbol) bool {
		return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return names(word, s) })
	}), nil
}
