using Sinew.Motion.Alignment;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Alignment.Placement;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using static System.FormattableString;

namespace Sinew.Motion.Methods.Juergens;

/// <summary>The chain of Jürgens (2016), which rests on poses alone.</summary>
internal sealed class JuergensMethod : IChainMethod
{
    public string Name => "juergens";

    public ChainResult Run(ChainStudy study)
    {
        Posture[] inTrial = Posture.AllIn(study.Signals, study.InstantsS);
        Posture[] posed = study.Pose is { } recording ? Posture.AllIn(recording, recording.Instants()) : [];
        bool sharesNorth = !study.Signals.WithoutMagnetometer.Any() && study.Pose?.WithoutMagnetometer.Any() != true;
        if (FindPose(posed, inTrial, study.Alignment, sharesNorth) is not { } pose)
        {
            return study.Refuse(this, $"the wearer must lie still on the back, and then {NeutralStand.Advice}");
        }

        var drift = new DriftReset(pose.SegmentToSensor, pose.Stand, inTrial);
        return drift.Stands is [] && !sharesNorth
            ? study.Refuse(this, "without magnetometers, the trial itself must have a neutral stand")
            : study.Solve(study.Signals, Align(study, pose, drift));
    }

    private static PosedMountings? FindPose(Posture[] posed, Posture[] inTrial, BodyAlignment? known, bool sharesNorth)
    {
        if (known is null)
        {
            return PosedMountings.FromLying(posed, null, null) ?? PosedMountings.FromLying(inTrial, null, null);
        }

        Posture? stand = (posed is [] ? inTrial : posed)
            .Where(posture => posture.IsUpright(known))
            .OrderByDescending(posture => posture.SensorToWorld.Count)
            .ThenBy(posture => posture.LeanRad(known))
            .FirstOrDefault();
        return stand is null ? null
            : PosedMountings.FromLying([.. inTrial, .. posed], stand, known)
                ?? (sharesNorth ? PosedMountings.FromNorth(stand, known) : null);
    }

    private static BodyAlignment Align(ChainStudy study, PosedMountings pose, DriftReset drift)
    {
        Dictionary<Segment, Mounting> mountings = drift.Headings()
            .Where(sensor => study.Signals.Sensors.ContainsKey(sensor.Key))
            .ToDictionary(sensor => sensor.Key, sensor => new Mounting(pose.SegmentToSensor[sensor.Key], sensor.Value));
        Dictionary<Segment, string> leftOut = study.Signals.Sensors.Keys
            .Except(mountings.Keys)
            .ToDictionary(segment => segment, _ => "it was silent during the neutral stand");

        // His angles need no lever arms, but the joint loads do.
        Dictionary<Segment, LeverArms> arms =
            study.Alignment is { } known ? PersonalPose.ArmsFor(mountings, known) : [];

        // The insoles cannot weigh the wearer at instants that belong to another recording.
        NeutralStand stand = drift.Stands.Contains(pose.Stand)
            ? pose.Stand.When
            : drift.Stands.FirstOrDefault()?.When ?? pose.Stand.When with { IsStill = false };
        IReadOnlyList<Swap> swaps = study.Alignment?.Swaps ?? [];
        return new BodyAlignment(stand, mountings, arms, leftOut)
        {
            Swaps = swaps,
            Notes = [.. swaps.Select(swap => swap.Advice), pose.Note, DriftNote(drift)],
        };
    }

    private static string DriftNote(DriftReset drift)
    {
        if (drift.Measure() is not [_, ..] measured)
        {
            return "Drift was neither reset nor measured, since that needs a second neutral stand.";
        }

        IEnumerable<string> each =
            measured.Select(sensor => Invariant($"{sensor.Segment} {double.RadiansToDegrees(sensor.AngleRad):F1}°"));
        double meanDeg = double.RadiansToDegrees(measured.Average(sensor => sensor.AngleRad));
        (double firstS, double lastS) = (drift.Stands[0].When.MiddleS, drift.Stands[^1].When.MiddleS);
        return Invariant($"Headings were set in {drift.Stands.Length} neutral stands. ")
            + Invariant($"Drift from the first, at {firstS:F1} s, to the last, at {lastS:F1} s, less the body's turn: ")
            + Invariant($"{string.Join(", ", each)}; mean {meanDeg:F1}°.");
    }
}
