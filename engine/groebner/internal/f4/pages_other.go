//go:build !linux

package f4

import "github.com/omcas/omcas/engine/groebner/internal/kernel"

func replaceRows(_ []kernel.Wide, columns int) []kernel.Wide { return make([]kernel.Wide, columns) }
