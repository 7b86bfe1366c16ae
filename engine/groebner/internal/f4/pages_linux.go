package f4

import (
	"os"
	"syscall"
	"unsafe"

	"github.com/omcas/omcas/engine/groebner/internal/kernel"
)

// replaceRows returns new zero rows in place of old ones. Large rows are accessed at random, so they get huge pages,
// and the old pages go back at once, since the collector would leave them resident and nothing larger fits there.
func replaceRows(old []kernel.Wide, columns int) []kernel.Wide {
	advise(old, syscall.MADV_DONTNEED)
	rows := make([]kernel.Wide, columns)
	advise(rows, syscall.MADV_HUGEPAGE)
	return rows
}

// advise applies to the whole pages inside the rows. It is only advice, so a refusal does not matter.
func advise(rows []kernel.Wide, advice int) {
	const worthwhile = 1 << 20
	if size := len(rows) * int(unsafe.Sizeof(kernel.Wide{})); size >= worthwhile {
		page, start := os.Getpagesize(), unsafe.Pointer(&rows[0])
		bytes := unsafe.Slice((*byte)(start), size)[-uintptr(start)%uintptr(page):]
		_ = syscall.Madvise(bytes[:len(bytes)/page*page], advice)
	}
}
