using CsCheck;
using Sinew.Simulator.Bodies.Curves;

namespace Sinew.Simulator.Tests.Bodies;

public class SplineTests
{
    [Fact]
    public void A_spline_meets_its_keys_and_rests_outside_them() =>
        Gen.Double[-5, 5].Array[4].Holds(values =>
        {
            (double, double)[] keys = [(1, values[0]), (1.4, values[1]), (2.1, values[2]), (2.5, values[3])];

            var spline = Spline.Through(knotSpacingS: 0.03, keys);

            Assert.All(keys, key => Assert.Equal(key.Item2, spline.At(key.Item1), 1e-4));
            Assert.Equal(values[0], spline.At(-3), 1e-12);
            Assert.Equal(values[3], spline.At(7), 1e-12);
        });

    [Fact]
    public void A_fit_solves_the_inverted_pendulum()
    {
        // x = sin⁶(πt) rests at both ends; it is to be recovered from x - 0.1 x″.
        var knots = new Knots(0, 1, spacingS: 0.01);
        var fit = new SplineFit(knots, 0, 0);
        foreach (double timeS in knots.SampleTimesS(perInterval: 2))
        {
            var (sin, cos) = Math.SinCos(Math.PI * timeS);
            double accel = 6 * Math.PI * Math.PI * Math.Pow(sin, 4) * (5 * cos * cos - sin * sin);
            fit.Ask(timeS, Math.Pow(sin, 6) - 0.1 * accel, accelFactorS2: -0.1);
        }

        Spline spline = fit.Solve(stiffness: 0);

        Gen.Double[0, 1].Holds(timeS => Assert.Equal(Math.Pow(Math.Sin(Math.PI * timeS), 6), spline.At(timeS), 1e-5));
    }
}
