using Sinew.Motion.Alignment;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Results;

namespace Sinew.Motion.Chain;

/// <summary>A way from oriented sensors to joint angles, and to whatever else that way gives.</summary>
public interface IChainMethod
{
    /// <summary>What <c>--method</c> calls it.</summary>
    string Name { get; }

    internal ChainResult Run(ChainStudy study);
}

/// <param name="Model">What the tables rest on.</param>
/// <param name="Notes">What a reader of these tables should know.</param>
internal sealed record ChainResult(IReadOnlyList<ResultTable> Tables, BodyModel Model, IReadOnlyList<string> Notes)
{
    /// <summary>
    /// Whether these are all the tables that the sensors allow. If not, the method kept some back, and its first note
    /// says why.
    /// </summary>
    public bool IsComplete { get; init; }

    /// <summary>Null without a chain.</summary>
    public BodyPoses? Poses { get; init; }
}

/// <summary>A trial made ready for any method.</summary>
/// <param name="InstantsS">The rows of the result tables.</param>
/// <param name="Pose">A separate recording of the neutral pose, if there is one.</param>
/// <param name="Alignment">Sinew's own self-calibration, which a method may borrow from; null if it failed.</param>
internal sealed record ChainStudy(
    BodySignals Signals, double[] InstantsS, BodySignals? Pose, WearerDetails Wearer, BodyAlignment? Alignment)
{
    /// <summary>Runs the common solver: angles, positions, and with insoles forces and moments.</summary>
    public ChainResult Solve(BodySignals signals, BodyAlignment? alignment)
    {
        var check = new PlateCheck(signals);
        BodyModel model = BodyModel.Fit(check.Apply(Wearer.MassKg).Signals, alignment, Wearer);
        (BodySignals known, string[] doubts) = check.Apply(model.MassKg?.Value);
        var solver = new ChainSolver(model, known);
        IReadOnlyList<ResultTable> tables = BodyTables.Collect(InstantsS, row => solver.Solve(known, InstantsS[row]));
        return new ChainResult(tables, model, [.. model.Alignment?.Notes ?? [], .. doubts])
        {
            IsComplete = true,
            Poses = solver.PosesOf(known, InstantsS),
        };
    }

    /// <summary>For a method that cannot run on this trial: what the insoles give alone, and a note.</summary>
    public ChainResult Refuse(IChainMethod method, string why)
    {
        BodyAlignment? none = Alignment is null ? null : Alignment with
        {
            Mountings = new Dictionary<Segment, Mounting>(),
            Arms = new Dictionary<Segment, LeverArms>(),
        };
        return Solve(Signals, none) with { Notes = [$"--method {method.Name} cannot run: {why}."], IsComplete = false };
    }
}
