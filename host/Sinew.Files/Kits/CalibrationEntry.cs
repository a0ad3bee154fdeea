using Sinew.Core.Calibration;
using Sinew.Motion.Body;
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

    public ImuCalibration ToCalibration(Segment segment) =>
        new(ToTriad(Gyro, segment), ToTriad(Accel, segment), ToTriad(Mag, segment));

    private static TriadCalibration ToTriad(TriadEntry? entry, Segment segment)
    {
        if (entry is null)
        {
            return TriadCalibration.Identity();
        }

        float[] parameters = [.. entry.Matrix ?? [], .. entry.Bias ?? []];
        Require(
            entry is { Matrix.Length: 9, Bias.Length: 3 } && parameters.All(value => Math.Abs(value) < 1e6),
            $"{segment}: a calibration has a matrix of nine numbers, row by row, and a bias of three.");
        return new TriadCalibration(parameters);
    }
}
