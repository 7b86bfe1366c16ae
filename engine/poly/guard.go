package poly

type abort struct{ error }

// Abort unwinds to the nearest deferred Guard of this goroutine, which reports err.
func Abort(err error) { panic(abort{err}) }

// Guard, when deferred, stores the cause of an aborted operation in *err. Other panics pass through.
func Guard(err *error) {
	switch cause := recover().(type) {
	case nil:
	case abort:
		*err = cause.error
	default:
		panic(cause)
	}
}
