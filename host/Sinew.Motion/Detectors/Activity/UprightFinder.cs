using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Activity;

/// <summary>
/// Sets each sensor's upright to its mean reading while the wearer walks. It goes before the detectors that use it.
/// </summary>
internal sealed class UprightFinder : IDetector
{
    private const int PeriodFrames = 2 * AccelFrame.RateHz;
    private const double LeastBounceMps2 = 0.5;
    private const double LeastRegularity = 0.5;
    private const double MostTurnDeg = 12;

    // Push-ups, squats and rowing are slower than this, and tremor is faster.
    private const double SlowestStepsHz = 1.15;
    private const double FastestStepsHz = 3;

    // A leg bounces once a stride. It does so on a bicycle too, but without the impacts.
    private const double SlowestStridesHz = 0.7;
    private const double LeastLegRoughness = 0.6;

    private const double AgreeingDeg = 30;

    private readonly Worn[] _worn;
    private readonly Worn[] _judges;
    private int _frames;

    public UprightFinder(DetectorSetup setup)
    {
        _worn = [.. setup.RatesHz.Keys.Select(segment => new Worn(segment))];
        _judges =
        [
            .. setup.On(BodyPart.Pelvis, BodyPart.Trunk, BodyPart.Head, BodyPart.Thigh, BodyPart.Shank, BodyPart.Foot)
                .Select(segment => _worn.First(worn => worn.Segment == segment)),
        ];
    }

    public void Add(AccelFrame frame)
    {
        foreach (Worn worn in _worn)
        {
            worn.Recent.Add(frame);
        }

        _frames = (_frames + 1) % PeriodFrames;
        if (_frames == 0 && Array.Find(_judges, worn => worn.Recent.IsFull) is { } judge && IsWalking(judge))
        {
            foreach (Worn worn in _worn.Where(worn => worn.Recent.IsFull))
            {
                frame.Upright(worn.Segment) = worn.Vote(worn.Recent.Up);
            }
        }
    }

    public void Pause(double atS)
    {
        // Nothing is pending, and each window sees the gap for itself.
    }

    private static bool IsWalking(Worn judge)
    {
        Movement movement = judge.Recent.Describe();
        return movement is { BounceMps2: > LeastBounceMps2, TurnDeg: < MostTurnDeg }
            && (judge.Segment.Part < BodyPart.Thigh
                ? movement.BounceHz() is > SlowestStepsHz and < FastestStepsHz
                : movement.BounceHz() is > SlowestStridesHz and < FastestStepsHz
                    && movement.Roughness() > LeastLegRoughness)
            && movement.Regularity() > LeastRegularity;
    }

    private sealed class Worn(Segment segment)
    {
        private Vec3 _sum;
        private int _lead;

        public Segment Segment => segment;

        public RecentMotion Recent { get; } = new(segment);

        /// <summary>The mean of the majority (after Boyer and Moore), so that a crawl does not bend it.</summary>
        public Vec3 Vote(Vec3 up)
        {
            (_sum, _lead) = _lead == 0 ? (up, 1)
                : Vec3.AngleDeg(_sum, up) < AgreeingDeg ? (_sum + up, _lead + 1)
                : (_sum, _lead - 1);
            return _sum.Normalized();
        }
    }
}
