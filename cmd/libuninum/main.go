// Libuninum is uninum as a C shared library. uninum.h describes it. Build it with
//
//	go build -buildmode=c-shared -o libuninum.so ./cmd/libuninum
package main

/*
#include <stdlib.h>
typedef const char const_char;
*/
import "C"

import (
	"context"
	"unsafe"

	"github.com/uninum/uninum/internal/catalog"
)

//export uninum_run
func uninum_run(args *C.const_char) *C.char {
	return C.CString(string(catalog.Program().Call(context.Background(), []byte(C.GoString(args)))))
}

//export uninum_free
func uninum_free(reply *C.char) {
	C.free(unsafe.Pointer(reply))
}

func main() {}
