using System.Globalization;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>A sensor turned on its segment, some time between two instants.</summary>
/// <param name="Turn">From the frame that the sensor had on the segment before, to the one it has now.</param>
internal sealed record Slip(Segment Segment, double FromS, double ToS, Quat Turn)
{
    public double MiddleS => (FromS + ToS) / 2;

    public string Report => string.Create(
        CultureInfo.InvariantCulture,
        $"{Segment} slipped by {double.RadiansToDegrees(Turn.AngleRad):F0}° between {FromS:F0} and {ToS:F0} s, "
        + $"and was aligned anew from the steps after that.");
}

/// <summary>
/// Finds leg sensors that slip. In a sensor's own frame, walking always has the same axis of swing and the same mean
/// vertical. A lasting change of those is a change of the mounting, and says by how much.
/// </summary>
internal static class Slips
{
    // A few strides to a block, and enough blocks on each side of a change for a turn or a stumble not to count.
    private const double BlockS = 2.2;
    private const int FewestBlocks = 3;
    private const int BlocksCompared = 6;

    private const double LeastTurnRad = 0.2;

    // Movement that never repeats, such as jumps and squats in turn, has no gait to compare.
    private const double LeastTurnInSpreads = 2.5;

    // Stairs, slopes and running pitch a segment too, but they do so on both legs.
    private const double LeastLonePitchRad = 0.45;

    /// <summary>In order of time for each segment.</summary>
    public static IReadOnlyList<Slip> Find(CoarseBody body)
    {
        int[][] blocks = body.IsStepping ? [.. body.Steps.Chunk((int)Math.Ceiling(BlockS / body.RowS))] : [];
        Dictionary<Segment, Quat[]> gaits = body.Sensors.Keys.Where(BodyTree.IsInLeg)
            .ToDictionary(
                segment => segment, segment => GaitFrames([.. blocks.Select(rows => body.MotionOf(segment, rows))]));
        List<Slip> slips = [];
        foreach ((Segment segment, Quat[] frames) in gaits)
        {
            Side otherSide = segment.Side == Side.Left ? Side.Right : Side.Left;
            int[] changes = Changes(
                frames, segment.Side == Side.None ? null : gaits.GetValueOrDefault(segment with { Side = otherSide }));
            int[] bounds = [-1, .. changes, frames.Length];
            slips.AddRange(changes.Select((at, index) => new Slip(
                segment,
                body.TimeS[blocks[at - 1][blocks[at - 1].Length / 2]],
                body.TimeS[blocks[at + 1][blocks[at + 1].Length / 2]],
                Typical(frames[(at + 1)..bounds[index + 2]]) * Typical(frames[(bounds[index] + 1)..at]).Inverse)));
        }

        return [.. slips.Where(slip => slip.Turn.AngleRad > LeastTurnRad)];
    }

    /// <summary>The signals as if no sensor had slipped.</summary>
    public static BodySignals Undo(BodySignals signals, IReadOnlyList<Slip> slips) => slips.Count == 0 ? signals : new(
        signals.Sensors.Select(each => slips.Where(slip => slip.Segment == each.Key).Reverse()
            .Aggregate(each.Value, (sensor, slip) => sensor.TurnedBack(slip.Turn, slip.FromS, slip.ToS))),
        signals.Insoles.Values);

    /// <summary>
    /// For each block, from the frame of the gait (y the axis of swing, z up) to the sensor's; NaN if it has none.
    /// </summary>
    private static Quat[] GaitFrames(RigidMotion[][] blocks)
    {
        var frames = new Quat[blocks.Length];
        Vec3 earlier = Vec3.Zero;
        for (int index = 0; index < frames.Length; index++)
        {
            Vec3 up = Vec3.Sum(blocks[index].Select(motion => motion.Up)).Normalized();
            Vec3 axis = FlexionAxis.SwingAxis(blocks[index], up) ?? Vec3.NaN;
            axis = axis.Dot(earlier) < 0 ? -axis : axis;
            earlier = axis.IsFinite ? earlier / 2 + axis : earlier;
            frames[index] = Quat.FromAxes(axis.Cross(up), axis, up);
        }

        return frames;
    }

