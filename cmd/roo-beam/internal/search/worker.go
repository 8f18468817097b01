package search

import (
	"context"
	"crypto/sha256"
	"sync"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"

	"github.com/kangaroo/kangaroo/cmd/internal/locate"
	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/wire"
)

// A compiled job is shared by all the bundles of a worker.
type compiled struct {
	Job
	searcher *locate.Searcher // to be copied: the copies share its patterns, and nothing else
}

// compiledJobs has a func() (*compiled, error) for the hash of each job.
var compiledJobs sync.Map

// compile does its work once in a process.
func compile(job []byte) (*compiled, error) {
	once, _ := compiledJobs.LoadOrStore(sha256.Sum256(job), sync.OnceValues(func() (c *compiled, err error) {
		c = &compiled{Job: wire.Decode[Job](job)}
		if !c.Quiet {
			c.Query.Hint = func(message string) { log.Warn(context.Background(), "hint: ", message) }
		}
		c.searcher, err = locate.New(c.Query)
		return c, err
	}))
	return once.(func() (*compiled, error))()
}
