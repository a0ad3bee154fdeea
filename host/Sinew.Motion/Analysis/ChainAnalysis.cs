using Sinew.Motion.Alignment;
using Sinew.Motion.Alignment.Placement;
using Sinew.Motion.Body;
using Sinew.Motion.Capture;
using Sinew.Motion.Chain;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Analysis;

/// <summary>From a trial's readings to the chain's tables, which all later stages build on.</summary>
internal static class ChainAnalysis
{
    private const string CaptureMethod = "capture";

    // Walking has next to no load above this, while impacts and differentiated gyro noise have plenty.
    private const double LoadCutoffHz = 10;

    /// <param name="meanwhile">Work that needs nothing of the chain, for a core that would be idle.</param>
    public static (Study Study, Summary Summary) Run(
        Trial trial, IOrientationMethod filter, IChainMethod method, Trial? pose, AnalysisOptions options,
        Action meanwhile)
    {
        BodySignals signals = SignalsOf(trial, filter, options);
        if (trial.Capture is { } capture)
        {
            var captured = new Study(trial, signals, CaptureSolver.Run(capture, signals.With([]), trial.Wearer));
            return (captured, new Summariser(captured, [], []).Write(filter.Name, CaptureMethod));
        }

        BodySignals? posed = pose is null ? null : SignalsOf(pose, filter, options);
        options.Begin("Finding how the sensors are worn");
        (ChainStudy aligned, IReadOnlyList<Slip> slips, IReadOnlyList<Outage> outages) =
            Align(trial, signals, posed, filter);

        // The chain keeps only one core busy, so another starts on the paths that gait will ask for.
        options.Begin("Solving the body's chain");
        ChainResult result = Cores.Beside(() => method.Run(aligned), () =>
        {
            foreach (Segment foot in aligned.Signals.Sensors.Keys.Where(segment => segment.Part == BodyPart.Foot))
            {
                aligned.Signals.PathOf(foot);
            }

            meanwhile();
        });
        SmoothJointLoads(result.Tables, Timing.TypicalStepS(aligned.InstantsS));
        var study = new Study(trial, aligned.Signals, result);
        bool isUnused = signals.Sensors.Count > 0 && signals.Sensors.Values.All(sensor => sensor.IsFromDevice);
        string filterName = (isUnused ? OrientationMethods.Device : filter).Name;
        return (study, new Summariser(study, slips, outages).Write(filterName, method.Name));
    }

    private static (ChainStudy, IReadOnlyList<Slip>, IReadOnlyList<Outage>) Align(
        Trial trial, BodySignals signals, BodySignals? posed, IOrientationMethod filter)
    {
        double[] instantsS = signals.Instants();
        var body = new CoarseBody(signals, instantsS);
        IReadOnlyList<Outage> outages = Outages.Find(body);
        signals = Outages.Blank(signals, outages, sensor =>
            sensor.IsFromDevice ? sensor : Orient(sensor.Track, filter, trial));
        body = outages.Count > 0 ? new CoarseBody(signals, instantsS) : body;
        IReadOnlyList<Slip> slips = Slips.Find(body);
        signals = Slips.Undo(signals, slips);
        body = slips.Count > 0 ? new CoarseBody(signals, instantsS) : body;
        BodyAlignment? alignment = SelfCalibration.Align(signals, instantsS, body, posed) is { } found
            ? new LongStands(body, found).Held()
            : null;
        return (new ChainStudy(signals, instantsS, posed, trial.Wearer, alignment), slips, outages);
    }

    private static BodySignals SignalsOf(Trial trial, IOrientationMethod filter, AnalysisOptions options)
    {
        ImuTrack[] tracks = [.. trial.Imus.Where(IsInChain)];
        OrientedSensor[] sensors = Cores.Select(tracks.Index(), each =>
        {
            options.Begin($"Orienting sensor {each.Index + 1} of {tracks.Length}");
            return filter is DeviceMethod ? OrientedSensor.FromDevice(each.Item) : Orient(each.Item, filter, trial);
        });
        return new(sensors, trial.Insoles, trial.Plates);
    }

    private static bool IsInChain(ImuTrack track) =>
        track.Segment?.IsInChain() == true
        && (track is { GyroRadPerS: not null, AccelMps2: not null } || DeviceMethod.CanOrient(track));

    private static OrientedSensor Orient(ImuTrack track, IOrientationMethod filter, Trial trial) =>
        filter is NodeFilterMethod && trial.IsFromNodes ? OrientedSensor.AsRecorded(track)
        : !(track.HasGyro && track.HasAccelerometer) && DeviceMethod.CanOrient(track) ? OrientedSensor.FromDevice(track)
        : new OrientedSensor(track, filter.Estimate(track));

    // Smoothing the sum treats ground forces and accelerations alike, so an impact cannot leave a false peak.
    private static void SmoothJointLoads(IReadOnlyList<ResultTable> tables, double stepS)
    {
        IEnumerable<PackedNumbers> loads = tables.SelectMany(table => table.Columns)
            .Where(column => column.IsJointLoad).Select(column => (PackedNumbers)column.Values);
        Cores.ForEach(loads.Chunk(12), some =>
        {
            double[] values = new double[some[0].Count];
            foreach (PackedNumbers load in some)
            {
                load.CopyTo(values);
                LowPass.BothWays(values, LoadCutoffHz, stepS);
                load.Filled(row => values[row]);
            }
        });
    }
}
