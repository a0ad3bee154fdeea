using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Rigs;

namespace Sinew.Validation.Orientation;

/// <summary>Every orientation method on the segments of the simulated body, whose motion is known exactly.</summary>
internal sealed class BodyTable : IAccuracyTable
{
    private static readonly string[] Segments = ["pelvis", "thigh_l", "shank_l", "foot_l"];

    private static readonly (string Scenario, int Minutes, int Chips)[] Runs =
        [("walk", 1, 5), ("sit-to-stand", 1, 5), ("walk", 60, 1)];

    public string Name => "body-orientation";

    public void Print(Request request, TextWriter output)
    {
        IOrientationMethod[] methods = [.. OrientationMethods.All.Where(method => request.Wants(method.Name))];
        output.WriteTable(
            "Orientation on the simulated body: total / heading / inclination, RMS in degrees",
            ["Activity", "Segment", .. methods.Select(method => method.Name)],
            Runs.SelectMany(run => Segments.Select(segment =>
            {
                IBodyMotion body = Scenarios.Create(run.Scenario, new Wearer(MassKg: 70, HeightM: 1.75));
                IEnumerable<int> seeds = Enumerable.Range(1, run.Chips);
                OrientationError[][] byChip =
                    [.. seeds.Select(seed => Score(body, segment, seed, run.Minutes, methods))];
                return methods.Select((_, at) => $"{OrientationError.Mean(byChip.Select(errors => errors[at]))}")
                    .Prepend(segment)
                    .Prepend($"{run.Scenario}, {run.Minutes} min");
            })));
    }

    private static OrientationError[] Score(
        IBodyMotion body, string segment, int seed, int minutes, IOrientationMethod[] methods)
    {
        var sensor = new WornSensor(body, Segment.FromName(segment)!.Value, seed);
        ImuTrack track = sensor.Record(minutes * 60);
        Quat[] truth = Array.ConvertAll(track.TimeS, sensor.SensorToWorldAt);
        return [.. methods.Select(method => OrientationError.Rms(method.Estimate(track).SensorToWorld.Zip(truth)))];
    }
}
