// Package debian finds the files of installed Debian packages.
package debian

import (
	"fmt"
	"os/exec"
	"strings"
)

// File returns the path of the file in pkg that ends in suffix, which is one or
// more whole path elements, such as "bin/seqkit".
func File(pkg, suffix string) (string, error) {
	listing, err := exec.Command("dpkg", "-L", pkg).Output()
	if err != nil {
		return "", fmt.Errorf("the Debian package %s is needed: dpkg -L: %w", pkg, err)
	}
	for path := range strings.SplitSeq(string(listing), "\n") {
		if strings.HasSuffix(path, "/"+suffix) {
			return path, nil
		}
	}
	return "", fmt.Errorf("the Debian package %s has no %s", pkg, suffix)
}
