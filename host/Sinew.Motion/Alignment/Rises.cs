using MathNet.Numerics.LinearRegression;
using MathNet.Numerics.Statistics;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>
/// Chair rises or squats: a thigh that pitches to and fro between two ends over a shank that does far less. One end is
/// the stand. The other looks much like a stand that faces the opposite way, so telling them apart takes evidence.
/// </summary>
internal sealed class Rises
{
    private const double Degree = Math.PI / 180;
    private const double LeastRangeRad = 30 * Degree;
    private const double OutlyingShare = 0.02;

    // Further than a thigh goes in walking.
    private const double DeepRangeRad = 55 * Degree;

    // A shank that outruns its thigh is taking steps, though between deep rises the feet may be shifted for this long.
    private const double MostShiftingS = 2;

    // Without a shank to compare with, a thigh must also go more slowly than it does in running or on stairs.
    private const double MostLoneCycleRadPerS = 3.5;

    private const double EndShareOfRange = 0.1;
    private const double StandingRad = 5 * Degree;

    // A rise begins and ends too slowly to count as movement, yet its ends and accelerations are there.
    private const double MarginS = 0.3;

    // Small errors of tilt add up in the knee's travel, so it must not outvote a clear lift.
    private const double MostTravelM = 0.05;
    private const double ClearEvidenceM = 0.04;
    private const double ClearLeanRad = 4 * Degree;

    private readonly CoarseBody _body;
    private readonly int[] _rows;
    private readonly Vec3 _axis;
    private readonly double[] _pitchRad;
    private readonly double _lowRad;
    private readonly double _highRad;

    private Rises(CoarseBody body, Segment segment, int[] rows, Vec3 axis, double[] pitchRad)
    {
        (_body, Thigh, _rows, _axis, _pitchRad) = (body, segment, rows, axis, pitchRad);
        (_lowRad, _highRad) = (pitchRad.Quantile(OutlyingShare), pitchRad.Quantile(1 - OutlyingShare));
    }

    public Segment Thigh { get; }

    private Segment Shank => Thigh with { Part = BodyPart.Shank };

    private double RangeRad => _highRad - _lowRad;

    /// <summary>Null if the legs take steps, or no thigh goes far enough.</summary>
    public static Rises? Find(CoarseBody body)
    {
        Rises[] thighs = [.. body.Sensors.Keys.Where(segment => segment.Part == BodyPart.Thigh)
            .Select(thigh => Pitching(body, thigh, MovingRows(body, thigh))).OfType<Rises>()];
        return thighs.All(thigh => thigh.LeadsTheLeg() && thigh.Passes().Any())
            ? thighs.MaxBy(thigh => (body.Sensors.ContainsKey(thigh.Shank), thigh.RangeRad))
            : null;
    }

    /// <summary>
    /// The rows at the top of the rises, and whether it is clear that they are not the bottom. Sensor and hip are
    /// higher there. A sensor on the front, just above the knee, hardly is, so the knee's travel counts too.
    /// </summary>
    public (int[] Rows, bool IsClear) Top(JointFit? hip)
    {
        int[] high = RowsWhere(pitchRad => pitchRad > _highRad - StandingRad);
        int[] low = RowsWhere(pitchRad => pitchRad < _lowRad + StandingRad);
        if (!_body.Sensors[Thigh].HasAccelerometer)
        {
            return TopByLean(high, low);
        }

        (Vec3 highUp, Vec3 lowUp) = (MeanUp(Thigh, high), MeanUp(Thigh, low));
        Vec3 fromKneeM = FromKneeM(highUp, lowUp);
        double liftM = (fromKneeM - (hip?.Arms.LowerM ?? Vec3.Zero)).Dot(highUp - lowUp);
        double travelM = Passes().Average(pass => KneeTravelM(_rows[pass.First..(pass.Last + 1)], fromKneeM));
        double evidenceM = liftM + Math.Clamp(travelM, -MostTravelM, MostTravelM);
        return (evidenceM >= 0 ? high : low, Math.Abs(evidenceM) > ClearEvidenceM);
    }

