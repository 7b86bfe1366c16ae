package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/cmd/omcas/internal/page"
	"github.com/omcas/omcas/phrasebook/link"
	"github.com/omcas/omcas/phrasebook/worker"
)

var _ = register(newServeCommand)

func newServeCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Answer OpenMath over a WebSocket, HTTP and SCSCP",
		Long: "Serve listens for clients and runs each call in a child process, under the limits below.\n" +
			"On SIGTERM or Ctrl-C it lets the calls in progress finish, and exits.",
		Example: "  omcas serve\n  curl -d '(x+1)^2' http://127.0.0.1:8080/eval",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !cmd.Flags().Changed("max-buffered") {
				f.limits.Buffered = 0 // grows with the limits that it must cover
			}
			f.limits.Memory, f.runner.keepTrying = f.runner.memory, true
			return serve(cmd.Context(), &f)
		},
	}
	f.addFlags(cmd)
	return cmd
}

func serve(ctx context.Context, f *serveFlags) error {
	log, err := f.daemon.logger()
	if err != nil {
		return err
	}
	config := link.Config{Limits: f.limits, Version: version(), Logger: log, Page: http.HandlerFunc(page.Serve)}
	address, err := net.ResolveTCPAddr("tcp", f.listen)
	if err != nil {
		return fmt.Errorf("--listen: %w", err)
	}
	if config.Access, err = f.accessAt(address); err != nil {
		return err
	}
	if config.TLS, err = f.tlsConfig(); err != nil {
		return err
	}
	runner, err := f.runner.open(ctx, log)
	if err != nil {
		return err
	}
	defer runner.Close()
	config.Runner = runner
	if config.Store, err = openStore(ctx, f, runner, log); err != nil {
		return err
	}
	server, err := link.New(config)
	if err != nil {
		return err
	}
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(200) // the front end's heap is small and short-lived
	}
	return listenUntilDone(ctx, f, address, server, log)
}

func openStore(ctx context.Context, f *serveFlags, runner worker.Runner, log *slog.Logger) (link.Store, error) {
	if cluster, ok := runner.(*worker.Cluster); ok {
		if f.dataDir != "" {
			log.Warn("--data-dir is not used: with --nats, persistent objects are kept on NATS")
		}
		return cluster.Objects(ctx, f.storeQuota)
	}
	dir, err := f.objectsDir()
	var store link.Store
	if err == nil {
		store, err = link.OpenDirStore(dir, f.storeQuota)
	}
	if err != nil && f.dataDir != "" {
		return nil, fmt.Errorf("--data-dir: %w", err)
	} else if err != nil {
		log.Warn("persistent cookies are off; give --data-dir", "error", err)
		return nil, nil
	}
	return store, nil
}

func listenUntilDone(ctx context.Context, f *serveFlags, address *net.TCPAddr, server *link.Server, log *slog.Logger) error {
	web, err := net.ListenTCP("tcp", address)
	if err != nil {
		return fmt.Errorf("%w (choose another address with --listen)", err)
	}
	defer web.Close()
	secure := ""
	if f.tlsCert != "" {
		secure = "s"
	} else if !address.IP.IsLoopback() {
		log.Warn("listening beyond loopback without TLS: tokens and messages travel in the clear")
	}
	addresses := []any{"http", "http" + secure + "://" + web.Addr().String(), "websocket", "ws" + secure + "://" + web.Addr().String() + "/ws"}

	stopped := make(chan error, 2)
	if f.scscp != "off" {
		tcp, err := listenForSCSCP(f.scscp, log)
		if err != nil {
			return fmt.Errorf("%w (choose another address with --scscp, or --scscp off)", err)
		}
		addresses = append(addresses, "scscp", tcp.Addr().String())
		go func() { stopped <- server.ServeSCSCP(tcp) }()
	}
	go func() { stopped <- server.Serve(web) }()
	log.Info("listening", addresses...)

	select {
	case err = <-stopped:
	case <-ctx.Done():
	}
	log.Info("draining", "at_most", f.daemon.drain.String())
	drain, cancel := context.WithTimeout(context.Background(), f.daemon.drain)
	defer cancel()
	server.Shutdown(drain)
	log.Info("stopped")
	return err
}

func listenForSCSCP(address string, log *slog.Logger) (net.Listener, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, errors.New("--scscp must be HOST:PORT")
	}
	if host == "" {
		host = "127.0.0.1" // leaving loopback takes naming a host, such as 0.0.0.0
	}
	l, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if err == nil && !l.Addr().(*net.TCPAddr).IP.IsLoopback() {
		log.Warn("SCSCP has no authentication: whoever can reach this address can use the service", "scscp", l.Addr().String())
	}
	return l, err
}
