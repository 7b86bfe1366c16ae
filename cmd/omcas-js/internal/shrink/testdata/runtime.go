// This program leans on the runtime's tables and on Go's way of calling. It prints the same on every platform.
package main

import (
	"iter"
	"runtime"
)

type node struct {
	next  *node
	value [40]int
}

type valued interface{ first() int }

func (n node) first() int { return n.value[0] }

// build keeps pointers in every frame while the stack grows and the collector runs.
func build(depth int, next *node) int {
	here := &node{next: next, value: [40]int{depth, 39: -depth}}
	var local node
	local.next = here
	if depth%500 == 0 {
		runtime.GC()
	}
	if depth == 0 {
		return 0
	}
	return build(depth-1, &local) + local.next.value[0] - 2*here.value[39]
}

func guard(what string) {
	err, _ := recover().(error)
	runtime.GC()
	println(what, err != nil)
}

func try(what string, f func()) {
	defer guard(what)
	f()
	println("no panic")
}

// secondNil panics in its second check, and has an object that only its deferred call keeps alive.
//
//go:noinline
func secondNil(a, b *node) (sum int) {
	kept := &node{value: [40]int{7}}
	defer func() {
		_ = recover()
		runtime.GC()
		build(100, nil)
		sum += kept.first()
	}()
	sum = a.value[1]
	return sum + b.value[2]
}

func squares[T int | float64](n T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for i := T(0); i < n && yield(i*i); i++ {
			runtime.Gosched()
		}
	}
}

func main() {
	println(build(2000, nil), secondNil(&node{value: [40]int{1: 5}}, nil))
	var missing *node
	zero, list := 0, make([]int, 3)
	try("nil", func() { println(missing.value[39]) })
	try("wrapper", func() { println(valued(missing).first()) })
	try("index", func() { println(list[zero-1]) })
	try("division", func() { println(1 / zero) })
	next, stop := iter.Pull(squares(10))
	defer stop()
	results := make(chan int)
	for x := range squares(4.0) {
		go func() { results <- int(x) }()
		n, _ := next()
		println(n + <-results)
	}
}
