package charset

import "testing"

func TestAStrayByteSpoilsNothingElse(t *testing.T) {
	if got := string(Text([]byte("é \xeb"))); got != "é ë" {
		t.Errorf("got %q", got)
	}
}

func TestText(t *testing.T) {
	for _, input := range []string{
		"aé\nb", "\xef\xbb\xbfaé\r\nb", "a\xe9\rb",
		"\xff\xfea\x00\xe9\x00\r\x00\n\x00b\x00", "a\x00\xe9\x00\n\x00b\x00",
		"\xfe\xff\x00a\x00\xe9\x00\n\x00b", "\x00a\x00\xe9\x00\n\x00b",
		"\xff\xfe\x00\x00a\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00b\x00\x00\x00",
		"\x00\x00\xfe\xff\x00\x00\x00a\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00b",
	} {
		if got := string(Text([]byte(input))); got != "aé\nb" {
			t.Errorf("%q: got %q", input, got)
		}
	}
}
