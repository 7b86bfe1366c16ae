package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nkeys"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/testdata/natsnode"
	"github.com/omcas/omcas/testdata/testenv"
)

func startNATS(t testing.TB, config string) *natsnode.Node {
	t.Helper()
	nodes, err := natsnode.New(t.TempDir(), 1, config)
	if err == nil {
		err = nodes[0].Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(nodes[0].Kill)
	return nodes[0]
}

func temporaryFile(t testing.TB, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const squareTheorem = "theorem square\nparameters u\ngiven x = u\nshow x^2 = u^2\n"

func TestServeOnNATS(t *testing.T) {
	t.Parallel()
	nats := "--nats=" + natsnode.URLs("", startNATS(t, "jetstream: enabled"))
	startDaemon(t, "worker", nats)
	first, second := startServe(t, nats), startServe(t, nats)
	testIsolation(t, first)

	large := openmath.Str(strings.Repeat("more than NATS's payload limit ", 100_000))
	cookie := expectReply(t, dialService(t, first.WebSocket), scscp.Call{Body: large, Return: scscp.ReturnCookie}, "scscp://")
	got, err := dialService(t, second.SCSCP).Call(t.Context(), openmath.Call("scscp2", "retrieve", cookie))
	if err != nil || !openmath.Equal(got, large) {
		t.Errorf("the other front end: %v", err)
	}

	output, err := exec.Command("omcas", "prove", "--json", nats, temporaryFile(t, squareTheorem)).CombinedOutput()
	if err != nil || !strings.Contains(string(output), "certified") {
		t.Errorf("prove: %s, %v", output, err)
	}
}

// operatorMode returns the configuration of a server that trusts signed users, and the credentials of one.
func operatorMode(t *testing.T) (config, credentials string) {
	var faults []error
	check := func(text string, err error) string { faults = append(faults, err); return text }
	create := func(kind nkeys.PrefixByte) (nkeys.KeyPair, string) {
		pair, err := nkeys.CreatePair(kind)
		if err != nil {
			t.Fatal(err)
		}
		return pair, check(pair.PublicKey())
	}
	operator, operatorKey := create(nkeys.PrefixByteOperator)
	account, accountKey := create(nkeys.PrefixByteAccount)
	_, systemKey := create(nkeys.PrefixByteAccount)
	user, userKey := create(nkeys.PrefixByteUser)
	claims := jwt.NewAccountClaims(accountKey)
	claims.Limits.DiskStorage = 100 << 20
	config = fmt.Sprintf("operator: %q\nsystem_account: %s\nresolver: MEMORY\nresolver_preload { %s: %q, %s: %q }",
		check(jwt.NewOperatorClaims(operatorKey).Encode(operator)), systemKey,
		accountKey, check(claims.Encode(operator)), systemKey, check(jwt.NewAccountClaims(systemKey).Encode(operator)))
	seed, _ := user.Seed()
	file, err := jwt.FormatUserConfig(check(jwt.NewUserClaims(userKey).Encode(account)), seed)
	if err := errors.Join(append(faults, err)...); err != nil {
		t.Fatal(err)
	}
	return config, string(file)
}

func TestEachWayOfSigningInToNATS(t *testing.T) {
	t.Parallel()
	signed, credentials := operatorMode(t)
	pair, err := nkeys.CreateUser()
	if err != nil {
		t.Fatal(err)
	}
	seed, _ := pair.Seed()
	public, _ := pair.PublicKey()
	server, serverErr := testenv.NewCertificate(t.TempDir())
	client, clientErr := testenv.NewCertificate(t.TempDir())
	if err := errors.Join(serverErr, clientErr); err != nil {
		t.Fatal(err)
	}
	const password = "SECRET/%,x@y,#?:z"
	for name, c := range map[string]struct {
		config, user string
		flags        []string
		refusal      string // with no flags and a wrong secret
	}{
		"token":       {`authorization { token: "SECRET+/=" }`, "SECRET+/=", nil, "uthorization"},
		"password":    {fmt.Sprintf("authorization { user: u, password: %q }", password), "u:" + password, nil, "uthorization"},
		"NKey":        {"authorization { users: [{nkey: " + public + "}] }", "", []string{"--nats-nkey", temporaryFile(t, string(seed)+"\r\n")}, "uthorization"},
		"credentials": {signed, "", []string{"--nats-creds", temporaryFile(t, credentials)}, "uthorization"},
		"certificates": {
			fmt.Sprintf("tls { cert_file: %q, key_file: %q, ca_file: %q, verify: true, timeout: 30 }", server.File, server.KeyFile, client.File), "",
			[]string{"--nats-ca", server.File, "--nats-cert", client.File, "--nats-key", client.KeyFile}, "certificate",
		},
	} {
		t.Run(name, func(t *testing.T) {
			node := startNATS(t, "jetstream: enabled\n"+c.config)
			url := natsnode.URLs(c.user, node)
			worker := startDaemonWith(t, []string{"OMCAS_NATS=" + url, "OMCAS_TOKEN=SECRET"}, append([]string{"worker", "--log-level=debug"}, c.flags...)...)
			front := startServe(t, append(c.flags, "--log-level=debug", "--nats-file", temporaryFile(t, "\ufeff"+url+"\r\n"))...)
			expectReply(t, dialService(t, front.WebSocket), scscp.Call{Body: popcornObject(t, "2^7"), Return: scscp.ReturnCookie}, "scscp://")

			wrong := natsnode.URLs(c.user+"SECRET", node)
			refused := startServe(t, "--nats", wrong)
			refused.awaitLog(t, c.refusal)
			failure, err := exec.Command("omcas", "prove", "--nats", wrong, temporaryFile(t, squareTheorem)).CombinedOutput()
			if err == nil || !strings.Contains(string(failure), c.refusal) {
				t.Errorf("prove: %s, %v", failure, err)
			}
			for _, text := range []string{worker.logged(), front.logged(), refused.logged(), string(failure), worker.childrensStart(t)} {
				if strings.Contains(text, "SECRET") || strings.Contains(text, string(seed)) {
					t.Errorf("a secret is in %s", text)
				}
			}
		})
	}
}

// childrensStart returns the arguments of a daemon's children and their variables of ours. Only Linux tells.
func (d *daemon) childrensStart(t *testing.T) (text string) {
	paths, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, path := range paths {
		stat, _ := os.ReadFile(path)
		if fields := strings.Fields(string(stat)); len(fields) > 3 && fields[3] == fmt.Sprint(d.cmd.Process.Pid) {
			arguments, _ := os.ReadFile(filepath.Dir(path) + "/cmdline")
			variables, _ := os.ReadFile(filepath.Dir(path) + "/environ")
			text += string(arguments)
			for variable := range strings.SplitSeq(string(variables), "\x00") {
				if strings.HasPrefix(variable, "OMCAS_") {
					text += variable
				}
			}
		}
	}
	if len(paths) > 0 && !strings.Contains(text, "child") {
		t.Error("it has no children")
	}
	return text
}
