package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/phrasebook/worker"
)

// natsFlags says where NATS is and how to be known to it.
type natsFlags struct {
	url, urlFile string
	options      worker.NATSOptions
}

// addFlags adds --nats, which usage describes, and the flags that go with it.
func (f *natsFlags) addFlags(cmd *cobra.Command, usage string) {
	flags := cmd.Flags()
	flags.StringVar(&f.url, "nats", "", usage+", or several between commas (default $"+natsVariable+")")
	flags.StringVar(&f.urlFile, "nats-file", "", "read the URL, with its password or token, from `FILE`")
	cmd.MarkFlagsMutuallyExclusive("nats", "nats-file")
	flags.StringVar(&f.options.Credentials, "nats-creds", "", "sign in to NATS with the credentials `FILE`")
	flags.StringVar(&f.options.NKey, "nats-nkey", "", "sign in to NATS with the NKey seed in `FILE`")
	flags.StringVar(&f.options.CA, "nats-ca", "", "use TLS to NATS, and trust the authorities in the PEM `FILE`")
	flags.StringVar(&f.options.Certificate, "nats-cert", "", "show NATS the client certificate in the PEM `FILE`")
	flags.StringVar(&f.options.Key, "nats-key", "", "the client certificate's PEM key `FILE`")
	flags.Var((*positiveInt)(&f.options.Replicas), "nats-replicas", "the nodes that hold each stream (default 3 on a cluster)")
}

// servers returns the URLs, or "" if NATS is not to be used.
func (f *natsFlags) servers() (string, error) {
	if f.urlFile != "" {
		return readSecret("--nats-file", f.urlFile)
	}
	url := cmp.Or(f.url, os.Getenv(natsVariable))
	if url == "" && f.options != (worker.NATSOptions{}) {
		return "", fmt.Errorf("a --nats-... flag %w", errNeedsNATS)
	}
	return url, nil
}

var errNeedsNATS = errors.New("needs --nats URL, --nats-file FILE or " + natsVariable)
