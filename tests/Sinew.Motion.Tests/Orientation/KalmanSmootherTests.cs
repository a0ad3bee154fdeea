using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Sinew.Motion.Orientation.Kalman;

namespace Sinew.Motion.Tests.Orientation;

public sealed class KalmanSmootherTests
{
    private const int States = 5, Driven = 2, Steps = 6;

    [Fact]
    public void Gives_the_least_squares_solution_of_the_whole_problem() => Gen.Int[0, 1_000_000].Holds(
        seed =>
        {
            var model = new RandomModel(seed);
            var smoother = new KalmanSmoother(model, Driven);
            smoother.Solve();
            Vector<double> expected = SolveAtOnce(model);
            for (int unknown = 0; unknown < expected.Count; unknown++)
            {
                Assert.Equal(expected[unknown], smoother[unknown / States][unknown % States], 1e-9);
            }
        },
        cases: 20);

    /// <summary>Every prior, observation and transition is one weighted equation in all the states together.</summary>
    private static Vector<double> SolveAtOnce(RandomModel model)
    {
        List<double[]> rows = [];
        List<double> values = [];
        for (int state = 0; state < States; state++)
        {
            Equation(0, model.Prior[state] * model.Prior[state], (state, 1));
        }

        for (int index = 0; index < Steps; index++)
        {
            var step = new LinearStep(States, Driven);
            model.Describe(index, step);
            for (int seen = 0; seen < step.ObservationCount; seen++)
            {
                Equation(step.Observed[seen], step.ObservedVariance[seen], Terms(step.Row(seen).ToArray(), index, 1));
            }

            for (int state = 0; state < States; state++)
            {
                (int, double)[] coupling = state < Driven ? Terms(step.Coupling(state).ToArray(), index, -1) : [];
                Equation(
                    state < Driven ? step.Input[state] : 0,
                    step.NoiseVariance[state],
                    [((index + 1) * States + state, 1), (index * States + state, -1), .. coupling]);
            }
        }

        return Matrix<double>.Build.DenseOfRowArrays(rows).QR().Solve(Vector<double>.Build.DenseOfEnumerable(values));

        static (int, double)[] Terms(double[] row, int index, double sign) =>
            [.. row.Take(States).Select((factor, state) => (index * States + state, sign * factor))];

        void Equation(double value, double variance, params (int Unknown, double Factor)[] terms)
        {
            rows.Add(new double[(Steps + 1) * States]);
            values.Add(value / Math.Sqrt(variance));
            foreach ((int unknown, double factor) in terms)
            {
                rows[^1][unknown] += factor / Math.Sqrt(variance);
            }
        }
    }

    private sealed class RandomModel(int seed) : ILinearModel
    {
        public int StepCount => Steps;

        public double[] Prior { get; } = [1, 2, 0.5, 3, 0.1];

        public void Describe(int index, LinearStep step)
        {
            var random = new Random(seed + index);
            for (int count = random.Next(4); count > 0; count--)
            {
                Fill(step.Observe(random.NextDouble(), 0.1 + random.NextDouble())[..States], -0.5);
            }

            Fill(step.Coupling(0)[..States], -0.5);
            Fill(step.Coupling(1)[..States], -0.5);
            Fill(step.Input, -0.5);
            Fill(step.NoiseVariance, 0.01);

            void Fill(Span<double> values, double least)
            {
                foreach (ref double value in values)
                {
                    value = least + random.NextDouble();
                }
            }
        }
    }
}
