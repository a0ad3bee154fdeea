using Sinew.Motion.Body;
using Sinew.Motion.Gait.Events;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait;

internal enum StrideKind
{
    /// <summary>Straight and at the walk's own pace. Only these count in means.</summary>
    Steady,
    First,
    Last,
    Turn,

    /// <summary>Speeding up or slowing down, next to a start, a stop or a turn.</summary>
    Changing,
}

/// <summary>
/// A foot's way from one rest to the next. Its cycle runs from the contact before that way to the one in it. What is
/// not known is NaN.
/// </summary>
/// <param name="Before">The same foot's swing before, unless it stood or went unseen in between.</param>
internal sealed record Stride(Side Side, double StartS, double EndS, Swing Swing, Swing? Before)
{
    public StrideKind Kind { get; init; }

    public double LengthM { get; init; } = double.NaN;

    /// <summary>To the left.</summary>
    public double TurnDeg { get; init; } = double.NaN;

    public SampleFlags Flags { get; init; }

    /// <summary>The other foot's stride, if just one of its swings falls in this cycle's stance.</summary>
    public Stride? Opposite { get; init; }

    public ChainStep Chain { get; init; } = ChainStep.Unknown;

    public double CycleStartS => Before?.ContactS ?? double.NaN;

    public double CycleS => Swing.ContactS - CycleStartS;

    public double StepS => Swing.ContactS - (Opposite?.Swing.ContactS ?? double.NaN);

    public double StanceS => Swing.ForPhases.ToeOffS - PhaseStartS;

    public double SwingS => Swing.ForPhases.ContactS - Swing.ForPhases.ToeOffS;

    /// <summary>The other foot's time in the air.</summary>
    public double SingleSupportS => Opposite?.SwingS ?? double.NaN;

    /// <summary>From the cycle's start.</summary>
    public double OppositeOffS => (Opposite?.Swing.ForPhases.ToeOffS ?? double.NaN) - PhaseStartS;

    private double PhaseStartS => Before?.ForPhases.ContactS ?? double.NaN;

    public double PercentOf(double spanS) => 100 * spanS / CycleS;
}
