using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;

namespace Sinew.Motion.Methods.Mueller;

/// <summary>Müller, Schauer and Seel's elbow, whose two axes are found while it moves. No row looks ahead.</summary>
internal sealed class MuellerMethod : IChainMethod
{
    public string Name => "mueller";

    public ChainResult Run(ChainStudy study) => JointByJoint.Run(
        study,
        [BodyPart.Forearm],
        "The method mueller gives only elbow flexion and forearm pronation.",
        (forearm, rows) => Solve(study, forearm, rows));

    private static JointResult Solve(ChainStudy study, Segment forearm, JointRows rows)
    {
        if (study.Signals.WithoutMagnetometer.Intersect([forearm, forearm.Parent()]).Any())
        {
            return JointResult.Refused(forearm, "this method needs a magnetometer on both sides of the joint");
        }

        return ZeroPose(study, forearm) is var (upper, lower) && upper.IsKnown && lower.IsKnown
            ? Follow(forearm, rows, upper.ToWorld.Inverse * lower.ToWorld, lower.Up)
            : JointResult.Refused(forearm, "it has no zero pose; stand still with the arms hanging, or give --pose");
    }

    private static (RigidMotion Upper, RigidMotion Lower)? ZeroPose(ChainStudy study, Segment forearm)
    {
        if (study.Pose is { } pose && BodyTree.JointsAmong(pose.Sensors.Keys).Contains(forearm))
        {
            JointRows posed = JointRows.Of(pose, forearm, pose.Instants());
            return posed.QuietestSecond() is { } still ? (posed.Upper[still.Start], posed.Lower[still.Start]) : null;
        }

        return study.Alignment?.Stand is { IsStill: true, MiddleS: var atS }
            ? (study.Signals.Sensors[forearm.Parent()].At(atS), study.Signals.Sensors[forearm].At(atS))
            : null;
    }

    private static JointResult Follow(Segment forearm, JointRows rows, Quat zero, Vec3 forearmUp)
    {
        var elbow = new OnlineElbow(zero, forearmUp);
        var anglesDeg = new Vec3[rows.TimeS.Length];
        double dueS = double.NegativeInfinity;
        double? convergedS = null;
        for (int row = 0; row < anglesDeg.Length; row++)
        {
            Quat joint = rows.Upper[row].ToWorld.Inverse * rows.Lower[row].ToWorld;
            if (rows.TimeS[row] >= dueS)
            {
                dueS = Math.Max(dueS + OnlineElbow.StepS, rows.TimeS[row]);
                elbow.Add(new(joint, joint.Rotate(rows.Lower[row].RateRadPerS) - rows.Upper[row].RateRadPerS));
                convergedS ??= elbow.HasConverged ? rows.TimeS[row] : null;
            }

            (double flexionRad, double pronationRad) = elbow.Axes.AnglesRad(zero, joint);
            anglesDeg[row] = JointAngles.Anatomical(forearm, new Vec3(0, flexionRad, pronationRad) * (180 / Math.PI));
        }

        ResultColumn Column(int angle) => new(JointNames.Angles(forearm)[angle], [.. anglesDeg.Select(v => v[angle])]);
        return new JointResult([Column(0), Column(2)], Verdict(JointResult.NameOf(forearm), convergedS));
    }

    private static string Verdict(string elbow, double? convergedS) => convergedS is null
        ? $"The axes of {elbow} did not converge, so its angles are in doubt: bend the elbow and turn the palm up and "
            + "down, both at once, for ten seconds."
        : FormattableString.Invariant(
            $"The axes of {elbow} converged at {convergedS:F1} s; its angles before that are in doubt.");
}
