package bus

import (
	"net/url"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestParseServers(t *testing.T) {
	for list, want := range map[string]string{
		"a":                               "nats://a",
		"a:1, b:2,":                       "nats://a:1 nats://b:2",
		"u:p@a,u:p@b":                     "nats://u:p@a nats://u:p@b",
		"nats://u:p@a:1,u:p@b:2":          "nats://u:p@a:1 nats://u:p@b:2",
		"tls://t@a/\r\n\r\nTLS://t@[::1]": "tls://t@a/ tls://t@[::1]",
		"nats://u:a%2Fb@a,nats://u:a/b@b": "nats://u:a%2Fb@a nats://u:a%2Fb@b",
		"nats://u:100%@a":                 "nats://u:100%25@a",
		"wss://t@a/nats":                  "wss://t@a/nats",
		"nats://u:SECRET":                 "",
		"nats://u:1/SECRET":               "",
		"nats://SECRET@":                  "",
		"http://SECRET":                   "",
		" , ":                             "",
	} {
		servers, err := parseServers(list)
		var got []string
		for _, server := range servers {
			got = append(got, server.String())
		}
		if strings.Join(got, " ") != want || (err == nil) != (want != "") || err != nil && strings.Contains(err.Error(), "SECRET") {
			t.Errorf("%q: %v, %v", list, got, err)
		}
	}
}

func TestAPasswordMayBeTypedOrEscaped(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		password := rapid.StringMatching(`[xyz/%#?@:,&+= é"\[]{1,12}`).Draw(t, "password")
		servers, err := parseServers("nats://u:" + password + "@a:1,nats://" + url.UserPassword("u", password).String() + "@b")
		if err != nil || len(servers) != 2 {
			t.Fatal(servers, err)
		}
		for _, server := range servers {
			if got, _ := server.User.Password(); got != password || server.Host != "a:1" && server.Host != "b" {
				t.Fatalf("the password %q at %s", got, server.Host)
			}
		}
	})
}
