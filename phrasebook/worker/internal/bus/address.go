package bus

import (
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"
)

// A password may hold any character, so a comma ends a server only where it cannot be part of one.
var (
	beforeScheme = regexp.MustCompile(`(?i),\s*((?:nats|tls|wss?)://)`)
	afterPort    = regexp.MustCompile(`(@[\w.:\[\]-]+:\d+/?)\s*,`)
	afterHost    = regexp.MustCompile(`(@[\w.:\[\]-]+/?)\s*,`)
	knownScheme  = regexp.MustCompile(`(?i)^(?:nats|tls|wss?)://`)
)

// parseServers reads URLs between commas. The library would take a password with / or # for a host, and quote
// it in its error. So all before the last @ is taken for the secret, and escaped unless it is already.
// No error quotes the list.
func parseServers(list string) (servers []*url.URL, err error) {
	const separator = "\n"
	end := afterPort
	if !knownScheme.MatchString(list) {
		end = afterHost // nothing else marks the next server
	}
	list = end.ReplaceAllString(beforeScheme.ReplaceAllString(list, separator+"$1"), "$1"+separator)
	for entry := range strings.SplitSeq(list, separator) {
		entry = strings.TrimSpace(entry)
		scheme := knownScheme.FindString(entry)
		hosts := entry[len(scheme):]
		var user *url.Userinfo
		if at := strings.LastIndexByte(hosts, '@'); at >= 0 {
			user, hosts = parseUser(hosts[:at]), hosts[at+1:]
		}
		for host := range strings.SplitSeq(hosts, ",") {
			if host = strings.TrimSpace(host); host == "" && user == nil {
				continue
			}
			if scheme == "" {
				scheme = "nats://"
			}
			server, err := url.Parse(scheme + host)
			if err != nil || server.Hostname() == "" || strings.Contains(host, "://") ||
				!strings.HasPrefix(server.Scheme, "ws") && strings.Trim(server.RequestURI(), "/")+server.Fragment != "" {
				return nil, fmt.Errorf("NATS server %d is not of the form nats://HOST:PORT, with USER:PASSWORD@ or TOKEN@ before the host if needed",
					len(servers)+1)
			}
			server.User = user
			servers, scheme, user = append(servers, server), "", nil
		}
	}
	if len(servers) == 0 && list != "" { // only "" stands for the library's default
		return nil, errors.New("no NATS server is named")
	}
	return servers, nil
}

func parseUser(text string) *url.Userinfo {
	unescape := func(text string) string {
		if plain, err := url.PathUnescape(text); err == nil {
			return plain
		}
		return text
	}
	if user, password, ok := strings.Cut(text, ":"); ok {
		return url.UserPassword(unescape(user), unescape(password))
	}
	return url.User(unescape(text))
}
