using Sinew.Motion.Analysis;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Transfers;

/// <summary>A figure of each transfer; NaN where it is not known.</summary>
internal sealed record TransferMeasure(string Name, int Decimals, Func<Transfer, double> Of);

/// <summary>Šlajpah's (2015) measures, from the chain's tables while the wearer is off the seat.</summary>
internal sealed class TransferMeasures(Study study)
{
    public const string LeftShare = "load_share_l";

    private const string VerticalForce = $"{BodyTables.GroundForce}_z";

    private static readonly (string Joint, string Column)[] Joints =
        [("ankle", "ankle_dorsiflexion"), ("knee", "knee_flexion"), ("hip", "hip_flexion")];

    private double WeightN => study.Model.MassKg?.Value * World.GravityMps2 ?? double.NaN;

    private double HeightM => study.Model.HeightM?.Value ?? double.NaN;

    public IEnumerable<TransferMeasure> All() =>
    [
        new("duration", 3, transfer => transfer.EndS - transfer.StartS),
        new("off_seat_duration", 3, transfer => transfer.OffSeat.ToS - transfer.OffSeat.FromS),
        new("trunk_lean", 1, transfer => transfer.LeanDeg),
        new("trunk_rotation", 1, transfer => transfer.RotationDeg),
        new("foot_offset", 3, FootOffsetM),
        new(LeftShare, 1, LeftSharePercent),
        .. Sided("force", BodyTables.Forces, VerticalForce, 100 / WeightN),
        .. Joints.SelectMany(joint => Sided($"{joint.Joint}_angle", BodyTables.Angles, joint.Column, 1)),

        // The moments that hold the body up are the negative ones.
        .. Joints.SelectMany(joint =>
            Sided($"{joint.Joint}_moment", BodyTables.Moments, joint.Column, -100 / (WeightN * HeightM))),
    ];

    /// <summary>Those of the chain's rows, since the measures rest on all its sensors.</summary>
    public SampleFlags FlagsOf(Transfer transfer) => study.Chain.Tables is [{ Flags: { } flags } table, ..]
        ? RowsOffSeat(table, transfer).Aggregate(transfer.Flags, (all, row) => all | flags[row]) & ~SampleFlags.Seated
        : transfer.Flags;

    private static int RowAt(ResultTable table, double atS) => Timing.FirstRowFrom(table.TimeS, atS);

    private static IEnumerable<int> RowsOffSeat(ResultTable table, Transfer transfer)
    {
        int first = RowAt(table, transfer.OffSeat.FromS);
        return Enumerable.Range(first, RowAt(table, transfer.OffSeat.ToS) - first);
    }

    private static IReadOnlyList<double>? Column(ResultTable table, string name) =>
        table.Columns.FirstOrDefault(column => column.Name == name)?.Values;

    /// <summary>The RMS difference between the sides has no sign, so the mean difference goes with it.</summary>
    private TransferMeasure[] Sided(string name, string table, string column, double scale)
    {
        IEnumerable<double> Differences(Transfer transfer) =>
            Pairs(table, column, transfer).Select(pair => scale * (pair.Left - pair.Right)).DefaultIfEmpty(double.NaN);
        return
        [
            new($"{name}_asymmetry", 2, transfer => Math.Sqrt(Differences(transfer).Average(each => each * each))),
            new($"{name}_difference", 2, transfer => Differences(transfer).Average()),
        ];
    }

    /// <summary>None unless both sides are known for most of the time.</summary>
    private (double Left, double Right)[] Pairs(string tableName, string column, Transfer transfer)
    {
        const double LeastKnownShare = 0.75;
        if (study.Table(tableName) is not { } table
            || Column(table, $"{column}_l") is not { } left || Column(table, $"{column}_r") is not { } right)
        {
            return [];
        }

        (double Left, double Right)[] all = [.. RowsOffSeat(table, transfer).Select(row => (left[row], right[row]))];
        (double Left, double Right)[] known = Array.FindAll(all, pair => double.IsFinite(pair.Left + pair.Right));
        return known.Length >= LeastKnownShare * all.Length ? known : [];
    }

    private double LeftSharePercent(Transfer transfer)
    {
        (double Left, double Right)[] forcesN = Pairs(BodyTables.Forces, VerticalForce, transfer);
        double bothN = forcesN.Sum(pair => pair.Left + pair.Right);
        return bothN > 0 ? 100 * forcesN.Sum(pair => pair.Left) / bothN : double.NaN;
    }

    /// <summary>How far the left ankle is ahead of the right at the seat, where the thighs point forward.</summary>
    private double FootOffsetM(Transfer transfer)
    {
        if (study.Table(BodyTables.Positions) is not { } table)
        {
            return double.NaN;
        }

        int row = Math.Min(RowAt(table, transfer.SeatS), table.TimeS.Length - 1);
        Vec3 PlaceM(string segment) => new(
            Column(table, $"{segment}_x")?[row] ?? double.NaN, Column(table, $"{segment}_y")?[row] ?? double.NaN, 0);
        Vec3 forward = (PlaceM("shank_l") + PlaceM("shank_r") - 2 * PlaceM("pelvis")).Normalized();
        return forward.Dot(PlaceM("foot_l") - PlaceM("foot_r"));
    }
}
