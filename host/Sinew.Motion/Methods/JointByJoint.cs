using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Methods;

/// <summary>What a method makes of one joint.</summary>
internal sealed record JointResult(IReadOnlyList<ResultColumn> Angles, string? Note = null)
{
    public static JointResult Refused(Segment lower, string why) => new([], $"No angle for {NameOf(lower)}: {why}.");

    public static string NameOf(Segment lower) => JointNames.Joint(lower) + lower.Side.Suffix();
}

/// <summary>Runs a method that looks at each joint alone and gives nothing but angles.</summary>
internal static class JointByJoint
{
    private const int Decimals = 3;

    /// <param name="parts">The segments beyond the joints that the method is for.</param>
    /// <param name="scope">A note that says which angles the method gives.</param>
    public static ChainResult Run(
        ChainStudy study, BodyPart[] parts, string scope, Func<Segment, JointRows, JointResult> solve)
    {
        List<ResultColumn> columns = [];
        List<string> notes = [scope];
        var flags = new SampleFlags[study.InstantsS.Length];
        foreach (Segment lower in BodyTree.JointsAmong(study.Signals.Sensors.Keys).Where(s => parts.Contains(s.Part)))
        {
            JointRows rows = JointRows.Of(study.Signals, lower, study.InstantsS);
            JointResult result = solve(lower, rows);
            columns.AddRange(result.Angles.Where(column => column.Values.Any(double.IsFinite)));
            if (result.Note is { } note)
            {
                notes.Add(note);
            }

            for (int row = 0; row < flags.Length; row++)
            {
                flags[row] |= rows.Upper[row].Flags | rows.Lower[row].Flags;
            }
        }

        return new ChainResult(
            columns.Count == 0 ? [] : [new ResultTable(BodyTables.Angles, Decimals, study.InstantsS, columns, flags)],
            BodyModel.Fit(study.Signals, study.Alignment, study.Wearer),
            notes);
    }
}
