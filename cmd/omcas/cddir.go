package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/cd"
)

// cdDirs is the value of the --cd-dir flag.
type cdDirs []string

func (d *cdDirs) addFlag(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar((*[]string)(d), "cd-dir", nil, "load the content dictionaries (.ocd files) in `DIR`; may be repeated")
}

func (d cdDirs) load() (*cd.Table, error) {
	table, err := cd.Load(d...)
	if err != nil {
		return nil, fmt.Errorf("--cd-dir: %w", err)
	}
	return table, nil
}
