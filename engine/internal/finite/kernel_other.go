//go:build !amd64 || purego

package finite

const hasVectors = false

var (
	combine      = combinePortable
	forward      = forwardPortable
	backward     = backwardPortable
	mulEach      = mulEachPortable
	addCarryless = addCarrylessPortable
)
