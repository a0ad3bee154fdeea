using System.CommandLine;
using Sinew.Cli.Parsing;
using Sinew.Files;
using Sinew.Files.Disk;
using Sinew.Files.Results;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Cli.Commands;

internal sealed class OrientCommand : Command
{
    public OrientCommand(Terminal terminal, CancellationToken stop)
        : base("orient")
    {
        Argument<string> input = Flags.Input();
        Option<string> file =
            new("--out") { Description = "The table to write.", HelpName = "FILE.csv", Required = true };
        Option<IOrientationMethod> filter = Flags.Filter();
        Option<bool> noMag =
            new("--no-mag") { Description = "Ignore the magnetometer; heading then starts anywhere and drifts." };
        Option<string> sensor =
            new("--sensor") { Description = "Which sensor, if the input has several.", HelpName = "NAME" };
        var import = new ImportFlags();
        Add(input);
        Option[] options = [file, filter, noMag, sensor, .. import.All];
        Array.ForEach(options, Add);
        SetAction(given =>
        {
            (string inPath, string outPath) = (given.GetRequiredValue(input), given.GetRequiredValue(file));
            if (outPath.Length > 0 && Path.GetFullPath(inPath).Equals(Path.GetFullPath(outPath), OutputFile.Names))
            {
                throw new InputException($"--out would overwrite the input {inPath}; choose another name.");
            }

            string[] said = LongWork.Run<string[]>(terminal, work =>
            {
                work.Report($"Reading {inPath}");
                Trial trial = Input.Read(inPath, import.Read(given));
                ImuTrack track = Choose(trial, given.GetValue(sensor), inPath);
                work.Report($"Orienting {track.Name}");
                OrientationTrack found = (given.GetValue(filter) ?? OrientationMethods.Default)
                    .Estimate(given.GetValue(noMag) ? track with { MagUt = null } : track);
                TableWriter.Write(outPath, TableOf(track.TimeS, found.SensorToWorld), work.Stop);
                return [$"Wrote {track.TimeS.Length} rows to {outPath}.", .. trial.Notes];
            }, stop);
            Array.ForEach(said, terminal.Say);
        });
    }

    private static ResultTable TableOf(double[] timeS, IReadOnlyList<Quat> toWorld)
    {
        ResultColumn Column(string name, Func<Quat, double> part) => new(name, [.. toWorld.Select(part)]);
        return new ResultTable("orientation", decimals: 7, timeS,
            [Column("qw", q => q.W), Column("qx", q => q.X), Column("qy", q => q.Y), Column("qz", q => q.Z)]);
    }

    private static ImuTrack Choose(Trial trial, string? name, string path)
    {
        string names = string.Join(", ", trial.Imus.Select(track => track.Name));
        ImuTrack[] named =
            [.. trial.Imus.Where(track => name is null || track.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];
        return named switch
        {
            [{ HasGyro: true, HasAccelerometer: true } track] => track,
            [{ GyroRadPerS: not null, AccelMps2: not null } track] => throw new InputException(
                $"{path}: no row has all three of {(track.HasGyro ? "ax,ay,az" : "gx,gy,gz")}; is a column empty?"),
            [{ DeviceOrientation: not null }] => throw new InputException(
                $"{path} has orientations, but not the gyro and accelerometer that orient computes them from; "
                + "\"sinew analyze\" uses them as they are."),
            [_] => throw new InputException(
                $"{path}: an orientation needs both a gyro (gx,gy,gz) and an accelerometer (ax,ay,az)."),
            _ when trial.Imus.Count == 0 => throw new InputException($"{path} holds no inertial sensor."),
            _ => throw new InputException($"{path} holds {names}; name one of them with --sensor."),
        };
    }
}
