package main

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/phrasebook/link"
	"github.com/omcas/omcas/phrasebook/worker"
)

type serveFlags struct {
	listen, scscp   string
	dataDir         string
	storeQuota      int64
	access          link.Access
	tokenFile       string
	noToken         bool
	tlsCert, tlsKey string
	limits          link.Limits
	runner          runnerFlags
	daemon          daemonFlags
}

func (f *serveFlags) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.limits, f.runner.queue, f.storeQuota = link.DefaultLimits(), worker.DefaultQueue, 1<<30
	flags.StringVar(&f.listen, "listen", "127.0.0.1:8080", "the `ADDRESS` for the WebSocket and HTTP")
	flags.StringVar(&f.scscp, "scscp", "127.0.0.1:26133", "the `ADDRESS` for SCSCP, which has no authentication, or off")
	flags.StringVar(&f.dataDir, "data-dir", "", "keep persistent objects in `DIR` (default: omcas in the user's data folder)")
	flags.StringSliceVar(&f.access.Origins, "allow-origin", nil, "let the pages of `ORIGIN` call the service; may be repeated")
	flags.StringSliceVar(&f.access.Hosts, "allow-host", nil, "accept `NAME`, the server's name at a proxy, as Host and as its page's; may be repeated")
	flags.Var((*networks)(&f.access.Proxies), "trusted-proxy", "believe X-Forwarded-For from `ADDRESS`, or a network such as 10.0.0.0/8; may be repeated")
	flags.Var((*positiveDuration)(&f.limits.Ping), "ping-interval", "the time between the pings that keep a WebSocket open through a proxy")
	flags.StringVar(&f.access.Token, "token", "", "make clients present `TOKEN` (default $OMCAS_TOKEN)")
	flags.StringVar(&f.tokenFile, "token-file", "", "read the token from `FILE`")
	flags.BoolVar(&f.noToken, "no-token", false, "listen beyond loopback without a token")
	cmd.MarkFlagsMutuallyExclusive("token", "token-file", "no-token")
	flags.StringVar(&f.tlsCert, "tls-cert", "", "use TLS, with the PEM certificate chain in `FILE`")
	flags.StringVar(&f.tlsKey, "tls-key", "", "the certificate's PEM key `FILE`")
	cmd.MarkFlagsRequiredTogether("tls-cert", "tls-key")
	f.runner.addFlags(cmd)
	f.runner.addPoolFlags(cmd)
	f.addLimitFlags(cmd)
	f.daemon.addFlags(cmd)
}

func (f *serveFlags) addLimitFlags(cmd *cobra.Command) {
	flags, l := cmd.Flags(), &f.limits
	flags.Var((*positiveDuration)(&l.Runtime), "timeout", "the time of one call")
	flags.Var((*byteSize)(&l.Message), "max-message", "the size of one message")
	flags.Var((*positiveInt)(&l.Nodes), "max-nodes", "the objects in one message, with references expanded")
	flags.Var((*positiveInt)(&l.Evaluation.MaxDepth), "max-depth", "the levels of nesting")
	flags.Var((*positiveInt)(&l.Evaluation.MaxVariables), "max-variables", "the variables of one polynomial ring")
	flags.Var((*positiveInt)(&l.Evaluation.MaxExponent), "max-exponent", "the exponent of a variable")
	flags.Var((*positiveInt)(&l.Evaluation.MaxDigits), "max-digits", "the digits of an integer")
	flags.Var((*positiveInt)(&l.Evaluation.MaxSize), "max-size", "the objects in a result or a value on the way to it")
	flags.Var((*byteSize)(&l.Result), "max-result", "the size of one reply")
	flags.Var((*positiveInt)(&l.Calls), "max-calls", "the calls in flight on one connection")
	flags.Var((*positiveInt)(&f.runner.queue), "max-queue", "the calls of each duration class that may wait")
	flags.Var((*positiveInt)(&l.Connections), "max-connections", "all connections")
	flags.Var((*positiveInt)(&l.HostConnections), "max-host-connections", "the connections from one address")
	flags.Var((*positiveDuration)(&l.Idle), "idle-timeout", "how long a connection may do nothing")
	flags.Var((*positiveDuration)(&l.Transfer), "transfer-timeout", "how long a client may take to send a message or accept a reply")
	flags.Var((*byteSize)(&l.SessionStore), "max-session-store", "the objects behind one connection's session cookies")
	flags.Var((*byteSize)(&f.storeQuota), "max-store", "the objects behind all persistent cookies")
	flags.Var((*byteSize)(&l.Buffered), "max-buffered", "the messages, replies and session objects held for all clients")
}

// networks is a flag that lists IP addresses and networks.
type networks []netip.Prefix

func (n *networks) Type() string { return "address" }

func (n *networks) String() string { return strings.Trim(fmt.Sprint(*n), "[]") }

func (n *networks) Set(list string) error {
	for text := range strings.SplitSeq(list, ",") {
		text = strings.TrimSpace(text)
		network, err := netip.ParsePrefix(text)
		if ip, notIP := netip.ParseAddr(text); notIP == nil {
			network, err = ip.Unmap().Prefix(ip.Unmap().BitLen())
		}
		if err != nil {
			return errors.New("expected an IP address such as 127.0.0.1, or a network such as 10.0.0.0/8")
		}
		*n = append(*n, network)
	}
	return nil
}

// accessAt completes the access rules for a server that listens at address.
func (f *serveFlags) accessAt(address *net.TCPAddr) (link.Access, error) {
	access := f.access
	if f.tokenFile != "" {
		var err error
		if access.Token, err = readSecret("--token-file", f.tokenFile); err != nil {
			return access, err
		}
	} else if !f.noToken {
		access.Token = cmp.Or(access.Token, os.Getenv(tokenVariable))
	}
	if address.IP.IsLoopback() {
		return access, nil
	}
	if access.Token == "" && !f.noToken {
		return access, fmt.Errorf("--listen %s is beyond loopback, so it needs a token: "+
			"give --token-file, --token or OMCAS_TOKEN, or waive it with --no-token", f.listen)
	}
	if len(access.Hosts) == 0 {
		access.Hosts = []string{"*"} // we do not know our own public names
	}
	return access, nil
}

func (f *serveFlags) tlsConfig() (*tls.Config, error) {
	if f.tlsCert == "" && f.tlsKey == "" {
		return nil, nil
	}
	certificate, err := tls.LoadX509KeyPair(f.tlsCert, f.tlsKey)
	if err != nil {
		return nil, fmt.Errorf("--tls-cert, --tls-key: %w", err)
	}
	return &tls.Config{Certificates: []tls.Certificate{certificate}}, nil
}

var errNoDataDir = errors.New("there is no home folder")

// objectsDir is where the persistent objects are.
func (f *serveFlags) objectsDir() (string, error) {
	if f.dataDir != "" {
		return filepath.Join(f.dataDir, "objects"), nil
	}
	base, err := os.Getenv("XDG_DATA_HOME"), error(nil)
	switch {
	case filepath.IsAbs(base):
	case runtime.GOOS == "windows" || runtime.GOOS == "darwin":
		base, err = os.UserConfigDir()
	default:
		base, err = os.UserHomeDir()
		base = filepath.Join(base, ".local", "share")
	}
	if err != nil {
		return "", errNoDataDir
	}
	return filepath.Join(base, "omcas", "objects"), nil
}
