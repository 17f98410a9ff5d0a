// Command asmgen writes the kernels' assembly. Run "go generate" in this folder.
package main

import (
	"flag"
	"log"

	"github.com/mmcloughlin/avo/build"
)

//go:generate go run . -pkg gemm -out ../gemm/kernels_amd64.s -stubs ../gemm/kernels_amd64.go
//go:generate go run . -pkg limb -out ../limb/kernels_amd64.s -stubs ../limb/kernels_amd64.go
//go:generate go run . -pkg ntt -out ../ntt/kernels_amd64.s -stubs ../ntt/kernels_amd64.go

func main() {
	flag.Parse()
	build.ConstraintExpr("!purego")
	switch pkg := flag.Lookup("pkg").Value.String(); pkg {
	case "gemm":
		gemmKernels()
	case "limb":
		limbColumnIFMA()
		limbColumnAVX2()
		limbDotIFMA()
		limbDotAVX2()
		limbDotShortAVX2()
	case "ntt":
		transformKernels()
	default:
		log.Fatalf("no kernels for package %q", pkg)
	}
	build.Generate()
}
