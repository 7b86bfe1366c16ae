//go:build !linux

package main

import (
	"os"
	"os/exec"
)

func prepare(*exec.Cmd) {}

func peakBytes(*os.ProcessState) int64 { return 0 }
