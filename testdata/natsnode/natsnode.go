// Package natsnode runs NATS servers on loopback for tests. The server is embedded in the calling program, which
// starts itself once for each node. So a node can be killed, whereas one that is shut down hands over its lead first.
package natsnode

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/omcas/omcas/testdata/testenv"
)

const command = "nats-server"

// ServeIfAsked must come first in main or TestMain. In a node's process it does not return.
func ServeIfAsked() {
	if len(os.Args) < 2 || os.Args[1] != command {
		return
	}
	if err := serve(os.Args[2:]); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	os.Exit(0)
}

// serve prints an empty line once it listens, and ends with its parent.
func serve(args []string) error {
	options, err := server.ConfigureOptions(flag.NewFlagSet(command, flag.ContinueOnError), args, nil, nil, nil)
	if err != nil {
		return err
	}
	s, err := server.NewServer(options)
	if err != nil {
		return err
	}
	s.ConfigureLogger()
	s.Start()
	if !s.ReadyForConnections(time.Minute) {
		return errors.New("it does not listen")
	}
	fmt.Println()
	_, err = io.Copy(io.Discard, os.Stdin)
	return err
}

// A Node is one server. Its fields may be changed between a Kill and a Start.
type Node struct {
	Name string
	Port int
	// Dir holds its configuration, its log and its streams.
	Dir string
	// Config is the text of its configuration file. Its name, its addresses and its folder are set apart from that.
	Config string

	flags []string
	cmd   *exec.Cmd
}

// New returns nodes that have not been started. More than one make a cluster.
func New(dir string, count int, config string) ([]*Node, error) {
	ports := make([]int, 2*count)
	for i := range ports {
		var err error
		if ports[i], err = testenv.FreePort(); err != nil {
			return nil, err
		}
	}
	nodes, routes := make([]*Node, count), make([]string, count)
	for i := range nodes {
		routes[i] = fmt.Sprint("nats://127.0.0.1:", ports[count+i])
	}
	for i := range nodes {
		name := fmt.Sprint("n", i+1)
		nodes[i] = &Node{Name: name, Port: ports[i], Dir: filepath.Join(dir, name), Config: config}
		if count > 1 {
			nodes[i].flags = []string{"--cluster_name", "omcas", "--cluster", routes[i], "--routes", strings.Join(routes, ",")}
		}
	}
	return nodes, nil
}

// URLs lists the nodes between commas. user is empty, or a token or USER:PASSWORD.
func URLs(user string, nodes ...*Node) string {
	if user != "" {
		user += "@"
	}
	urls := make([]string, len(nodes))
	for i, n := range nodes {
		urls[i] = fmt.Sprintf("nats://%s127.0.0.1:%d", user, n.Port)
	}
	return strings.Join(urls, ",")
}

// Start returns once the node listens. A cluster takes a little longer to elect its leaders.
func (n *Node) Start() error {
	self, err := os.Executable()
	config := filepath.Join(n.Dir, "nats.conf")
	if err := errors.Join(err, os.MkdirAll(n.Dir, 0o700), os.WriteFile(config, []byte(n.Config), 0o600)); err != nil {
		return err
	}
	cmd := exec.Command(self, append([]string{
		command, "--config", config, "--name", n.Name, "--addr", "127.0.0.1", "--port", strconv.Itoa(n.Port),
		"--store_dir", n.Dir, "--log", filepath.Join(n.Dir, "log"),
	}, n.flags...)...)
	if _, err := cmd.StdinPipe(); err != nil {
		return err
	}
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return err
	}
	n.cmd = cmd
	if said, _ := bufio.NewReader(stdout).ReadString('\n'); said != "\n" {
		n.Kill()
		log, _ := os.ReadFile(filepath.Join(n.Dir, "log"))
		return fmt.Errorf("NATS did not start: %s%s", said, log[max(len(log)-500, 0):])
	}
	return nil
}

// Kill ends the node without warning, if it runs.
func (n *Node) Kill() {
	if n.cmd != nil {
		_ = n.cmd.Process.Kill()
		_ = n.cmd.Wait()
		n.cmd = nil
	}
}
