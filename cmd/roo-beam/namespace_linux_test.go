package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// isolated runs a test in a network namespace that has only loopback. Prism listens on every
// interface, and the clients of cloud stores may look for a metadata server.
func isolated(t *testing.T, test func()) {
	const variable = "ROO_BEAM_TEST_ISOLATED"
	if os.Getenv(variable) != "" {
		raiseLoopback()
		inFolder(t)
		test()
		return
	}
	cmd := exec.CommandContext(t.Context(), must(os.Executable()), "-test.v", "-test.run=^"+t.Name()+"$")
	home := t.TempDir() // without credentials, as the environment is
	cmd.Env = []string{variable + "=1", rooVariable + "=" + os.Getenv(rooVariable), "HOME=" + home, "TMPDIR=" + home}
	cmd.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNET,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
	}
	out, err := cmd.CombinedOutput()
	switch {
	case cmd.Process == nil:
		t.Skipf("this test needs a network namespace, and none can be made: %v", err)
	case strings.Contains(string(out), noLoopback):
		t.Skipf("this test needs a network namespace, and %s", noLoopback)
	case err != nil || !strings.Contains(string(out), "--- PASS: "+t.Name()):
		t.Fatalf("%v\n%s", err, out)
	}
	t.Logf("%s", out)
}

const noLoopback = "its loopback may not be switched on"

func raiseLoopback() {
	for _, i := range must(net.Interfaces()) {
		if i.Flags&net.FlagUp != 0 {
			panic("this is no new namespace: " + i.Name + " is up")
		}
	}
	socket, request := must(unix.Socket(unix.AF_INET, unix.SOCK_DGRAM, 0)), must(unix.NewIfreq("lo"))
	defer unix.Close(socket)
	request.SetUint16(unix.IFF_UP)
	if err := unix.IoctlIfreq(socket, unix.SIOCSIFFLAGS, request); err != nil {
		panic(fmt.Sprint(noLoopback, ": ", err))
	}
}

// startMidJob returns when the search waits for the contents of its last input, a pipe.
func startMidJob(t *testing.T, args string) (job *exec.Cmd, messages *strings.Builder, pipe *os.File) {
	check(unix.Mkfifo("pipe", 0o600))
	job, messages = locateWithBeam(t, args+" pipe"), new(strings.Builder)
	job.Stderr = messages
	check(job.Start())
	opened := make(chan *os.File)
	go func() { opened <- must(os.OpenFile("pipe", os.O_WRONLY, 0)) }()
	select {
	case pipe = <-opened:
	case <-time.After(2 * time.Minute):
		t.Fatalf("the job never read the pipe:\n%s", messages)
	}
	return job, messages, pipe
}

func TestDefaultRunOpensNoSocket(t *testing.T) {
	isolated(t, func() {
		job, messages, pipe := startMidJob(t, query+"-o out/hits "+inputs)
		descriptors := must(filepath.Glob(fmt.Sprintf("/proc/%d/fd/*", job.Process.Pid)))
		if len(descriptors) == 0 {
			t.Error("the job's descriptors cannot be seen")
		}
		for _, descriptor := range descriptors {
			if target, _ := os.Readlink(descriptor); strings.HasPrefix(target, "socket:") {
				t.Errorf("%s is a socket", descriptor)
			}
		}
		check(pipe.Close())
		if err := job.Wait(); err != nil {
			t.Fatalf("%v\n%s", err, messages)
		}
		expectRows(t, rowsOfRoo(query+inputs))
	})
}