    /// <summary>The blocks in which a slip happened.</summary>
    private static int[] Changes(Quat[] frames, Quat[]? otherLeg)
    {
        List<int> found = [];
        double[] sizes = [.. frames.Select(
            (_, at) => at < FewestBlocks || at >= frames.Length - FewestBlocks ? 0 : SizeAt(frames, otherLeg, at))];
        while (sizes.Length > 0 && sizes.Max() is > LeastTurnRad and var largest)
        {
            // Medians are level for a few blocks around a step, and means peak right at it.
            int peak = Array.IndexOf(sizes, largest);
            int at = Enumerable.Range(0, sizes.Length)
                .Where(near => Math.Abs(near - peak) < BlocksCompared && sizes[near] > 0)
                .MaxBy(near => Shift(frames, near, Mean).Length);
            found.Add(at);
            int first = Math.Max(0, Math.Min(at, peak) - BlocksCompared);
            int end = Math.Min(sizes.Length, Math.Max(at, peak) + BlocksCompared);
            sizes.AsSpan(first..end).Clear();
        }

        return [.. found.Order()];
    }

    private static double SizeAt(Quat[] frames, Quat[]? otherLeg, int at)
    {
        Vec3 shiftRad = Shift(frames, at, Typical);
        double otherPitchRad = otherLeg is null ? double.NaN : Math.Abs(Shift(otherLeg, at, Typical).Y);
        bool pitchCounts = double.IsNaN(otherPitchRad)
            ? Math.Abs(shiftRad.Y) > LeastLonePitchRad
            : otherPitchRad < Math.Abs(shiftRad.Y) / 3;
        double sizeRad = (pitchCounts ? shiftRad : shiftRad.Across(Vec3.UnitY)).Length;
        return sizeRad > LeastTurnInSpreads * Math.Max(SpreadRad(Before(frames, at)), SpreadRad(After(frames, at)))
            ? sizeRad
            : 0;
    }

    /// <summary>How far the blocks lie from their centre, the furthest aside.</summary>
    private static double SpreadRad(Quat[] frames)
    {
        Quat centre = Typical(frames);
        return frames.Select(frame => (centre.Inverse * frame).AngleRad).Where(double.IsFinite).OrderDescending()
            .Skip(1).FirstOrDefault(double.NaN);
    }

    private static Quat[] Before(Quat[] frames, int at) => frames[Math.Max(0, at - BlocksCompared)..at];

    private static Quat[] After(Quat[] frames, int at) =>
        frames[(at + 1)..Math.Min(frames.Length, at + 1 + BlocksCompared)];

    /// <summary>From the blocks before one to those after it, about the gait's own axes.</summary>
    private static Vec3 Shift(Quat[] frames, int at, Func<Quat[], Quat> centre) =>
        (centre(Before(frames, at)).Inverse * centre(After(frames, at))).ToRotationVector();

    private static Quat Mean(Quat[] frames) => frames.Where(frame => frame.IsFinite).ToArray() is [var first, ..] known
        ? first * Quat.FromRotationVector(
            Vec3.Sum(known.Select(frame => (first.Inverse * frame).ToRotationVector())) / known.Length)
        : Quat.NaN;

    /// <summary>The mean of the half that lies nearest the mean, which a few turns do not move.</summary>
    private static Quat Typical(Quat[] frames)
    {
        Quat[] known = [.. frames.Where(frame => frame.IsFinite)];
        Quat centre = Mean(known);
        for (int round = 0; round < 2; round++)
        {
            centre = Mean([.. known.OrderBy(frame => (centre.Inverse * frame).AngleRad).Take(known.Length / 2 + 1)]);
        }

        return known.Length < FewestBlocks ? Quat.NaN : centre;
    }
}
