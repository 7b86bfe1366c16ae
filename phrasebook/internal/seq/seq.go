// Package seq builds slices from functions.
package seq

// Map returns the results of change on the items.
func Map[T, U any](items []T, change func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = change(item)
	}
	return results
}

// Tabulate returns the items for the indices below length.
func Tabulate[T any](length int, item func(i int) T) []T {
	items := make([]T, length)
	for i := range items {
		items[i] = item(i)
	}
	return items
}
