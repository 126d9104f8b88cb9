//go:build linux

package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	. "minab/internal/testkit"
)

// program runs the binary that MINAB names, so that start-up is timed as users meet it.
// It returns the process's peak memory in MB.
func program(b *testing.B, dir, line string) float64 {
	cmd := exec.Command(cmp.Or(os.Getenv("MINAB"), "minab"), strings.Fields(line)...)
	cmd.Dir = dir
	if err := cmd.Run(); err != nil {
		b.Fatalf("minab %s: %v", line, err)
	}
	return float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}

func measure(b *testing.B, dir, line string) {
	peak := 0.0
	for b.Loop() {
		peak = max(peak, program(b, dir, line))
	}
	b.ReportMetric(peak, "peak-MB")
}

func BenchmarkCheck(b *testing.B) {
	dir := b.TempDir()
	program(b, dir, "export 150-141 -o 512x150.csv")
	program(b, dir, "export 320-310 -o 1024x320.csv")
	var generators []int
	for g := 4095; len(generators) < 800-12; g -= 5 {
		if g&(g-1) != 0 {
			generators = append([]int{g}, generators...)
		}
	}
	Put(b, filepath.Join(dir, "4096x800.csv"), string(Design(4096, generators...).CSV("-1")))
	for _, size := range []string{"512x150", "1024x320", "4096x800"} {
		b.Run(size, func(b *testing.B) { measure(b, dir, "check "+size+".csv") })
	}
}

func BenchmarkRender(b *testing.B) {
	for _, runs := range []int{1024, 2048} {
		dir := b.TempDir()
		program(b, dir, fmt.Sprint("generate --scope theorem4 --runs ", runs))
		b.Run(fmt.Sprint("theorem4/runs=", runs), func(b *testing.B) { measure(b, dir, "render") })
	}
}

func BenchmarkBuild(b *testing.B) {
	dir := b.TempDir()
	b.Run("fresh-theorem4", func(b *testing.B) { measure(b, b.TempDir(), "build --fresh --scope theorem4") })
	b.Run("all", func(b *testing.B) { measure(b, dir, "build") })
	b.Run("render-all", func(b *testing.B) { measure(b, dir, "render") })
}
