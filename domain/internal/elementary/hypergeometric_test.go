package elementary

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/limit"
)

// hypergeometricValues are from mpmath at 120 digits or more.
var hypergeometricValues = map[string]string{
	"erf 1/3":                   "0.3626481117660629334081786401478658796921",
	"erf -4.5":                  "-0.9999999998033839558457112523720839632336",
	"erf 9":                     "0.9999999999999999999999999999999999995863",
	"erfc 1e4":                  "3.639987386564198052838435239316275600299e-43429453",
	"erfc 6":                    "2.151973671249891311659335039918738463048e-17",
	"erfc -2":                   "1.995322265018952734162069256367252928611",
	"erfc 1e-30":                "0.9999999999999999999999999999988716208329",
	"upper_gamma 1000 1000":     "1.995014933549148239529838438260433407652e+2564",
	"upper_gamma 0.3 25":        "1.42074413627296500352437887636873304422e-12",
	"upper_gamma -3 0.7":        "0.3696234113496255562867550416580400092304",
	"upper_gamma -1000000.5 2":  "9.66564791800492172018871077064528954409e-301038",
	"upper_gamma 5 -3":          "662.8227184651930354506414786011966906006",
	"upper_gamma 1e-300 2":      "4.890051070806111956723983522804952231449e-2",
	"upper_gamma 2.5 0":         "1.329340388179137020473625612505858887098",
	"lower_gamma 2.5 3":         "0.9222712123078340220393864377777481426025",
	"lower_gamma -2.5 300":      "-0.9453087204829418812256893244486107641587",
	"lower_gamma 3 -200":        "-2.861630131653159221223444458247808842267e+91",
	"ei -1e5":                   "-3.562913936526288563559511617824583304097e-43435",
	"ei 1e5":                    "2.806691427621076953289199083516215263165e+43424",
	"ei 0.37250741078136663446": "-7.760741909304029343771664460648910321178e-21",
	"ei 20":                     "2.561565266405658882048112080409807182938e+7",
	"e1 1e-50":                  "114.552038984800751340293060644135807949",
	"expint 3 1.5":              "5.67394901703542761563278897096222202089e-2",
	"expint -2 -4":              "-8.530960942678787355954728312947012250436",
	"expint 0.25 60":            "1.453459725665745332060994426615339408791e-28",
	"besselj 0 1e20":            "6.698009040703424284876236348000343753974e-12",
	"besselj 1000 1000":         "4.473067294796404088059758056821565457325e-2",
	"besselj 0 2.404825557695772768621631879": "1.694781109564777816167525078082694825266e-28",
	"besselj -3 -7":                         "-0.1675555879953342360315111126342017767335",
	"besselj -2.3 5":                        "-0.1718624304852087078935868616839337891408",
	"besselj 100 3000":                      "-1.150771540001410348011464456264418023488e-2",
	"bessely 0 0.8935769662791675215848871": "-1.810145467908883126485622930831331589575e-27",
	"bessely -5 2":                          "9.935989128481974980957514075031178175639",
	"bessely 3.0000000000000000000001 4":    "-0.1820221159534850107233915197308486862102",
	"bessely 1e-300 3.5":                    "0.1890219439208265067520457775161622466017",
	"bessely -0.5 2":                        "0.5130161365618277516656918486272844223548",
	"bessely 1/3 500":                       "2.614666024714923378732134419625513037059e-2",
	"besseli 80.5 20":                       "1.662224111170493933052909664094989725709e-39",
	"besseli -7.25 300":                     "4.099845507642605850092398114793182105199e+128",
	"besseli 2 -3":                          "2.245212440929951154625478385634265057702",
	"besselk 100 1e5":                       "1.484511903024799192808831685068865163319e-43432",
	"besselk 0 30":                          "2.132477496463056371166896062965376439927e-14",
	"besselk 4 0.01":                        "4.799960000249997916816739588078769874863e+9",
	"besselk 0.7 12":                        "2.244452905519067850263607119043721877229e-6",
	"besselk 1e-300 2":                      "0.1138938727495334356527195749324818329983",
	"besselk 1000 1000":                     "1.298180251466700913790714059375466161804e-233",
	"airyai -1e6":                           "-2.191261141343057416272833058693376920274e-3",
	"airyai 9":                              "2.471168430872489843289241134339096458065e-9",
	"airyai 1000":                           "9.306933063179556004086395074944212436439e-9158",
	"airyai 0":                              "0.355028053887817239260063186004183176398",
	"airybi -2":                             "-0.4123025879563984880832340546114610420345",
	"airybi 100":                            "6.041223996670201399005265070182359278908e+288",
	"airybi -100":                           "2.427388768016013160566747288634683500428e-2",
	"airyaiprime 3":                         "-1.191297670595131847376323259302228726039e-2",
	"airyaiprime 100":                       "-2.635140361604409933602875228699259810635e-290",
	"airyaiprime -100":                      "-0.2422970316605838053990502649657399170012",
	"airybiprime -1":                        "0.5923756264227923508167792291816009732768",
	"airybiprime 100":                       "6.039712745310602909362431107599253606282e+289",
	"airybiprime -100":                      "1.767594893234060932435289318653170888692",
	"hyp0f1 1.5 -1e8":                       "2.909923809971474940090976524136704861726e-5",
	"hyp0f1 -2.5 1e5":                       "-3.924578428776281348604677675596598157655e+281",
	"hyp0f1 0.1 -30":                        "6.100911424146669765218814338634891929722",
	"hyp1f1 1.5 2.5 -1e4":                   "1.329340388179137020473625612505858887098e-6",
	"hyp1f1 -3.3 0.7 1000":                  "5.933257139532932912194513320391143549406e+422",
	"hyp1f1 0.3 1.7 -1e30":                  "1.024090822739022685894255709091597225402e-9",
	"hyp1f1 50 2 -40":                       "7.129939951927357901751530838786884632936e-13",
	"hyp1f1 5.5 2.5 -100":                   "-8.216626286357246317381790209504948535047e-40",
	"hyp1f2 0.5 1.5 2.25 -1e4":              "1.092587112476416674181969277537525227566e-2",
	"hyp2f1 0.3 0.4 1.9 1":                  "1.115179788723777155267609783149889174738",
	"hyp2f1 0.5 0.5 1 0.999999":             "5.280157154771866275664619917622563169563",
	"hyp2f1 1.5 2.5 2 0.99":                 "8509.144678521035752817425022672260799752",
	"hyp2f1 1 2 6 0.99":                     "1.650446129022406544710830502183377918255",
	"hyp2f1 0.3 2.3 1.7 -1e10":              "8.777580979194660300162257577699058822798e-4",
	"hyp2f1 0.3 0.45 1.7 -1000":             "0.2965009877418354641923753763988265072612",
	"hyp2f1 0.3 0.7 1.00000000000000000001 0.999": "2.698144042056297435145570800596591577382",
	"hyp2f1 2 0.5 1 -3/2":                         "0.4427188724235731064798450962205805947207",
	"hyp2f1 1 1 2 -1":                             "0.6931471805599453094172321214581765680755",
	"hyp2f2 1 1 2 2 -300":                         "2.093666046519244640012580078791218850297e-2",
	"hyp2f3 0.5 1.5 2 -2.5 3.25 -500":             "-0.2954766665709370799764236452280416940275",
	"hyp3f2 1 1 1 2 2 0.99":                       "1.60467216977411649195073684240459845247",
}

