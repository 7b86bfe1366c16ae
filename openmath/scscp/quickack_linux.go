package scscp

import "syscall"

// acknowledge sends at once the acknowledgement that TCP would delay.
func acknowledge(conn syscall.RawConn) {
	_ = conn.Control(func(fd uintptr) { _ = syscall.SetsockoptInt(int(fd), syscall.IPPROTO_TCP, syscall.TCP_QUICKACK, 1) })
}
