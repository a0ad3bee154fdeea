using CsCheck;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation.Kalman;
using Sinew.Motion.Orientation.Slajpah;

namespace Sinew.Motion.Tests.Orientation;

public sealed class SlajpahModelTests
{
    private const int States = 24;
    private const double Nudge = 1e-6;

    private static readonly SegmentModel Model = new(0.01, new Vec3(0, 0.6, -0.8), compensates: true);
    private static readonly Gen<double[]> AnyState = Gen.Double[-1, 1].Array[States];

    private static readonly SegmentInput Input = new(new(1, 2, 3), new(2, -1, 9), new(0.9, 1.1, -0.4))
    {
        LeverArmM = new Vec3(0.1, -0.4, 0.2),
        JointAccelWorldMps2 = new Vec3(1, -2, 0.5),
    };

    [Fact]
    public void Relative_acceleration_is_centripetal_plus_tangential() =>
        Assert.Equal(new Vec3(1.5, 2, 0), SegmentModel.RelativeAccel(new(0, 0, 2), new(0, 0, 3), new(0, -0.5, 0)));

    [Theory]
    [InlineData(1.09, false)]
    [InlineData(0.91, false)]
    [InlineData(1.11, true)]
    [InlineData(0.89, true)]
    public void The_gate_opens_at_a_tenth_of_the_strength(double strength, bool isDisturbed) =>
        Assert.Equal(isDisturbed, Model.IsDisturbed(Vec3.UnitX * strength));

    [Fact]
    public void The_Jacobian_of_the_prediction_matches_central_differences() => AnyState.Holds(
        state =>
        {
            var step = new LinearStep(States, States);
            Predict(state, step);
            AssertJacobian(state, Predict, (row, column) => step.Coupling(row)[column] + (row == column ? 1 : 0));

            static double[] Predict(double[] from, LinearStep step)
            {
                double[] next = new double[States];
                Model.Predict(from, new Vec3(1, 1, -0.5), Input.Field, next, step);
                return next;
            }
        },
        cases: 10);

    [Fact]
    public void The_Jacobian_of_the_measurements_matches_central_differences() => AnyState.Holds(
        state =>
        {
            var step = new LinearStep(States, States);
            Observe(state, step);
            Assert.Equal(12, step.ObservationCount);

            // What is observed is the measurement less its prediction.
            AssertJacobian(state, Observe, (row, column) => -step.Row(row)[column]);

            static double[] Observe(double[] at, LinearStep step)
            {
                Model.Observe(at, Input, new Vec3(3, 2, 1), step);
                return step.Observed;
            }
        },
        cases: 10);

    private static void AssertJacobian(
        double[] state, Func<double[], LinearStep, double[]> function, Func<int, int, double> jacobian)
    {
        for (int column = 0; column < States; column++)
        {
            (double[] above, double[] below) = (Nudged(column, Nudge), Nudged(column, -Nudge));
            for (int row = 0; row < above.Length; row++)
            {
                Assert.Equal((above[row] - below[row]) / (2 * Nudge), jacobian(row, column), 1e-6);
            }
        }

        double[] Nudged(int column, double by) => function(
            [.. state.Select((value, at) => at == column ? value + by : value)], new LinearStep(States, States));
    }
}
