package elementary

import (
	"math/big"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func ratOf(x *big.Float) *big.Rat {
	r, _ := x.Rat(nil)
	return r
}

// edge returns the midpoint plus side times the radius.
func (a ball) edge(side int64) *big.Rat {
	r := Number{Num: big.NewInt(side * int64(a.rad.m)), Exp: a.rad.e}.Rat()
	return r.Add(r, Number{Num: a.mid, Exp: a.exp}.Rat())
}

func (a ball) unbounded() bool { return a.rad.top() > endless/2 }

func (a ball) contains(x *big.Rat) bool {
	return a.unbounded() || a.edge(-1).Cmp(x) <= 0 && x.Cmp(a.edge(1)) <= 0
}

func drawInt(t *rapid.T, bytes int) *big.Int {
	return new(big.Int).SetBytes(rapid.SliceOfN(rapid.Byte(), 0, bytes).Draw(t, "digits"))
}

// drawBall also returns one of its ends.
func drawBall(t *rapid.T) (ball, *big.Rat) {
	a := ball{mid: drawInt(t, 24), exp: rapid.Int64Range(-100, 100).Draw(t, "exp")}
	if rapid.Bool().Draw(t, "negative") {
		a.mid.Neg(a.mid)
	}
	a.rad = boundOf(rapid.Uint64Range(0, 1<<40).Draw(t, "rad"), a.exp-rapid.Int64Range(0, 60).Draw(t, "finer"))
	return a, a.edge(rapid.SampledFrom([]int64{-1, 1}).Draw(t, "side"))
}

func TestBallOperationsContainTheExactResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			c := calc{new(scratch), rapid.IntRange(4, 200).Draw(t, "prec")}
			a, x := drawBall(t)
			b, y := drawBall(t)
			require.True(t, c.add(a, b).contains(new(big.Rat).Add(x, y)), "sum")
			require.True(t, c.sub(a, b).contains(new(big.Rat).Sub(x, y)), "difference")
			require.True(t, c.mul(a, b).contains(new(big.Rat).Mul(x, y)), "product")
			require.True(t, y.Sign() == 0 || c.div(a, b).contains(new(big.Rat).Quo(x, y)), "quotient")
			lo, hi, exp := c.ends(a)
			require.True(t, Number{Num: lo, Exp: exp}.Rat().Cmp(x) <= 0 && x.Cmp(Number{Num: hi, Exp: exp}.Rat()) <= 0, "ends")
			if r := c.root(a, 3); !r.unbounded() {
				cube := func(x *big.Rat) *big.Rat { return new(big.Rat).Mul(x, new(big.Rat).Mul(x, x)) }
				require.True(t, cube(r.edge(-1)).Cmp(x) <= 0 && x.Cmp(cube(r.edge(1))) <= 0, "root")
			}
		}
	})
}

func TestFloorRootAtAndBesidePowers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := rapid.SampledFrom([]int{2, 3, 5, 64, 301}).Draw(t, "k")
		root := drawInt(t, 40)
		root.Add(root, big.NewInt(2))
		power := new(big.Int).Exp(root, big.NewInt(int64(k)), nil)
		s := new(scratch)
		require.Zero(t, root.Cmp(s.floorRoot(power, k)))
		require.Zero(t, root.Cmp(s.floorRoot(new(big.Int).Add(power, intOne), k)))
		require.Zero(t, root.Sub(root, intOne).Cmp(s.floorRoot(power.Sub(power, intOne), k)))
	})
}

func TestEverySummationKeepsItsBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := calc{new(scratch), rapid.IntRange(30, 700).Draw(t, "prec")}
		mid := drawInt(t, 90)
		x := ball{mid: mid.Add(mid, intOne)}
		x = c.times(rapid.IntRange(-1, 0).Draw(t, "sign"), x.scaled(-x.top()-rapid.Int64Range(3, 70).Draw(t, "small")))
		o := oracle(c.prec + 900)
		point := o.new().SetRat(x.edge(0))
		for name, test := range map[string]struct {
			got  ball
			want *big.Float
		}{
			"exp":       {c.sum(expSeries, x), o.exp(point)},
			"log":       {c.sum(logSeries, c.times(-1, x)), o.quo(o.log(o.add(o.int(1), point)), point)},
			"burst exp": {c.burstExp(x), o.exp(point)},
			"burst sin": {c.burstSin(x), o.sin(point)},
		} {
			require.True(t, test.got.contains(ratOf(test.want)), name)
			require.Less(t, test.got.rad.top(), int64(16-c.prec), name)
		}
	})
}

func TestConstantsGrowSafelyUnderManyGoroutines(t *testing.T) {
	const o = oracle(3300)
	pi, ln2 := ratOf(o.atan2(o.int(0), o.int(-1))), ratOf(o.log(o.int(2)))
	var freshPi, freshLn2 constant
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			for prec := 10 + i; prec < 2500; prec = prec * 3 / 2 {
				c := calc{new(scratch), prec}
				a, b := freshPi.get(c, calc.chudnovsky), freshLn2.get(c, calc.machinLn2)
				assert.True(t, a.contains(pi) && a.accurateTo(prec-3), "π at %d bits", prec)
				assert.True(t, b.contains(ln2) && b.accurateTo(prec-3), "log 2 at %d bits", prec)
				assert.True(t, c.chudnovsky().contains(pi) && c.machinLn2().contains(ln2), "uncached at %d bits", prec)
			}
		})
	}
	group.Wait()
}
