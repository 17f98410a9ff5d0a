package elementary

import (
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/limit"
)

// readCall reads a name and its arguments. In those, 3~-70 is 3 + 2⁻⁷⁰ and 3_-70 is 3 − 2⁻⁷⁰.
func readCall(t *testing.T, text string) (f domain.Function, args []Number) {
	fields := strings.Fields(text)
	for _, field := range fields[1:] {
		base, power, shifted := strings.Cut(strings.Replace(field, "_", "~", 1), "~")
		r, ok := new(big.Rat).SetString(base)
		require.True(t, ok, field)
		x := FromRat(r)
		if shifted {
			exp, err := strconv.ParseInt(power, 10, 64)
			require.NoError(t, err)
			x = x.plusPower(1-2*strings.Count(field, "_"), exp)
		}
		args = append(args, x)
	}
	return domain.Function(fields[0]), args
}

func readProblem(t *testing.T, text string) problem {
	p, err := newProblem(readCall(t, text))
	require.NoError(t, err, text)
	return p
}

// agree reports whether a and b overlap, and both have that many bits.
func (c calc) agree(a, b ball, bits int) bool {
	gap := c.sub(a, b)
	return a.accurateTo(bits) && b.accurateTo(bits) && gap.midSize().top() <= gap.rad.top()
}

// The values are mpmath's, at 400 digits.
func TestGammaKinHasKnownValues(t *testing.T) {
	for _, row := range [][2]string{
		{"euler", "0.5772156649015328606065120900824024310422"},
		{"gamma 1.3", "0.8974706963062771884937549547714753373338"},
		{"gamma 0.001", "999.4237724845954661149822012996440004652"},
		{"gamma 57.3", "2.386878165333371832305211107067708133976e+75"},
		{"gamma -7/3", "-1.305756584446886116340099170006138293179"},
		{"gamma 1000000.5", "8.263930655339843582978304617555709217699e+5565705"},
		{"gamma -1000.5", "-2.467986867333934360831649521235996371211e-2569"},
		{"gamma 1000", "4.023872600770937735437024339230039857194e+2564"},
		{"factorial -0.25", "1.225416702465177645129098303362890526851"},
		{"loggamma 1e300", "6.897755278982137052053974364053092622803e+302"},
		{"loggamma 1.00000000000000000001", "-5.772156649015328605982874197481612988598e-21"},
		{"loggamma 1.999999999999", "-4.227843350981446723600637293470603081558e-13"},
		{"loggamma 1e-30", "69.07755278982137052053974364053034901237"},
		{"digamma 1.4616321449683623412626595", "-4.095742579810909075206619288848920907875e-26"},
		{"digamma -100.25", "7.754238959208645448412336840014502122187"},
		{"digamma 1/7", "-7.36398024222434319854951530301688104782"},
		{"digamma 1e40", "92.10340371976182736071965818737456830404"},
		{"polygamma 1 1", "1.644934066848226436472415166646025189219"},
		{"polygamma 2 -1/2", "-0.8287966442343199955963342611602998707098"},
		{"polygamma 3 -10.7", "769.01949640812722468922289562948393437"},
		{"polygamma 200 150.5", "-2.217051411817319686200975754666796241398e-63"},
		{"beta 2.5 -0.3", "-5.220407450709747525864140545503496364472"},
		{"beta 1e20 1/3", "5.77159811163755504457052071140893316972e-7"},
		{"beta 3000 2000", "2.711789901423561206060602327818468013653e-1463"},
		{"zeta 3", "1.202056903159594285399738161511449990765"},
		{"zeta 0.5", "-1.460354508809586812889499152515298012467"},
		{"zeta 70.5", "1.00000000000000000000059894274089217365"},
		{"zeta -1001.5", "-1.204078913206735896756826599938780999865e+1772"},
		{"zeta -2.00000000000000000001", "3.044845705839327077992271289021765066905e-22"},
		{"zeta 0.999999999999", "-9.999999999994227843350985399552389715915e+11"},
		{"zeta -0.1", "-0.4172280407673668568083614200782397512803"},
		{"bernoulli 100000", "-5.822294314613350823649704536061288755532e+376755"},
		{"lambertw 1", "0.5671432904097838729999686622103555497538"},
		{"lambertw 1e1000", "2294.846671683506869652792785993616789973"},
		{"lambertw -1e-9", "-1.000000001000000001500000002666666671875e-9"},
		{"lambertw -0.36787944117144232159552377", "-0.9999999999999703724404654998846746363451"},
		{"lambertwm1 -0.36787944117144232159552377", "-1.000000000000029627559534500700520219635"},
		{"lambertwm1 -1e-1000", "-2310.33023874784054589842688636390557371"},
		{"agm 1 2", "1.456791031046906869186432383265081974974"},
		{"agm -1e-100 -1e100", "-3.400703746264677962576821353188786507455e+97"},
		{"ellipk 0.99999999999999999999", "24.41214529106034745907290915298764608081"},
		{"ellipk -3", "1.078257823749821617719337499400161014432"},
		{"ellipe 0.5", "1.35064388104767550252017473533872584135"},
		{"ellipe -1e30", "1.000000000000000000000000000018212535378e+15"},
	} {
		f, args := readCall(t, row[0])
		got, err := Binary(f, 140, args...)
		require.NoError(t, err, row[0])
		want, _, err := big.ParseFloat(row[1], 10, 200, big.ToNearestEven)
		require.NoError(t, err)
		excess, _ := want.Sub(want.Quo(want, got.Float()), big.NewFloat(1)).Float64()
		assert.InDelta(t, 0, excess, 1e-39, row[0])
	}
}

