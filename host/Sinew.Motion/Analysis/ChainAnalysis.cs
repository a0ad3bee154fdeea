using Sinew.Motion.Alignment;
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

    public static (Study Study, Summary Summary) Run(
        Trial trial, IOrientationMethod filter, IChainMethod method, Trial? pose)
    {
        BodySignals signals = SignalsOf(trial, filter);
        if (trial.Capture is { } capture)
        {
            var captured = new Study(trial, signals, CaptureSolver.Run(capture, signals.With([]), trial.Wearer));
            return (captured, new Summariser(captured, [], []).Write(filter.Name, CaptureMethod));
        }

        BodySignals? posed = pose is null ? null : SignalsOf(pose, filter);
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
        ChainResult result = method.Run(new ChainStudy(signals, instantsS, posed, trial.Wearer, alignment));
        SmoothJointLoads(result.Tables, Timing.TypicalStepS(instantsS));
        var study = new Study(trial, signals, result);
        bool isUnused = signals.Sensors.Count > 0 && signals.Sensors.Values.All(sensor => sensor.IsFromDevice);
        string filterName = (isUnused ? OrientationMethods.Device : filter).Name;
        return (study, new Summariser(study, slips, outages).Write(filterName, method.Name));
    }

    private static BodySignals SignalsOf(Trial trial, IOrientationMethod filter)
    {
        // In parallel, a refusal would come wrapped in another exception.
        IEnumerable<ImuTrack> tracks = trial.Imus.Where(IsInChain);
        return new(
            filter is DeviceMethod
                ? tracks.Select(OrientedSensor.FromDevice)
                : tracks.AsParallel().AsOrdered().Select(track => Orient(track, filter, trial)),
            trial.Insoles,
            trial.Plates);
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
        foreach (ResultColumn column in tables.SelectMany(table => table.Columns).Where(column => column.IsJointLoad))
        {
            LowPass.BothWays(column.Values, LoadCutoffHz, stepS);
        }
    }
}
