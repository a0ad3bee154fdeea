using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Falls;

/// <param name="JoltG">Lower finds softer falls, and takes more of the drops onto a bed for falls.</param>
/// <param name="LoadG">Keeps out a quick roll, or a node turned in the hand: a jolt with no blow.</param>
/// <param name="TurnDeg">Lower finds falls that end half sitting, and takes more drops into a chair for falls.</param>
internal sealed record FallLimits(double JoltG = 1.25, double LoadG = 1.6, double TurnDeg = 45);

/// <summary>A fall is a jolt across which the body's posture changes. Any one sensor may show it.</summary>
internal sealed class FallDetector(Segment[] sensors, FallLimits limits, Action<Detection> announce) : IDetector
{
    // A bounce, a roll or another sensor's view of the same impact comes within this time.
    private const double SameFallS = 4;

    // An alarm must not wait for a sensor that may never come back.
    private const int LongestWaitFrames = AccelFrame.RateHz;

    // Niazmand's (2012) limit of the upright posture.
    private const double UprightDeg = 40;

    private readonly ImpactWatch[] _watches = Array.ConvertAll(sensors, _ => new ImpactWatch(limits.JoltG));
    private readonly Vec3[] _uprights = new Vec3[sensors.Length];
    private double _lastImpactS = double.NegativeInfinity;

    public void Add(AccelFrame frame)
    {
        for (int index = 0; index < sensors.Length; index++)
        {
            _uprights[index] = frame.Upright(sensors[index]);
            Judge(index, _watches[index].Next(frame.AtS, frame[sensors[index]]), frame.AtS);
            if (Math.Round((frame.AtS - _watches[index].HeardAtS) * AccelFrame.RateHz) == LongestWaitFrames)
            {
                JudgeWaiting(index, frame.AtS);
            }
        }
    }

    public void Pause(double atS)
    {
        for (int index = 0; index < sensors.Length; index++)
        {
            JudgeWaiting(index, atS);
            _watches[index].Next(atS, Vec3.NaN);
        }
    }

    private void JudgeWaiting(int index, double nowS)
    {
        foreach (Impact impact in _watches[index].Waiting())
        {
            Judge(index, impact, nowS);
        }
    }

    private void Judge(int index, Impact? impact, double nowS)
    {
        // Across a silence, even a later jolt may be set against the posture before the last fall.
        if (impact is null || impact.AtS - _lastImpactS < SameFallS || impact.FromS < _lastImpactS)
        {
            return;
        }

        // Leaping out of bed is a jolt and a turn too. Only a known upright can tell it from a fall.
        bool endsUpright = Vec3.AngleDeg(_uprights[index], impact.AfterMps2) < UprightDeg;
        if (impact.LoadG >= limits.LoadG && impact.TurnDeg >= limits.TurnDeg && !endsUpright)
        {
            _lastImpactS = impact.AtS;
            announce(new Episode(Fall.Label, impact.OnsetS, nowS)
            {
                EndS = impact.AtS,
                Sensor = sensors[index],
                Measures = new Dictionary<string, double>
                {
                    ["impact_g"] = impact.LoadG,
                    ["jolt_g"] = impact.JoltG,
                    ["turn_deg"] = impact.TurnDeg,
                },
            });
        }
    }
}