func exactCall(t require.TestingT, call string) (domain.Function, []Number) {
	fields := strings.Fields(call)
	var args []Number
	for _, field := range fields[1:] {
		r, ok := new(big.Rat).SetString(field)
		require.True(t, ok, field)
		args = append(args, FromRat(r))
	}
	return domain.Function(fields[0]), args
}

func binaryOf(t require.TestingT, bits int, call string) *big.Float {
	f, args := exactCall(t, call)
	value, err := Binary(f, bits, args...)
	require.NoError(t, err, call)
	return value.Float()
}

func agreeTo(bits int, x, y *big.Float) bool {
	gap := new(big.Float).Sub(x, y)
	return gap.Sign() == 0 || gap.MantExp(nil) <= y.MantExp(nil)-bits
}

// The methods change with the precision, so each value is asked for at several.
func TestHypergeometricKinMatchesMpmath(t *testing.T) {
	for call, text := range hypergeometricValues {
		want, _, err := big.ParseFloat(text, 10, 200, big.ToNearestEven)
		require.NoError(t, err)
		for _, bits := range []int{24, 53, 120, 600} {
			assert.True(t, agreeTo(min(bits, 125)-1, binaryOf(t, bits, call), want), "%s at %d bits", call, bits)
		}
	}
}

func TestBesselIIsNoWorseAtHigherPrecision(t *testing.T) {
	want, _, err := big.ParseFloat("1.66222411117049393305290966409e-39", 10, 200, big.ToNearestEven)
	require.NoError(t, err)
	for bits := 50; bits <= 167; bits++ {
		assert.True(t, agreeTo(min(bits-1, 95), binaryOf(t, bits, "besseli 80.5 20"), want), bits)
	}
}

