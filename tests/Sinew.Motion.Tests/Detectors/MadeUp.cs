using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.LegMovements;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Motion.Tests.Detectors;

/// <summary>Trials from a formula or the simulator, and what one kind of detector makes of them.</summary>
internal static class MadeUp
{
    public static Vec3 Gravity => World.RestingForceMps2;

    public static Trial Sensor(string name, double durationS, Func<double, Vec3> accelMps2, double rateHz = 100)
    {
        double[] timeS = [.. Enumerable.Range(0, (int)(durationS * rateHz) + 1).Select(row => row / rateHz)];
        return new Trial("made up") { Imus = [new ImuTrack(name, timeS) { AccelMps2 = [.. timeS.Select(accelMps2)] }] };
    }

    public static Segment[] Worn(string names) => [.. names.Split(' ').Select(name => Segment.FromName(name)!.Value)];

    public static Trial Scenario(string name, string worn, double? seconds = null)
    {
        IBodyMotion body = Scenarios.Create(name, new Wearer(70, 1.75));
        var wearing = new Wearing { Wobbles = true, HasMagnetometers = false };
        return IdealTrial.Of(body, Worn(worn), wearing, 0, seconds ?? body.DurationS, seed: 11);
    }

    public static (ListTable Events, Summary Summary) Detect(
        IDetectorKind kind, Trial trial, DetectorRules rules = default, Trial? pose = null, EmgEvent[]? emg = null)
    {
        Findings findings = new DetectorStage([kind]).Run(trial, pose, rules, emg);
        var blank = new Summary(
            "", "", "", 0, null, null, null, null, [], [], [], ranges: null!, findings.LeftOut, findings.Notes);
        return (findings.Lists[0], findings.Summarise(blank));
    }
}
