// Package nginx runs nginx on loopback, with the configuration that docs/operations.md gives.
package nginx

import (
	"context"
	"crypto/tls"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/omcas/omcas/testdata/testenv"
)

// Name is the server's name in the manual.
const Name = "cas.example.org"

// mainFile stands for the system's nginx.conf, and keeps every file in one folder.
const mainFile = `daemon off;
master_process off;
pid nginx.pid;
events { worker_connections 8192; }
http {
	access_log access.log;
	client_body_temp_path body;
	proxy_temp_path proxy;
	fastcgi_temp_path fastcgi;
	uwsgi_temp_path uwsgi;
	scgi_temp_path scgi;
%s
}
`

// A Proxy is a process of nginx.
type Proxy struct {
	address     string
	certificate testenv.Certificate
	cmd         *exec.Cmd
	exited      chan struct{}
}

// Start runs a proxy for the server at upstream, with its files and logs in dir. Of the manual's configuration it
// replaces the addresses and the folders, and each pair in changes.
func Start(dir, upstream string, changes ...string) (*Proxy, error) {
	port, err := testenv.FreePort()
	if err != nil {
		return nil, err
	}
	p := &Proxy{address: fmt.Sprint("127.0.0.1:", port), exited: make(chan struct{})}
	if p.certificate, err = testenv.NewCertificate(dir); err != nil {
		return nil, err
	}
	site, err := testenv.ManualBlock("operations.md", "nginx", append(changes,
		"listen 443", "listen "+p.address, "127.0.0.1:8080", upstream, "/etc/omcas", dir, "/var/log/nginx", dir)...)
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(dir, "nginx.conf"), fmt.Appendf(nil, mainFile, site), 0o600); err != nil {
		return nil, err
	}
	log := filepath.Join(dir, "error.log")
	p.cmd = exec.Command("nginx", "-p", dir, "-c", "nginx.conf", "-e", log)
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	go func() {
		_ = p.cmd.Wait()
		close(p.exited)
	}()
	for {
		select {
		case <-p.exited:
			said, _ := os.ReadFile(log)
			return nil, fmt.Errorf("nginx did not start: %s", said)
		case <-time.After(10 * time.Millisecond):
			if _, err := os.Stat(filepath.Join(dir, "nginx.pid")); err == nil { // it is written after listening
				return p, nil
			}
		}
	}
}

// Client returns a client for https://Name that reaches this proxy and nothing else, from the address 127.0.0.host.
func (p *Proxy) Client(host byte) *http.Client {
	dialer := net.Dialer{LocalAddr: &net.TCPAddr{IP: net.IPv4(127, 0, 0, host)}}
	return &http.Client{Transport: &http.Transport{
		TLSClientConfig:   &tls.Config{RootCAs: p.certificate.Roots},
		DisableKeepAlives: true,
		DialContext: func(ctx context.Context, network, _ string) (net.Conn, error) {
			return dialer.DialContext(ctx, network, p.address)
		},
	}}
}

// Stop kills the proxy.
func (p *Proxy) Stop() {
	_ = p.cmd.Process.Kill()
	<-p.exited
}