    /// <summary>The turn from a shank's world to its thigh's that makes the knee a hinge in each pass.</summary>
    public HeadingTrack HingeHeading(Segment shank, Vec3 thighLeft, Vec3 shankLeft)
    {
        int[][] passes = [.. Passes().Select(pass => _rows[pass.First..pass.Last])];
        IEnumerable<Vec3> InWorld(Segment segment, Vec3 left, int[] rows) =>
            _body.MotionOf(segment, rows).Select(motion => motion.ToWorld.Rotate(left));
        return new HeadingTrack(
            [.. passes.Select(rows => _body.TimeS[rows[rows.Length / 2]])],
            [.. passes.Select(rows => RelativeHeading.Between(InWorld(shank.Parent(), thighLeft, rows)
                .Zip(InWorld(shank, shankLeft, rows)).Where(pair => (pair.First + pair.Second).IsFinite)))]);
    }

    /// <summary>
    /// Half way up, shank and pelvis lean further forward than in the stand. Null if it is too little to show.
    /// </summary>
    public Vec3? LeftOfLeaning(Segment segment, Vec3 upInStand)
    {
        int[] midway = [.. Passes().SelectMany(pass => _rows[pass.First..pass.Last])];
        Vec3 left = MeanUp(segment, midway).Cross(upInStand);
        return left.Length > ClearLeanRad ? left.Normalized() : null;
    }

    private static int MarginRows(CoarseBody body) => (int)Math.Ceiling(MarginS / body.RowS);

    private static int[] MovingRows(CoarseBody body, Segment thigh) =>
    [
        .. body.Moving([thigh], NeutralStand.StillRadPerS)
            .SelectMany(row => Enumerable.Range(row - MarginRows(body), 2 * MarginRows(body) + 1))
            .Where(row => row >= 0 && row < body.TimeS.Length).Distinct(),
    ];

    private static Rises? Pitching(CoarseBody body, Segment segment, int[] rows)
    {
        int[] known = [.. rows.Where(row => body.Sensors[segment].Motion[row].IsKnown)];
        RigidMotion[] motions = body.MotionOf(segment, known);
        Vec3 up = Vec3.Sum(motions.Select(motion => motion.Up)).Normalized();
        return body.IsEnough(known) && FlexionAxis.About(motions, up) is { } swing
            ? new Rises(body, segment, known, swing.Left, swing.PitchRad)
            : null;
    }

    /// <summary>
    /// The upper body leans to and fro on the seat while the thighs lie still, and not so in the stand. Failing that,
    /// the shank decides, and without a word from it the wearer is taken to stand at first.
    /// </summary>
    private (int[] Rows, bool IsClear) TopByLean(int[] high, int[] low)
    {
        double LeaningRad(int[] rows) => _body.Sensors.Keys
            .Where(segment => segment.Part is BodyPart.Pelvis or BodyPart.Trunk).TakeLast(1)
            .SelectMany(upper => _body.MotionOf(upper, rows)).Where(motion => motion.IsKnown)
            .Sum(motion => motion.RateRadPerS.Across(motion.Up).Length * _body.RowS);
        double evidenceRad = (LeaningRad(low) - LeaningRad(high)) / Passes().Count();
        bool isClear = Math.Abs(evidenceRad) > ClearLeanRad;
        return ((isClear ? evidenceRad > 0 : IsAxisLeftByShank(high, low) ?? high[0] < low[0]) ? high : low, isClear);
    }

    /// <summary>
    /// Half way, the shank leans forward of both ends. That holds for the thigh's world only if the two share a north,
    /// so it is null unless their axes are nearly in line.
    /// </summary>
    private bool? IsAxisLeftByShank(int[] high, int[] low)
    {
        if (!_body.Sensors.TryGetValue(Shank, out CoarseSensor? shank))
        {
            return null;
        }

        int[] midway = [.. Passes().SelectMany(pass => _rows[pass.First..pass.Last])];
        Vec3 left = MeanUp(Shank, midway).Cross(MeanUp(Shank, high) + MeanUp(Shank, low)).Normalized();
        double cosine = Math.Cos(RelativeHeading.Between(midway
            .Select(row => (
                Upper: _body.Sensors[Thigh].Motion[row].ToWorld.Rotate(_axis),
                Lower: shank.Motion[row].ToWorld.Rotate(left)))
            .Where(pair => pair.Lower.IsFinite)));
        return left.IsFinite && Math.Abs(cosine) > Math.Cos(Math.PI / 4) ? cosine > 0 : null;
    }

