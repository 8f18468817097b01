package main

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// A mockStore answers the reads of S3 and of Google Cloud Storage, for a bucket b that is the current folder.
type mockStore struct {
	ranges   atomic.Int64 // the requests that had one
	isBroken atomic.Bool  // each download stops short
}

func (m *mockStore) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name, isAboutObject := strings.CutPrefix(r.URL.Path, "/storage/v1/b/b/o/")
	data, err := os.ReadFile(strings.TrimPrefix(name, "/b/"))
	switch {
	case name == "/storage/v1/b/b/o":
		fmt.Fprint(w, `{"items": [{"name": "genome.fa"}, {"name": "genome.fa.bgz"}, {"name": "notes.txt"}]}`)
	case r.URL.Query().Has("list-type"):
		fmt.Fprint(w, `<ListBucketResult><Contents><Key>genome.fa</Key></Contents><Contents><Key>genome.fa.bgz</Key></Contents></ListBucketResult>`)
	case err != nil:
		http.NotFound(w, r)
	case isAboutObject:
		fmt.Fprintf(w, `{"size": "%d"}`, len(data))
	case m.isBroken.Load() && r.Method == http.MethodGet:
		w.Header().Set("Content-Length", fmt.Sprint(len(data)))
		must(w.Write(data[:1000]))
	default:
		if r.Header.Get("Range") != "" {
			m.ranges.Add(1)
		}
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(data))
	}
}

func TestReadingFromMockStores(t *testing.T) {
	isolated(t, func() {
		store := new(mockStore)
		server := httptest.NewServer(store)
		defer server.Close()
		for name, value := range map[string]string{
			"AWS_ENDPOINT_URL": server.URL, "AWS_REGION": "none", "AWS_ACCESS_KEY_ID": "none", "AWS_SECRET_ACCESS_KEY": "none", "AWS_EC2_METADATA_DISABLED": "true",
			"STORAGE_EMULATOR_HOST": server.URL, "GOOGLE_CLOUD_UNIVERSE_DOMAIN": "googleapis.com", "GCE_METADATA_HOST": server.Listener.Addr().String(),
		} {
			t.Setenv(name, value)
		}
		const flags = query + "-o out/hits --keep-going "
		for _, bucket := range []string{"s3://b/", "gs://b/"} {
			messages := succeed(t, flags+"--split-size 10K "+bucket+"genome.* "+bucket+"missing.fa")
			want := rowsOfRoo(query + "genome.fa genome.fa.bgz")
			for i := range want {
				want[i] = strings.Replace(want[i], "\tgenome.", "\t"+bucket+"genome.", 1)
			}
			slices.Sort(want[1:])
			expectRows(t, want, "hits.failures.tsv")
			if store.ranges.Swap(0) < 10 || strings.Contains(messages, "searched again") || !strings.Contains(messages, "failures.tsv") {
				t.Errorf("%s was not read in parts, or had the missing file:\n%s", bucket, messages)
			}
		}
		// A lost connection is for the runner to retry, and does not make a file corrupt.
		store.isBroken.Store(true)
		fail(t, flags+"s3://b/genome.fa", "s3://b/genome.fa: unexpected EOF")
	})
}
