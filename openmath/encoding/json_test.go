package encoding

import "testing"

var jsonForms = map[string]string{
	`{"kind":"OMOBJ","openmath":"2.0","object":{"kind":"OMI","integer":123456789012345678901234567890}}`:                                           "123456789012345678901234567890",
	`[{"kind":"OMI","decimal":"-120"}, {"kind":"OMI","hexadecimal":"-x78"}] {"kind":"OMI","integer":2.0}`:                                          "-120\n-120\n2",
	`{"kind":"OMF","float":1e-10} {"kind":"OMF","decimal":".5"} {"kind":"OMF","hexadecimal":"3DDB7CDFD9D7BDBB"}`:                                   "1.0e-10\n0.5\n1.0e-10",
	`{"kind":"OMB","bytes":[104, 105]} {"kind":"OMB","base64":"aGk="}`:                                                                             "%aGk=%\n%aGk=%",
	"\uFEFF {\r\n\"string\" : \"\\ud835\\udd38\\/\", \"kind\":\"OMSTR\"}":                                                                          `"𝔸/"`,
	`{"applicant":{"kind":"OMS","cd":"a","name":"f"},"arguments":[{"kind":"OMS","cd":"a","name":"g","cdbase":"u:g"}],"cdbase":"u:f","kind":"OMA"}`: "'u:f/a'.f('u:g/a'.g)",
	`{"kind":"OMA","applicant":{"kind":"OMR","href":"#f"},"arguments":[{"kind":"OMV","name":"f","id":"f"}]}`:                                       "$f:f(#f)",
	`{"kind":"OME","error":{"kind":"OMS","cd":"a","name":"b"},"arguments":[{"kind":"OMFOREIGN","foreign":[1,{"a":null}]}]}`:                        "a.b!(`\"\" \"[1,{\\\"a\\\":null}]\"`)",
}

var jsonFaults = map[string]string{
	"{\"kind\":\"OMA\",\n \"argumnets\":[]}":   `line 2, column 2: OpenMath has no key "argumnets"`,
	`{"kind":"OMV","name":"x"`:                 `column 25: expected "," or "}", found the end of the input`,
	`{"kind":"OMV","name":"x","name":"y"}`:     "given twice",
	`{"kind":"OMV","name":"x","cd":"y"}`:       `OMV does not take "cd"`,
	`{"kind":"OMS","name":"x"}`:                `OMS needs "cd"`,
	`{"name":"x"}`:                             `no "kind"`,
	`{"kind":"OMX"}`:                           `no kind "OMX"`,
	`{"kind":"OMI","integer":1e+21}`:           "is not an integer",
	`{"kind":"OMI","integer":1.5}`:             "is not an integer",
	`{"kind":"OMI","hexadecimal":"10"}`:        `starts with "x"`,
	`{"kind":"OMI","integer":1,"decimal":"2"}`: "exactly one of",
	`{"kind":"OMB","bytes":[256]}`:             "is not a byte",
	`{"kind":"OMFOREIGN","foreign":""}`:        "may only be",
	`{"kind":"OMR","href":"#a"}`:               "names no object",
}

func TestJSON(t *testing.T) {
	checkForms(t, JSON, jsonForms)
	checkFaults(t, JSON, jsonFaults)
	wrapped := func(object string) string { return `{"kind":"OMOBJ","openmath":"2.0","object":` + object + "}" }
	checkOutput(t, JSON, map[string]string{
		"9007199254740991":   wrapped(`{"kind":"OMI","integer":9007199254740991}`),
		"-9007199254740993":  wrapped(`{"kind":"OMI","decimal":"-9007199254740993"}`),
		"0f7FF0000000000000": wrapped(`{"kind":"OMF","hexadecimal":"7FF0000000000000"}`),
		`x{a.b -> "\u0001"}`: wrapped(`{"kind":"OMATTR","attributes":[[{"kind":"OMS","cd":"a","name":"b"},{"kind":"OMSTR","string":"\u0001"}]],"object":{"kind":"OMV","name":"x"}}`),
	})
}
