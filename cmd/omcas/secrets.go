package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath/charset"
)

// The environment variables that may hold a secret.
const (
	tokenVariable = "OMCAS_TOKEN"
	natsVariable  = "OMCAS_NATS"
)

// readSecret returns the text of the file that a flag names. No error quotes the name, in case the secret
// itself was given for it.
func readSecret(flag, path string) (string, error) {
	data, err := os.ReadFile(path)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", flag, err)
	}
	secret := strings.TrimSpace(string(charset.Text(data)))
	if secret == "" {
		return "", fmt.Errorf("%s: the file is empty", flag)
	}
	return secret, nil
}

// childEnvironment is ours without the secrets, of which a child needs none.
func childEnvironment() []string {
	return slices.DeleteFunc(os.Environ(), func(entry string) bool {
		name, _, _ := strings.Cut(entry, "=")
		return name == tokenVariable || name == natsVariable
	})
}

// secretInArgument finds the user and password of a URL, and a token in a query or after a mistyped flag.
var secretInArgument = regexp.MustCompile(`(?is)(?:(?:nats|tls|wss?|https?)://|^-nats=)(.+)@|(?:^-|[?&])token=(.+)`)

// withoutSecrets hides those of the arguments in a message, which may quote an argument that is out of place.
func withoutSecrets(message string, arguments []string) string {
	for _, argument := range arguments {
		if match := secretInArgument.FindStringSubmatch(argument); match != nil {
			hidden := strings.TrimSuffix(match[0], match[2]) + "..."
			if match[1] != "" {
				hidden = strings.TrimSuffix(match[0], match[1]+"@") + "...@"
			}
			quoted := fmt.Sprintf("%q", match[0])
			message = strings.NewReplacer(match[0], hidden, quoted[1:len(quoted)-1], hidden).Replace(message)
		}
	}
	return message
}
