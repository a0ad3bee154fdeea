using System.Globalization;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using static Sinew.Motion.Alignment.Placement.GaitBlocks;

namespace Sinew.Motion.Alignment.Placement;

/// <summary>A sensor turned on its segment, some time between two instants.</summary>
/// <param name="Turn">From the frame that the sensor had on the segment before, to the one it has now.</param>
internal sealed record Slip(Segment Segment, double FromS, double ToS, Quat Turn)
{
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
    private const double LeastTurnRad = 0.2;

    // Movement that never repeats, such as jumps and squats in turn, has no gait to compare.
    private const double LeastTurnInSpreads = 2.5;
    private const double WidestSpreadRad = 0.3;

    // Stairs, slopes and running pitch a segment too, but they do so on both legs.
    private const double LeastLonePitchRad = 0.45;

    // Undoing a slip leaves at most this share of the difference between the readings before and after it.
    private const double MostUnexplained = 0.5;

    // Half a turn about the vertical leaves the mean force and the axes of rotation much as they were.
    private const double NearlyHalfTurnRad = 0.75 * Math.PI;

    /// <summary>In order of time for each segment.</summary>
    public static IReadOnlyList<Slip> Find(CoarseBody body)
    {
        var gait = new GaitBlocks(body);
        int[][] blocks = gait.Rows;
        Dictionary<Segment, Quat[]> gaits = gait.Segments.ToDictionary(segment => segment, gait.Frames);
        return [.. Cores.Select(gaits, own => Of(own.Key, own.Value)).SelectMany(slips => slips)
            .Where(slip => slip.Turn.AngleRad > LeastTurnRad)];

        Slip[] Of(Segment segment, Quat[] frames)
        {
            Side otherSide = segment.Side == Side.Left ? Side.Right : Side.Left;
            int[] changes = Changes(
                frames, segment.Side == Side.None ? null : gaits.GetValueOrDefault(segment with { Side = otherSide }));
            RigidMotion[] Readings(int[][] some) =>
                [.. body.MotionOf(segment, some.SelectMany(rows => rows)).Where(motion => motion.IsKnown)];
            changes = [.. changes.Where(at => Explains(
                Typical(After(frames, at)) * Typical(Before(frames, at)).Inverse,
                Readings(Before(blocks, at)),
                Readings(After(blocks, at))))];
            int[] bounds = [-1, .. changes, frames.Length];
            return [.. changes.Select((at, index) => new Slip(
                segment,
                body.TimeS[blocks[at - 1][blocks[at - 1].Length / 2]],
                body.TimeS[blocks[at + 1][blocks[at + 1].Length / 2]],
                Typical(frames[(at + 1)..bounds[index + 2]]) * Typical(frames[(bounds[index] + 1)..at]).Inverse))];
        }
    }

    /// <summary>The signals as if no sensor had slipped.</summary>
    public static BodySignals Undo(BodySignals signals, IReadOnlyList<Slip> slips) => signals.With(
        signals.Sensors.Select(each => slips.Where(slip => slip.Segment == each.Key).Reverse()
            .Aggregate(each.Value, (sensor, slip) => sensor.TurnedBack(slip.Turn, slip.FromS, slip.ToS))));

    /// <summary>
    /// A slip turns all of a sensor's raw readings alike. The gait's frame also moves when the orientation filter errs
    /// in hard exercise, or when a segment has no clear axis of swing, and then the readings do not follow it.
    /// </summary>
    private static bool Explains(Quat turn, RigidMotion[] before, RigidMotion[] after)
    {
        double Difference(Quat undone) => Math.Sqrt(
            Signature(before, Quat.Identity).Zip(Signature(after, undone), (was, now) => (was - now).LengthSquared)
                .Sum());
        return turn.AngleRad > NearlyHalfTurnRad || Difference(turn) < MostUnexplained * Difference(Quat.Identity);
    }

    /// <summary>The mean force and the rows of the rates' scatter, both free of how brisk the movement is.</summary>
    private static IEnumerable<Vec3> Signature(RigidMotion[] readings, Quat undone)
    {
        Vec3[] rates = [.. readings.Select(motion => undone.RotateBack(motion.RateRadPerS))];
        double power = rates.Sum(rate => rate.LengthSquared);
        return Enumerable.Range(0, 3).Select(axis => Vec3.Sum(rates.Select(rate => rate * rate[axis])) / power)
            .Append(undone.RotateBack(Vec3.Sum(readings.Select(Upward))).Normalized());

        static Vec3 Upward(RigidMotion motion) => motion.ForceMps2.IsFinite ? motion.ForceMps2 : motion.Up;
    }

    /// <summary>The blocks in which a slip happened.</summary>
    private static int[] Changes(Quat[] frames, Quat[]? otherLeg)
    {
        List<int> found = [];
        double[] sizes = [.. frames.Select(
            (_, at) => at < Fewest || at >= frames.Length - Fewest ? 0 : SizeAt(frames, otherLeg, at))];
        while (sizes.Length > 0 && sizes.Max() is > LeastTurnRad and var largest)
        {
            // Sizes are level for a few blocks around a step. It is where the blocks part best into old and new.
            int peak = Array.IndexOf(sizes, largest);
            (Quat was, Quat now) = (Typical(Before(frames, peak)), Typical(After(frames, peak)));
            int[] near = [.. Enumerable.Range(0, sizes.Length).Where(block => Math.Abs(block - peak) <= Compared)];
            int at = near.Where(block => sizes[block] > 0).MinBy(step => near.Where(block => block != step)
                .Select(block => ((block < step ? was : now).Inverse * frames[block]).AngleRad)
                .Where(double.IsFinite).Sum(offRad => offRad * offRad));
            found.Add(at);
            int first = Math.Max(0, Math.Min(at, peak) - Compared);
            int end = Math.Min(sizes.Length, Math.Max(at, peak) + Compared);
            sizes.AsSpan(first..end).Clear();
        }

        return [.. found.Order()];
    }

    private static double SizeAt(Quat[] frames, Quat[]? otherLeg, int at)
    {
        Vec3 shiftRad = Shift(frames, at);
        double otherPitchRad = otherLeg is null ? double.NaN : Math.Abs(Shift(otherLeg, at).Y);
        bool pitchCounts = double.IsNaN(otherPitchRad)
            ? Math.Abs(shiftRad.Y) > LeastLonePitchRad
            : otherPitchRad < Math.Abs(shiftRad.Y) / 3;
        double sizeRad = (pitchCounts ? shiftRad : shiftRad.Across(Vec3.UnitY)).Length;
        double spreadRad = Math.Max(SpreadRad(Before(frames, at)), SpreadRad(After(frames, at)));
        return spreadRad < WidestSpreadRad && sizeRad > LeastTurnInSpreads * spreadRad ? sizeRad : 0;
    }

    /// <summary>How far the blocks lie from their centre, the furthest aside.</summary>
    private static double SpreadRad(Quat[] frames)
    {
        Quat centre = Typical(frames);
        return frames.Select(frame => (centre.Inverse * frame).AngleRad).Where(double.IsFinite).OrderDescending()
            .Skip(1).FirstOrDefault(double.NaN);
    }

    /// <summary>From the blocks before one to those after it, about the gait's own axes.</summary>
    private static Vec3 Shift(Quat[] frames, int at) =>
        (Typical(Before(frames, at)).Inverse * Typical(After(frames, at))).ToRotationVector();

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

        return known.Length < Fewest ? Quat.NaN : centre;
    }
}