func TestGammaKinFindsRationalValues(t *testing.T) {
	for text, want := range map[string]string{
		"gamma 5": "24", "gamma 1": "1", "factorial 0": "1", "factorial 20": "2432902008176640000",
		"loggamma 1": "0", "loggamma 2": "0", "lambertw 0": "0", "ellipe 1": "1",
		"zeta 0": "-1/2", "zeta -3": "1/120", "zeta -2": "0", "zeta -1e30": "0", "zeta -11": "691/32760",
		"bernoulli 0": "1", "bernoulli 1": "-1/2", "bernoulli 12": "-691/2730", "bernoulli 1000001": "0",
		"beta 3 4": "1/60", "beta 2 1/3": "9/4", "beta -1/2 3": "-16/3", "beta -5/2 1/2": "0", "beta -5 3": "-1/30",
		"beta 1 1e30": "1/1000000000000000000000000000000", "agm -2/3 -2/3": "-2/3", "agm 0 5": "0",
	} {
		got, state := readProblem(t, text).exact(200)
		if assert.Equal(t, known, state, text) {
			assert.Equal(t, want, got.Rat().RatString(), text)
		}
	}
	for _, text := range []string{"gamma 1e9", "bernoulli 1e6", "zeta -999999", "beta 1/3 1e9"} {
		_, state := readProblem(t, text).exact(limit.Power.Value())
		assert.Equal(t, tooLong, state, text)
	}
}

func TestGammaKinRefusesWhatItCannotDo(t *testing.T) {
	for _, text := range []string{
		"gamma 0", "gamma -1e30", "factorial -1", "loggamma -0.5", "digamma -2", "polygamma 1 0", "polygamma 0.5 1",
		"beta -1 2", "beta 0 0.5", "zeta 1", "bernoulli -2", "bernoulli 0.5", "agm 1 -2", "ellipk 1", "ellipe 1.5",
		"lambertw -0.36787944117144232159552378", "lambertwm1 0",
	} {
		f, args := readCall(t, text)
		_, err := Binary(f, 53, args...)
		assert.ErrorIs(t, err, domain.ErrUndefined, text)
	}
	for _, text := range []string{"euler", "gamma 1.3", "digamma 1.3", "zeta 1.3", "polygamma 1 1.3"} {
		f, args := readCall(t, text)
		_, err := Binary(f, 1<<21, args...)
		assert.ErrorIs(t, err, domain.ErrLimit, text)
	}
}

