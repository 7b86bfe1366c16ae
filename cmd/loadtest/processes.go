package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

type process struct {
	parent   int
	resident float64 // bytes
	// Processor time: its own, and that of the children which it has waited for.
	seconds, endedSeconds float64
}

// processes holds them by id.
type processes map[int]process

// listProcesses finds none except on Linux.
func listProcesses() processes {
	all := processes{}
	paths, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, path := range paths {
		stat, _ := os.ReadFile(path)
		fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
		const parent, user, system, endedUser, endedSystem, pages, ticksASecond = 1, 11, 12, 13, 14, 21, 100
		if len(fields) <= pages {
			continue
		}
		number := func(field int) float64 { n, _ := strconv.ParseFloat(fields[field], 64); return n }
		id, _ := strconv.Atoi(filepath.Base(filepath.Dir(path)))
		all[id] = process{
			parent:       int(number(parent)),
			resident:     number(pages) * float64(os.Getpagesize()),
			seconds:      (number(user) + number(system)) / ticksASecond,
			endedSeconds: (number(endedUser) + number(endedSystem)) / ticksASecond,
		}
	}
	return all
}

// secondsBelow is the processor time of the descendants of a process. It lacks those that outlived their parents.
func (all processes) secondsBelow(id int) float64 {
	seconds := all[id].endedSeconds
	for child, p := range all {
		if p.parent == id {
			seconds += p.seconds + all.secondsBelow(child)
		}
	}
	return seconds
}
