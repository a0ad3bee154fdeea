using Sinew.Core.Calibration;

namespace Sinew.Motion.Calibration;

internal enum ImuMethod
{
    /// <summary>Still poses in any directions, with turns between them.</summary>
    Free,

    /// <summary>Six faces and three full turns.</summary>
    Faces,

    /// <summary>Any motion, beside a reference that measured it too.</summary>
    Reference,

    /// <summary>The magnetometer alone, from a tumble.</summary>
    Mag,

    /// <summary>The gyro's bias alone, from lying still.</summary>
    Bias,
}

/// <summary>A fit for each triad that the method reached.</summary>
internal sealed record ImuResult(ImuMethod Method, TriadFit? Gyro, TriadFit? Accel, TriadFit? Mag)
{
    /// <summary>What was left out, and why.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<TriadFit> Fits => [.. new[] { Accel, Gyro, Mag }.OfType<TriadFit>()];

    /// <summary>The fits to use. Gyro and accelerometer share a frame, so neither is taken without the other.</summary>
    public IReadOnlyList<TriadFit> Usable =>
        Gyro?.IsRefused == true || Accel?.IsRefused == true ? [] : [.. Fits.Where(fit => !fit.IsRefused)];

    /// <summary>The usable fits, and the old values for the other triads.</summary>
    public ImuCalibration Over(ImuCalibration old)
    {
        TriadCalibration Newest(TriadFit? fit, TriadCalibration kept) =>
            fit is not null && Usable.Contains(fit) ? fit.Model!.ToCalibration() : kept;
        return new(Newest(Gyro, old.Gyro), Newest(Accel, old.Accel), Newest(Mag, old.Mag));
    }
}
