package testenv

import (
	"fmt"
	"math/rand/v2"
	"net"
)

// FreePort returns a loopback port for a server that binds it later, or again after a restart. It is below the ports
// that the system hands out, any of which a new connection could take in the meantime.
func FreePort() (port int, err error) {
	for range 100 {
		port = 10000 + rand.IntN(15000)
		var listener net.Listener
		if listener, err = net.Listen("tcp", fmt.Sprint("127.0.0.1:", port)); err == nil {
			return port, listener.Close()
		}
	}
	return 0, err
}