func TestHypergeometricKinFindsRationalValues(t *testing.T) {
	for call, want := range map[string]string{
		"erf 0": "0", "erfc 0": "1", "besselj 0 0": "1", "besseli -3 0": "0", "besselj 0.5 0": "0",
		"upper_gamma 5 0": "24", "upper_gamma 2 -1": "0", "lower_gamma 2 -1": "1", "expint 2.5 0": "2/3",
		"hyp1f1 -2 1 3": "-1/2", "hyp1f1 -1 -1 4": "5", "hyp1f1 3 2 -2": "0", "hyp0f1 7 0": "1",
		"hyp2f1 -2 3 1 1/3": "-1/3", "hyp2f1 0.5 7 7 3/4": "2", "hyp2f1 1 1 1 2": "-1", "hyp2f1 1 0.5 3 1": "4/3",
		"hyp3f2 -1 2 3 4 5 10": "-2",
	} {
		p, err := newProblem(exactCall(t, call))
		require.NoError(t, err, call)
		value, state := p.exact(limit.Power.Value())
		require.Equal(t, known, state, call)
		assert.Equal(t, want, value.Rat().RatString(), call)
	}
}

func TestHypergeometricKinStaysOnItsSideOfARational(t *testing.T) {
	for call, want := range map[string]struct {
		anchor string
		side   int
	}{
		"erf 1e6": {"1", -1}, "erfc -1e6": {"2", -1}, "erfc -1e-9000": {"1", 1},
		"besselj 0 1e-100000": {"1", -1}, "besseli 0 1e-100000": {"1", 1}, "besselj -1 0x1p-90000": {"-0x1p-90001", 1},
		"besselk 2 0x1p-90000": {"0x1p180001", -1}, "lower_gamma 4 1e9": {"6", -1}, "lower_gamma 2 0x1p-90000": {"0x1p-180001", -1},
		"upper_gamma 3 -1e-9000": {"2", 1}, "upper_gamma -1 0x1p-90000": {"0x1p90000", -1}, "expint 3 1e-9000": {"1/2", -1},
		"hyp2f1 1 1 -0.5 1e-9000": {"1", -1}, "hyp1f1 1e-9000 1 -3": {"1", -1}, "hyp1f1 1 2 -0x1p20": {"0x1p-20", -1},
	} {
		anchor, got := binaryOf(t, 53, "abs "+want.anchor), binaryOf(t, 53, call)
		if want.anchor[0] == '-' {
			anchor.Neg(anchor)
		}
		assert.True(t, agreeTo(52, got, anchor), call)
		assert.Equal(t, want.side, got.Cmp(anchor), call)
	}
}

