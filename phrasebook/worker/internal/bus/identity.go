package bus

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nkeys"
)

// An Identity names the files by which the two ends know each other. Each is read again at each connection,
// so that it can be renewed in place. No error quotes a name, in case the secret itself was given for it.
type Identity struct {
	Credentials, NKey, CA, Certificate, Key string
}

func (id Identity) options() (options []nats.Option, err error) {
	switch {
	case id.Credentials != "" && id.NKey != "":
		return nil, errors.New("NATS takes a credentials file or an NKey, not both")
	case (id.Certificate == "") != (id.Key == ""):
		return nil, errors.New("a client certificate for NATS and its key go together")
	}
	// Each file is tried now: a wrong one is a mistake in the command, which waiting will not mend.
	var faults [4]error
	if id.Credentials != "" {
		_, faults[0] = id.userJWT()
		_, faults[1] = readSeed(id.Credentials, "credentials")
		options = append(options, nats.UserJWT(id.userJWT, signWith(id.Credentials, "credentials")))
	} else if id.NKey != "" {
		var public string
		public, faults[0] = id.publicKey()
		options = append(options, nats.Nkey(public, signWith(id.NKey, "NKey")))
	}
	var certificate nats.TLSCertHandler
	var roots nats.RootCAsHandler
	if id.Certificate != "" {
		certificate = id.certificate
		_, faults[2] = certificate()
	}
	if id.CA != "" {
		roots = id.roots
		_, faults[3] = roots()
	}
	if certificate != nil || roots != nil {
		options = append(options, nats.ClientTLSConfig(certificate, roots))
	}
	for _, fault := range faults {
		if fault != nil {
			return nil, fault
		}
	}
	return options, nil
}

func readFile(path, kind string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read the %s file for NATS: %w", kind, failure.Err)
	}
	return data, err
}

func (id Identity) userJWT() (string, error) {
	data, err := readFile(id.Credentials, "credentials")
	if err != nil {
		return "", err
	}
	// Given a file without one, the library takes the whole of it for the JWT, seed and all.
	if token, err := nkeys.ParseDecoratedJWT(data); err == nil && len(token) > 3 && token[:3] == "eyJ" {
		return token, nil
	}
	return "", errors.New("the credentials file for NATS holds no user JWT")
}

func readSeed(path, kind string) (nkeys.KeyPair, error) {
	data, err := readFile(path, kind)
	if err != nil {
		return nil, err
	}
	pair, err := nkeys.ParseDecoratedUserNKey(data)
	if err != nil {
		return nil, fmt.Errorf("the %s file for NATS holds no user's seed, which begins with SU", kind)
	}
	return pair, nil
}

func (id Identity) publicKey() (string, error) {
	pair, err := readSeed(id.NKey, "NKey")
	if err != nil {
		return "", err
	}
	defer pair.Wipe()
	return pair.PublicKey()
}

func signWith(path, kind string) nats.SignatureHandler {
	return func(nonce []byte) ([]byte, error) {
		pair, err := readSeed(path, kind)
		if err != nil {
			return nil, err
		}
		defer pair.Wipe()
		return pair.Sign(nonce)
	}
}

func (id Identity) certificate() (pair tls.Certificate, err error) {
	certificate, err := readFile(id.Certificate, "certificate")
	if err != nil {
		return pair, err
	}
	key, err := readFile(id.Key, "key")
	if err != nil {
		return pair, err
	}
	if pair, err = tls.X509KeyPair(certificate, key); err != nil {
		err = fmt.Errorf("the client certificate for NATS: %w", err)
	}
	return pair, err
}

func (id Identity) roots() (*x509.CertPool, error) {
	data, err := readFile(id.CA, "CA")
	if err != nil {
		return nil, err
	}
	roots := x509.NewCertPool()
	if !roots.AppendCertsFromPEM(data) {
		return nil, errors.New("the CA file for NATS holds no PEM certificate")
	}
	return roots, nil
}
