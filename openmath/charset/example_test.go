package charset_test

import (
	"fmt"

	"github.com/omcas/omcas/openmath/charset"
)

func ExampleText() {
	fmt.Printf("%q\n", charset.Text([]byte("\xff\xfe\xc0\x03\r\x00\n\x00"))) // UTF-16
	fmt.Printf("%q\n", charset.Text([]byte("Gr\xf6bner")))                   // Latin-1
	// Output:
	// "π\n"
	// "Gröbner"
}