    private bool LeadsTheLeg()
    {
        RigidMotion[] thigh = _body.Sensors[Thigh].Motion;
        if (!_body.Sensors.TryGetValue(Shank, out CoarseSensor? shank))
        {
            double rateRadPerS = _rows.Select(row => thigh[row].RateRadPerS.Dot(_axis)).RootMeanSquare();
            return RangeRad > DeepRangeRad && rateRadPerS < MostLoneCycleRadPerS * _pitchRad.StandardDeviation();
        }

        int swinging = _rows.Count(row => shank.Motion[row].RateRadPerS.Length
            > Math.Max(CoarseBody.SteppingRadPerS, thigh[row].RateRadPerS.Length));
        return swinging * _body.RowS <= (RangeRad > DeepRangeRad ? MostShiftingS : 0)
            && RangeRad > Math.Max(LeastRangeRad, Pitching(_body, Shank, _rows)?.RangeRad ?? 0);
    }

    /// <summary>
    /// Where the thigh's sensor is, in the plane of two directions. The knee keeps its height, so vertical
    /// acceleration alone shows that. The knee's own fit will not do: over a planted foot it can settle on the ankle.
    /// </summary>
    private Vec3 FromKneeM(Vec3 first, Vec3 second)
    {
        int margin = MarginRows(_body);
        ForceTerms[] terms = [.. Passes()
            .SelectMany(pass => _rows[Math.Max(0, pass.First - margin)..Math.Min(_rows.Length, pass.Last + margin + 1)])
            .Select(row => _body.Sensors[Thigh].Terms[row])];
        double Added(ForceTerms term, Vec3 armM) => (term.MeasuredMps2 - term.AtMps2(armM)).Z;
        double[] fit = MultipleRegression.Svd(
            [.. terms.Select(term => new[] { Added(term, first), Added(term, second) })],
            terms.Select(term => term.MeasuredMps2.Z).ToArray(),
            intercept: true);
        return first * fit[1] + second * fit[2];
    }

    /// <summary>
    /// How far the knee is, half way through a pass, from midway between its ends. It goes forward to bring the weight
    /// over the feet, so this is positive if the axis points left.
    /// </summary>
    private double KneeTravelM(int[] pass, Vec3 fromKneeM)
    {
        CoarseSensor thigh = _body.Sensors[Thigh];
        (double fromS, double toS) = (thigh.TimeS[pass[0]], thigh.TimeS[pass[^1]]);
        return pass.Sum(row =>
        {
            Vec3 forward = thigh.Motion[row].ToWorld.Rotate(_axis).Cross(Vec3.UnitZ);
            double fromEndS = Math.Min(thigh.TimeS[row] - fromS, toS - thigh.TimeS[row]);
            return -thigh.Terms[row].AtMps2(fromKneeM).Dot(forward) * fromEndS / 2 * _body.RowS;
        });
    }

    /// <summary>Each way from one end to the other, as indexes of the pitches.</summary>
    private IEnumerable<(int First, int Last)> Passes()
    {
        int[] atEnds = [.. Enumerable.Range(0, _rows.Length)
            .Where(index => Math.Abs(ShareOfRange(_pitchRad[index]) - 0.5) > 0.5 - EndShareOfRange)];
        return atEnds.Zip(atEnds.Skip(1))
            .Where(pass => Math.Abs(_pitchRad[pass.Second] - _pitchRad[pass.First]) > RangeRad / 2);
    }

    private double ShareOfRange(double pitchRad) => (pitchRad - _lowRad) / RangeRad;

    private int[] RowsWhere(Func<double, bool> holds) => [.. _rows.Where((_, index) => holds(_pitchRad[index]))];

    private Vec3 MeanUp(Segment segment, int[] rows) =>
        Vec3.Sum(_body.MotionOf(segment, rows).Select(motion => motion.Up)).Normalized();
}
