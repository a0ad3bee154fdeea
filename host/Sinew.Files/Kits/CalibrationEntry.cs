using Sinew.Core.Calibration;
using static Sinew.Files.Kits.EntryChecks;

namespace Sinew.Files.Kits;

internal sealed record TriadEntry(float[]? Matrix, float[]? Bias)
{
    public static TriadEntry From(TriadCalibration triad) => new(triad.Parameters()[..9], triad.Parameters()[9..]);
}

internal sealed record CalibrationEntry(TriadEntry? Gyro, TriadEntry? Accel, TriadEntry? Mag)
{
    public static CalibrationEntry From(ImuCalibration calibration) =>
        new(TriadEntry.From(calibration.Gyro), TriadEntry.From(calibration.Accel), TriadEntry.From(calibration.Mag));

    public ImuCalibration ToCalibration(string node) =>
        new(ToTriad(Gyro, node), ToTriad(Accel, node), ToTriad(Mag, node));

    private static TriadCalibration ToTriad(TriadEntry? entry, string node)
    {
        if (entry is null)
        {
            return TriadCalibration.Identity();
        }

        float[] parameters = [.. entry.Matrix ?? [], .. entry.Bias ?? []];
        Require(
            entry is { Matrix.Length: 9, Bias.Length: 3 } && parameters.All(value => Math.Abs(value) < 1e6),
            $"{node}: a calibration has a matrix of nine numbers, row by row, and a bias of three.");
        return new TriadCalibration(parameters);
    }
}
