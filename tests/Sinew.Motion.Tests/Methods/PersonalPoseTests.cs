using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Methods.Juergens;
using static Sinew.Motion.Tests.Methods.Puppet;

namespace Sinew.Motion.Tests.Methods;

public class PersonalPoseTests
{
    [Fact]
    public void The_stand_shows_every_angle_of_the_template()
    {
        var random = new Random(1);
        Segment[] joints = [.. BodyTree.JointsAmong(Legs.WholeChain)];
        Dictionary<string, double> anglesDeg =
            joints.SelectMany(JointNames.Angles).ToDictionary(name => name, _ => random.NextDouble() * 40 - 20);

        ChainResult result = Run(new Puppet(1, OnTheBack, Standing), anglesDeg);

        Assert.All(joints, joint => Assert.Equal(
            JointNames.Angles(joint).Select(name => anglesDeg[name]),
            AnglesDeg(result, joint, pose: 1),
            (a, b) => Math.Abs(a - b) < 1e-6));
    }

    [Fact]
    public void A_wearer_who_stands_crouched_gets_true_angles_and_flat_feet()
    {
        Func<Segment, Quat> crouched = segment => Quat.AboutY(Rad(segment.Part switch
        {
            BodyPart.Pelvis => 6,
            BodyPart.Thigh => -8,
            BodyPart.Shank => 7,
            _ => 0,
        }));
        var puppet = new Puppet(2, OnTheBack, crouched, KneeBent);

        ChainResult result =
            Run(puppet, new() { ["hip_flexion"] = 14, ["knee_flexion"] = 15, ["ankle_dorsiflexion"] = 7 });

        Assert.Equal(60, AnglesDeg(result, LeftShank, pose: 2)[0], 1e-6);
        Assert.All(Legs.WholeChain, segment => Assert.Equal(
            0,
            (result.Model.Alignment!.Mountings[segment].SegmentToSensor.Inverse
                * puppet.Study(isSelfCalibrated: true).Alignment!.Mountings[segment].SegmentToSensor).AngleRad,
            1e-6));
    }

    [Fact]
    public void A_hip_with_a_zero_of_its_own_still_shows_the_template()
    {
        var thigh = new Segment(BodyPart.Thigh, Side.Left);
        Func<Segment, Quat> turnedOut = segment => Quat.AboutZ(segment.Side == Side.Left ? Rad(15) : 0);
        var template = new PoseTemplate(new Dictionary<string, double> { ["hip_flexion"] = 20, ["knee_flexion"] = 9 });
        ChainStudy study =
            new Puppet(3, turnedOut).Study(isSelfCalibrated: true) with { Wearer = new() { Stand = template } };
        Dictionary<Segment, Mounting> mountings = new(study.Alignment!.Mountings);
        mountings[thigh] = mountings[thigh] with { RotationZeroDeg = -15 };

        ChainResult result = study.Solve(study.Signals, study.Alignment with { Mountings = mountings });

        double[] anglesDeg = [.. AnglesDeg(result, thigh, pose: 0), .. AnglesDeg(result, LeftShank, pose: 0)];
        Assert.Equal([20, 0, 0, 9, 0, 0], anglesDeg, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    private static ChainResult Run(Puppet puppet, Dictionary<string, double> anglesDeg) =>
        new JuergensMethod().Run(puppet.Study() with { Wearer = new() { Stand = new PoseTemplate(anglesDeg) } });
}
