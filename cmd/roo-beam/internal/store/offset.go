package store

import (
	"context"
	"fmt"
	"io"
	"net/url"
	"strings"
	"sync"

	"cloud.google.com/go/storage"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/util/gcsx"
	"github.com/aws/aws-sdk-go-v2/config"
	"github.com/aws/aws-sdk-go-v2/service/s3"
)

// Beam's file systems read only from the start of a file, so each part would download all
// those before it. A read from an offset goes to the client that they are built on.

// CanSeek reports whether [Open] takes an offset for path.
func CanSeek(path string) bool {
	scheme := schemeOf(path)
	return scheme == "" || scheme == "gs" || scheme == "s3"
}

func openAt(ctx context.Context, path string, offset int64) (io.ReadCloser, error) {
	if IsLocal(path) {
		return openLocalAt(path, offset)
	}
	uri, err := url.Parse(path) // as Beam does
	if err != nil {
		return nil, err
	}
	bucket, key := uri.Host, strings.TrimPrefix(uri.Path, "/")
	if uri.Scheme == "gs" {
		return openGCSAt(ctx, bucket, key, offset)
	}
	return openS3At(ctx, bucket, key, offset)
}

var gcsClient = sync.OnceValues(func() (*storage.Client, error) {
	client, err := gcsx.NewClient(context.Background(), storage.ScopeReadOnly)
	if err != nil { // a public bucket needs no credentials
		return gcsx.NewUnauthenticatedClient(context.Background())
	}
	return client, nil
})

func openGCSAt(ctx context.Context, bucket, key string, offset int64) (io.ReadCloser, error) {
	client, err := gcsClient()
	if err != nil {
		return nil, err
	}
	const toTheEnd = -1
	return client.Bucket(bucket).Object(key).NewRangeReader(ctx, offset, toTheEnd)
}

var s3Client = sync.OnceValues(func() (*s3.Client, error) {
	cfg, err := config.LoadDefaultConfig(context.Background())
	return s3.NewFromConfig(cfg), err
})

func openS3At(ctx context.Context, bucket, key string, offset int64) (io.ReadCloser, error) {
	client, err := s3Client()
	if err != nil {
		return nil, err
	}
	object, err := client.GetObject(ctx, &s3.GetObjectInput{Bucket: &bucket, Key: &key, Range: new(fmt.Sprintf("bytes=%d-", offset))})
	if err != nil {
		return nil, err
	}
	return object.Body, nil
}
