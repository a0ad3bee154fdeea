using System.Collections.Concurrent;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Gait.Paths;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Chain;

/// <summary>
/// The sensors on the body, and the insoles or force plates: what the chain is built from, live or afterwards.
/// </summary>
internal sealed class BodySignals(
    IEnumerable<OrientedSensor> sensors, IEnumerable<InsoleTrack> insoles, IEnumerable<PlateTrack>? plates = null)
{
    public const double GridStepS = 0.01;

    private readonly ConcurrentDictionary<Segment, Lazy<FootPath?>> _paths = [];

    public IReadOnlyDictionary<Segment, OrientedSensor> Sensors { get; } =
        sensors.ToDictionary(sensor => sensor.Track.Segment!.Value);

    public IReadOnlyDictionary<Side, InsoleTrack> Insoles { get; } =
        SilentInsoles.Blanked([.. insoles]).ToDictionary(insole => insole.Side);

    /// <summary>A foot that has one needs no insole.</summary>
    public IReadOnlyDictionary<Side, PlateTrack> Plates { get; } = (plates ?? []).ToDictionary(plate => plate.Side);

    public IEnumerable<Side> LoadedSides => Insoles.Keys.Union(Plates.Keys);

    public bool LoadsBothFeet => LoadedSides.Contains(Side.Left) && LoadedSides.Contains(Side.Right);

    public bool MeasuresShear => Plates.Values.Any(plate => plate.HasShear);

    public IEnumerable<Segment> WithoutMagnetometer =>
        Sensors.Where(sensor => sensor.Value.Track.MagUt is null).Select(sensor => sensor.Key);

    public IEnumerable<Segment> WithoutAccelerometer =>
        Sensors.Where(sensor => !sensor.Value.HasAccelerometer).Select(sensor => sensor.Key);

    public IEnumerable<double[]> Clocks =>
        Sensors.Values.Select(sensor => sensor.Track.TimeS).Concat(Insoles.Values.Select(insole => insole.TimeS));

    /// <summary>The same ground under other sensors.</summary>
    public BodySignals With(IEnumerable<OrientedSensor> others) => new(others, Insoles.Values, Plates.Values);

    /// <summary>The same sensors and insoles on other plates.</summary>
    public BodySignals OnPlates(PlateTrack[] others) => new(Sensors.Values, Insoles.Values, others);

    /// <summary>
    /// Of the sensor on a foot or shank, solved once for all who ask. Null if it never rests, or has no accelerometer.
    /// </summary>
    public FootPath? PathOf(Segment segment) => !Sensors[segment].HasAccelerometer ? null : _paths.GetOrAdd(
        segment,
        worn => new(() => worn.Part == BodyPart.Foot ? FootPath.Of(Sensors[worn]) : FootPath.OfShank(Sensors[worn])))
        .Value;

    /// <summary>Unknown, but with no doubt raised, for a foot without an insole.</summary>
    public SoleLoad SoleAt(Side side, double atS) =>
        Insoles.GetValueOrDefault(side)?.At(atS) ?? SoleLoad.Unknown with { Flags = SampleFlags.None };

    public double VerticalForceN(Side side, double atS) =>
        Plates.GetValueOrDefault(side)?.At(atS).ForceN.Z ?? SoleAt(side, atS).ForceN;

    /// <summary>
    /// The instants that results are given for: the sensors' own if they all share them, and otherwise 100 a second.
    /// Seconds in which no sensor has a sample are passed over, so a stray stamp cannot fill memory, and a long
    /// trial of sparse samples gets fewer.
    /// </summary>
    public double[] Instants()
    {
        double[][] clocks = [.. Clocks.Any() ? Clocks : Plates.Values.Select(plate => plate.TimeS)];
        if (clocks.All(clock => clock.AsSpan().SequenceEqual(clocks[0])))
        {
            return clocks.Length == 0 ? [] : [.. clocks[0].Distinct()];
        }

        const double AmpleRows = 200_000, MostRowsPerSample = 4;
        double startS = clocks.Min(clock => clock[0]), endS = clocks.Max(clock => clock[^1]);
        double[] seconds = [.. clocks.SelectMany(clock => SecondsOf(clock, startS)).Distinct()];
        double mostRows = Math.Max(AmpleRows, MostRowsPerSample * clocks.Sum(clock => (double)clock.Length));
        int stepsPerSecond = (int)Math.Min(1 / GridStepS, mostRows / seconds.Length);
        return
        [
            .. from second in seconds.Order()
               from step in Enumerable.Range(0, stepsPerSecond)
               let atS = startS + second + step * (1.0 / stepsPerSecond)
               where atS <= endS
               select atS,
        ];
    }

    /// <summary>The whole seconds from a start in which a clock has a sample.</summary>
    private static IEnumerable<double> SecondsOf(double[] clockS, double startS)
    {
        for (int row = 0; row < clockS.Length; row++)
        {
            if (row == 0 || Math.Floor(clockS[row] - startS) != Math.Floor(clockS[row - 1] - startS))
            {
                yield return Math.Floor(clockS[row] - startS);
            }
        }
    }
}
