package xmlscan

import "golang.org/x/text/encoding"

// eastAsianPage knows none in a browser, where their tables would be a large part of the download.
func eastAsianPage(string) encoding.Encoding { return nil }
