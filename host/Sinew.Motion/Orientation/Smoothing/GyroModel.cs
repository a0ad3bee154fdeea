using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation.Kalman;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>The true rate is the reading less the bias, and less each row of the gain error times that.</summary>
internal readonly record struct GyroError(Vec3 BiasRadPerS, Vec3 GainX, Vec3 GainY, Vec3 GainZ)
{
    public Vec3 Correct(Vec3 readingRadPerS)
    {
        Vec3 rate = readingRadPerS - BiasRadPerS;
        return rate - new Vec3(GainX.Dot(rate), GainY.Dot(rate), GainZ.Dot(rate));
    }
}

/// <summary>A <see cref="GyroError"/> as twelve states of a linear model, from <paramref name="first"/> on.</summary>
internal sealed class GyroModel(int first, SmootherSettings settings)
{
    public const int StateCount = 12;

    private const double AnyBiasRadPerS = 0.3;
    private const double UsualBiasRadPerS = 0.02;

    private int Gain => first + 3;

    /// <summary>Allows for an uncalibrated chip, until <see cref="RevisePrior"/> knows better.</summary>
    public void SetPrior(Span<double> prior, double gainScale)
    {
        prior.Slice(first, 3).Fill(AnyBiasRadPerS);
        prior.Slice(Gain, 9).Fill(settings.GyroGainError * gainScale);
    }

    public void RevisePrior(Span<double> prior, ReadOnlySpan<double> found) =>
        prior.Widen(first, UsualBiasRadPerS, found, scale: 1);

    public GyroError ErrorIn(ReadOnlySpan<double> state) =>
        new(state.Vec3At(first), state.Vec3At(Gain), state.Vec3At(Gain + 3), state.Vec3At(Gain + 6));

    public void LetBiasWander(LinearStep step, in Block block)
    {
        // However long a gap, the bias stays within its range.
        double variance = settings.BiasWalkRadPerS * settings.BiasWalkRadPerS * block.DurationS;
        step.NoiseVariance.AsSpan(first, 3).Fill(Math.Min(variance, UsualBiasRadPerS * UsualBiasRadPerS));
    }

    /// <summary>Makes a state the angle by which the gyro's integral falls short about an axis of the world.</summary>
    /// <param name="axis">That axis in the sensor's frame.</param>
    public void Drive(LinearStep step, int angleState, in Block block, Vec3 axis, Vec3 rateRadPerS)
    {
        Vec3 perRate = axis * -block.DurationS;
        Span<double> coupling = step.Coupling(angleState);
        coupling.Put(first, perRate);
        coupling.Put(Gain, perRate.X * rateRadPerS);
        coupling.Put(Gain + 3, perRate.Y * rateRadPerS);
        coupling.Put(Gain + 6, perRate.Z * rateRadPerS);

        double noisePower = settings.GyroNoiseRadPerRootS * settings.GyroNoiseRadPerRootS
            + settings.TurnNoiseRootS * settings.TurnNoiseRootS * (rateRadPerS.LengthSquared + block.GyroVariance);
        step.NoiseVariance[angleState] = noisePower * block.DurationS + block.MissedTurnVariance;
    }

    public void ObserveBias(LinearStep step, Vec3 biasRadPerS, double variance)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            step.Observe(biasRadPerS[axis], variance)[first + axis] = 1;
        }
    }
}