func TestGammaKinApproachesHold(t *testing.T) {
	for _, text := range []string{
		"gamma 0~-70", "gamma 0_-70", "gamma 1~-70", "gamma 2_-70", "gamma 4096~-70", "gamma -1~-70", "gamma -4_-70",
		"factorial 0~-70", "factorial 1~-70", "factorial -1_-70", "factorial -2~-70",
		"digamma 0~-70", "digamma -3_-70", "zeta 0_-70", "zeta 0~-70", "zeta 1_-70", "zeta 1~-70", "zeta 80.5",
		"polygamma 1 0_-70", "polygamma 2 0_-70", "polygamma 2 -3~-70", "polygamma 3 -3_-70", "polygamma 2 0~70", "polygamma 5 0~70",
		"beta 0~-70 3", "beta 0_-70 0.5", "beta -7/3 0~-70", "beta 0~-70 0_-60", "beta 0~70 3", "beta 0_70 3", "beta 0.5_70 2",
		"lambertw 0~-70", "lambertw 0_-70", "ellipe 0_70",
	} {
		p, c := readProblem(t, text), calc{new(scratch), 700}
		near := p.approach()
		require.Greater(t, near.bits, int64(30), text)
		excess := c.sub(c.div(p.enclose(c), c.number(near.anchor)), ballOne)
		require.True(t, excess.accurateTo(8), text)
		assert.Equal(t, near.side, excess.mid.Sign(), text)
		assert.LessOrEqual(t, excess.size().top(), -near.bits, text)
	}
	for text, want := range map[string]approach{
		"gamma 1e10": beyond(1, 1), "gamma -10000000000.5": beyond(-1, -1), "factorial -10000000000.5": beyond(1, -1),
		"zeta -10000000001": beyond(-1, 1), "bernoulli 10000000002": beyond(1, 1), "beta 1e20 1e20": beyond(1, -1),
	} {
		assert.Equal(t, want, readProblem(t, text).approach(), text)
	}
}

func TestTaylorCellsAgreeWithStirling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := calc{new(scratch), rapid.SampledFrom([]int{60, 119, 360}).Draw(t, "prec")}
		x := c.number(FromRat(big.NewRat(rapid.Int64Range(1, 30_000).Draw(t, "num"), rapid.SampledFrom([]int64{1023, 1024}).Draw(t, "den"))))
		cell, n := c.gammaCellOf(x)
		require.NotNil(t, cell)
		fine := plane{c}.finer(64)
		point := disk{re: x.center()}
		require.True(t, fine.agree(c.gammaInCell(cell, x, n), fine.gammaByStirling(point).re, c.prec-12))
		require.True(t, fine.agree(c.digammaInCell(cell, x, n), fine.digamma(point).re, c.prec-24))
	})
}

func TestGammaKinKeepsIdentities(t *testing.T) {
	for _, prec := range []int{100, 900, 4500} {
		c := calc{new(scratch), prec}
		at := func(text string) ball { return readProblem(t, text).enclose(c) }
		check := func(name string, a, b ball) { assert.True(t, c.agree(a, b, prec-24), "%s at %d bits", name, prec) }
		check("reflection", c.mul(at("gamma 1/6"), at("gamma 5/6")), c.pi().scaled(1))
		check("log", c.exp(at("loggamma 1/2")), c.sqrt(c.pi()))
		check("euler", at("digamma 1"), c.times(-1, c.euler()))
		check("Basel", at("zeta 2"), c.shared(c.square(c.pi()), 6))
		check("trigamma", c.add(at("polygamma 1 1/4"), at("polygamma 1 3/4")), c.square(c.pi()).scaled(1))
		check("lambert", c.mul(at("lambertwm1 -1/4"), c.exp(at("lambertwm1 -1/4"))), c.whole(-1).scaled(-2))
		k, e := at("ellipk 1/2"), at("ellipe 1/2")
		check("Legendre", c.mul(k, c.sub(e.scaled(1), k)), c.pi().scaled(-1))
		check("lemniscate", c.mul(k, c.sqrt(c.pi())).scaled(2), c.square(at("gamma 1/4")))
	}
}

func TestBernoulliNumbersKeepTheirRecurrence(t *testing.T) {
	// For an odd n ≥ 3, Σ C(n, k) Bₖ over k < n is 0. The last ones are beyond the table.
	for _, n := range []int64{3, 5, 33, 35, 421} {
		sum := big.NewRat(-n, 2)
		for k := int64(0); k < n; k += 2 {
			term := new(big.Rat).SetInt(new(big.Int).Binomial(n, k))
			sum.Add(sum, term.Mul(term, evenBernoulli(k).Rat()))
		}
		assert.Zero(t, sum.Sign(), n)
	}
}
