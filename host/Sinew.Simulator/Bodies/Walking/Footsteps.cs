using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Mechanics;
using Sinew.Simulator.Bodies.Moves;

namespace Sinew.Simulator.Bodies.Walking;

/// <summary>One step of a route: how far it advances the body's midline, and how far it turns to the left.</summary>
internal readonly record struct Step(double LengthM, double TurnDeg = 0, double DurationS = 0.545);

/// <summary>A route as strides. The left foot leads, and an added last step brings the feet side by side.</summary>
internal sealed class Footsteps
{
    public const double FullStepM = 0.61;

    private const double HalfWidthM = 0.06;
    private const double ToeOutDeg = 5;
    private const double DoubleSupportS = 0.115;

    // The body needs time to start falling forward before the first step, and to come to rest after the last.
    private const double FirstToeOffS = 1.1;
    private const double SettleS = 1.1;

    private readonly Stride[] _strides;

    public Footsteps(IReadOnlyList<Step> route)
    {
        Step[] steps = [.. route, new Step(0)];
        _strides = new Stride[steps.Length];
        var (midlineM, headingRad, strikeS) = (Vec3.Zero, 0.0, FirstToeOffS - DoubleSupportS);
        for (int i = 0; i < steps.Length; i++)
        {
            Side side = i % 2 == 0 ? Side.Left : Side.Right;
            Footfall resting = i < 2 ? Beside(Vec3.Zero, 0, side, standing: true) : _strides[i - 2].Strike;
            Footfall toeOff = resting with
            {
                TimeS = strikeS + DoubleSupportS,
                Vigour = Vigour(i == 0 ? 0 : steps[i - 1].LengthM),
            };

            double turnRad = double.DegreesToRadians(steps[i].TurnDeg);
            double courseRad = headingRad + turnRad / 2;
            midlineM += Quat.AboutZ(courseRad).Rotate(steps[i].LengthM * Vec3.UnitX);
            headingRad += turnRad;
            strikeS += steps[i].DurationS;

            Footfall strike = Beside(midlineM, headingRad, side, standing: i >= steps.Length - 2) with
            {
                TimeS = strikeS,
                Vigour = Vigour(steps[i].LengthM),
            };
            _strides[i] = new Stride(side, toeOff, strike, courseRad);
        }

        End = new Frame(midlineM, Quat.AboutZ(headingRad));
        DurationS = strikeS + SettleS;
    }

    /// <summary>Both feet's strides, in order of time.</summary>
    public IReadOnlyList<Stride> Strides => _strides;

    public double DurationS { get; }

    public Frame End { get; }

    /// <summary>The stride that a foot is in or last finished; its first one until that begins.</summary>
    public Stride StrideAt(Side side, double timeS) => _strides[IndexAt(side, timeS)];

    public int IndexAt(Side side, double timeS)
    {
        int index = side == Side.Left ? 0 : 1;
        while (index + 2 < _strides.Length && _strides[index + 2].HeelRiseS <= timeS)
        {
            index += 2;
        }

        return index;
    }

    /// <summary>Heel rise and heel strike fade quickly as steps shorten, to about half on the spot.</summary>
    private static double Vigour(double stepM) => double.Lerp(0.475, 1, Math.Pow(stepM / FullStepM, 2.5));

    /// <summary>A foot's place beside the midline, still without its time and vigour.</summary>
    private static Footfall Beside(Vec3 midlineM, double headingRad, Side side, bool standing)
    {
        double leftM = side.OutwardSign() * (standing ? Figure.Sizes.HipOffsetM : HalfWidthM);
        double toeOutRad = standing ? 0 : side.OutwardSign() * double.DegreesToRadians(ToeOutDeg);
        return new()
        {
            AnkleOverM = midlineM + Quat.AboutZ(headingRad).Rotate(leftM * Vec3.UnitY),
            HeadingRad = headingRad + toeOutRad,
        };
    }
}
