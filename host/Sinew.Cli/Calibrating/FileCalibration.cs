using Sinew.Files.Calibration;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Calibration.Insoles;
using Sinew.Motion.Forces;
using Sinew.Motion.Nodes;

namespace Sinew.Cli.Calibrating;

/// <summary>Picks the sensors that a request means from a file, and calibrates them.</summary>
internal sealed class FileCalibration(string path, CalibrationInput input, Request request)
{
    /// <param name="sensorName">Which sensor, if the file has several. Otherwise the nodes' own are taken.</param>
    public Outcome Run(string? sensorName)
    {
        RawSensor[] sensors = Choose(sensorName);
        foreach ((RawSensor sensor, NodePlacement node) in sensors.Zip(request.Nodes))
        {
            RequireFit(sensor, node);
        }

        return (sensors[0], request.Method) switch
        {
            ({ Imu: { } raw }, _) => Outcome.OfImu(raw, request),
            ({ Insole.ForceN: not null }, Request.Auto) or (_, Request.Cells) => Cells(sensors),
            (_, Request.Auto or Request.Weight) => Outcome.OfWeight([.. sensors.Select(Load)], request),
            _ => throw new InputException($"{path} holds an insole, and the {request.Method} method is for an IMU."),
        };
    }

    private RawSensor[] Choose(string? sensorName)
    {
        string[] wanted = sensorName is null ? [.. request.Nodes.Select(node => node.Name)] : [sensorName];
        RawSensor[] insoles = [.. input.Sensors.Where(sensor => sensor.Imu is null)];
        bool wantsInsoles = request.Method == Request.Weight || insoles.Length == input.Sensors.Count;
        string names = string.Join(", ", input.Sensors.Select(sensor => sensor.Name));
        RawSensor Named(string name) =>
            input.Sensors.FirstOrDefault(sensor => sensor.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{path} holds {names}, and no {name}; name one of them with --sensor.");

        // A lone sensor is the node's whatever its file is called, unless it is named for another segment.
        return input.Sensors switch
        {
            [] => throw new InputException($"{path} holds no readings."),
            [var only] when sensorName is null && wanted.Length < 2
                && (wanted.Length == 0 || Segment.FromName(only.Name) is null) => [only],
            _ when wanted.Length < request.Nodes.Count =>
                throw new InputException("--sensor names one sensor, so it cannot go with two nodes."),
            _ when wanted.Length > 0 => [.. wanted.Select(Named)],
            _ when wantsInsoles && insoles.Length is 1 or 2 => insoles,
            _ => throw new InputException($"{path} holds {names}; name one of them with --sensor or --node."),
        };
    }

    private void RequireFit(RawSensor sensor, NodePlacement node)
    {
        static string Kind(int cells) => cells == 0 ? "an IMU" : $"an insole of {cells} cells";
        if (sensor.CellCount != node.CellCount)
        {
            throw new InputException(
                $"{path} holds {Kind(sensor.CellCount)}, and {node.Name} is {Kind(node.CellCount)}.");
        }
    }

    private Outcome Cells(RawSensor[] sensors) => sensors switch
    {
        [{ Insole: { ForceN: { } forceN } scans }] => CellCurves.Fit(scans.Counts, forceN) is { Count: > 0 } fits
            ? Outcome.OfCells(fits, request)
            : throw new InputException($"{path}: no cell's reading moves with the force; check the insole's wiring."),
        [_] => throw new InputException($"{path} needs a column named force: the pressed cell's load in newtons."),
        _ => throw new InputException("Cells are calibrated one insole at a time; name one with --sensor or --node."),
    };

    /// <summary>Without a node, the cells are taken to be the standard insole's.</summary>
    private CellLoad Load(RawSensor sensor, int index)
    {
        InsoleLayout? own = request.Nodes.ElementAtOrDefault(index)?.Insole;
        if (sensor.Recorded is var (load, recorded))
        {
            return own is null || own.Parameters().AsSpan(1).SequenceEqual(recorded.Parameters().AsSpan(1))
                ? load
                : throw new InputException($"{path} has other curves for {sensor.Name} than the kit; record it again.");
        }

        InsoleLayout standard = InsoleLayout.Standard(Side.Left, Kit.DefaultInsoleLengthM);
        InsoleLayout layout =
            own ?? standard with { Cells = [.. Enumerable.Repeat(standard.Cells[0], sensor.CellCount)] };
        return sensor.Insole!.LoadBy(layout, sensor.Name);
    }
}
