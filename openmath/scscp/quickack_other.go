//go:build !linux

package scscp

import "syscall"

func acknowledge(syscall.RawConn) {}