func TestHypergeometricKinGoesBeyondEveryRange(t *testing.T) {
	for call, want := range map[string]string{
		"erfc 1e30": "0", "ei 1e30": "+Inf", "ei -1e30": "-0", "expint 2 1e30": "0", "upper_gamma 2 -1e30": "-Inf",
		"besseli 3 -1e30": "-Inf", "besselk 0.3 1e30": "0", "airybi 1e30": "+Inf", "airyaiprime 1e30": "-0",
		"hyp0f1 -0.5 1e99": "-Inf", "hyp1f1 -0.5 1 1e30": "-Inf", "hyp1f1 2 1 -1e30": "-0", "besselj 1e9 1": "0",
	} {
		assert.Equal(t, want, binaryOf(t, 53, call).String(), call)
	}
}

func TestHypergeometricKinRefuses(t *testing.T) {
	for want, calls := range map[error][]string{
		domain.ErrUndefined: {
			"ei 0", "e1 -1", "expint 1 0", "upper_gamma 0.5 -1", "lower_gamma -1 1", "besselj 0.5 -1", "besseli -0.5 0",
			"bessely 0 0", "besselk 1 -1", "hyp0f1 -1 1", "hyp1f1 -3 -2 1", "hyp2f1 1 1 2 1", "hyp2f1 1 1 2 1.5",
		},
		domain.ErrLimit: {"besselj 1e30 1", "besselj 1e9 1e8", "hyp2f2 1 1 2 2 -1e30", "hyp3f2 1 1 1 2 2 0.999999999999"},
	} {
		for _, call := range calls {
			f, args := exactCall(t, call)
			_, err := Binary(f, 53, args...)
			assert.ErrorIs(t, err, want, call)
		}
	}
}

func TestBesselAndAiryWronskians(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := calc{new(scratch), rapid.IntRange(60, 300).Draw(t, "prec")}
		x := FromRat(big.NewRat(rapid.Int64Range(1, 3000).Draw(t, "x"), 7))
		nu := parameterOf(FromRat(big.NewRat(rapid.Int64Range(-60, 60).Draw(t, "order"), rapid.SampledFrom([]int64{1, 2, 3, 1000003}).Draw(t, "den"))))
		cross := func(kind int) ball {
			left := c.mul(c.besselFirst(kind, nu.plus(1), x), c.besselSecond(kind, nu, x))
			return c.add(left, c.times(kind, c.mul(c.besselFirst(kind, nu, x), c.besselSecond(kind, nu.plus(1), x))))
		}
		requireHolds(t, c.mul(cross(modified), c.number(x)), big.NewRat(1, 1))
		requireHolds(t, c.mul(c.mul(cross(oscillating), c.pi()), c.number(x)), big.NewRat(2, 1))

		x = Number{x.Num, x.Den, x.Exp - 3}.times(rapid.IntRange(-1, 0).Draw(t, "sign"))
		wronskian := c.sub(c.mul(c.airy(airy{}, x), c.airy(airy{true, true}, x)), c.mul(c.airy(airy{false, true}, x), c.airy(airy{true, false}, x)))
		requireHolds(t, c.mul(wronskian, c.pi()), big.NewRat(1, 1))
		require.True(t, wronskian.accurateTo(c.prec-30))
	})
}

func TestUpperGammaRecurrence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := calc{new(scratch), rapid.IntRange(60, 300).Draw(t, "prec")}
		x := FromRat(big.NewRat(rapid.Int64Range(1, 2000).Draw(t, "x"), 7))
		s := parameterOf(FromRat(big.NewRat(rapid.Int64Range(-300, 300).Draw(t, "s"), rapid.Int64Range(1, 3).Draw(t, "den"))))
		// Γ(s+1, x) − sΓ(s, x) = xˢe⁻ˣ
		next, this := c.upperGamma(s.plus(1), x, s.neg()), c.upperGamma(s, x, s.neg())
		requireHolds(t, c.mul(c.sub(next, c.mul(c.parameter(s), this)), c.exp(c.absolute(x))), big.NewRat(1, 1))
		require.True(t, this.accurateTo(c.prec-30))
	})
}
