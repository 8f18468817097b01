package main

import (
	"context"
	"net"
	"os/exec"
	"path/filepath"
	"testing"

	fnpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/fnexecution_v1"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"
	"google.golang.org/grpc"
)

func init() {
	roles["prism"] = func() {
		must(prism.CreateJobServer(context.Background(), prism.Options{Port: 8073}))
		select {}
	}
}

// A pool starts each worker as a process, with the flags that Beam's container gives it.
type pool struct {
	fnpb.UnimplementedBeamFnExternalWorkerPoolServer
	t       *testing.T
	workers chan *exec.Cmd
}

func (p *pool) StartWorker(_ context.Context, r *fnpb.StartWorkerRequest) (*fnpb.StartWorkerResponse, error) {
	worker := play(p.t, "roo-beam", "--worker=true", "--id="+r.GetWorkerId(),
		"--logging_endpoint="+r.GetLoggingEndpoint().GetUrl(), "--control_endpoint="+r.GetControlEndpoint().GetUrl())
	start(p.t, worker)
	p.workers <- worker
	return new(fnpb.StartWorkerResponse), nil
}

func start(t *testing.T, cmd *exec.Cmd) {
	check(cmd.Start())
	t.Cleanup(func() { _ = cmd.Wait() }) // It has been killed.
}

// startPrism returns the flags that send a job to it. It needs an isolated test.
func startPrism(t *testing.T) (flags string, workers <-chan *exec.Cmd) {
	start(t, play(t, "prism"))
	p, server, listener := &pool{t: t, workers: make(chan *exec.Cmd, 10)}, grpc.NewServer(), must(net.Listen("tcp", "127.0.0.1:0"))
	fnpb.RegisterBeamFnExternalWorkerPoolServer(server, p)
	go func() { _ = server.Serve(listener) }() // It ends with the process.
	// The pool has the program already, so a small file is uploaded in its place.
	return " --runner prism --endpoint localhost:8073 --worker_binary notes.txt --environment_type EXTERNAL --environment_config " +
		listener.Addr().String() + " ", p.workers
}

func TestOnPrism(t *testing.T) {
	isolated(t, func() {
		onPrism, _ := startPrism(t)
		flags := query + "-o out/hits --split-size 10K" + onPrism
		succeed(t, flags+inputs)
		expectRows(t, rowsOfRoo(query+inputs))
		fail(t, flags+"genome.fa broken.fq", "roo-beam: broken.fq: FASTQ record 501")
		succeed(t, flags+"--keep-going genome.fa broken.fq")
		expectRows(t, rowsOfRoo(query+"genome.fa broken.fq"), "hits.failures.tsv")
	})
}

func TestPrismInTheProcess(t *testing.T) {
	isolated(t, func() {
		succeed(t, query+"-o out/hits --runner prism "+inputs)
		expectRows(t, rowsOfRoo(query+inputs))
		expectTransform(t, "--runner=prism")
	})
}

// Prism does not retry, so the job must fail. Package sink has the test of retries.
func TestKilledWorker(t *testing.T) {
	isolated(t, func() {
		onPrism, workers := startPrism(t)
		flags := query + "-o out/hits --split-size 10K" + onPrism + inputs
		job, messages, pipe := startMidJob(t, flags)
		defer pipe.Close()
		check((<-workers).Process.Kill())
		err := job.Wait()
		if job.ProcessState.ExitCode() != exitError || exists("out/hits.SUCCESS") || len(must(filepath.Glob("out/*.tsv"))) > 0 {
			t.Fatalf("the job ended with %v, and left %v:\n%s", err, must(filepath.Glob("out/*")), messages)
		}
		t.Log(messages)
		succeed(t, flags)
		expectRows(t, rowsOfRoo(query+inputs))
	})
}
