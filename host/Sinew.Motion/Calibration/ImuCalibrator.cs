using MathNet.Numerics.Statistics;
using Sinew.Core.Calibration;
using Sinew.Motion.Calibration.Inertial;
using Sinew.Motion.Calibration.Magnetic;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Calibration;

/// <summary>Calibrates an inertial sensor's triads from its raw readings.</summary>
internal sealed record ImuCalibrator
{
    // Twice the range of common gyros: readings beyond it are not in rad/s.
    private const double FastestTurnRadPerS = 70;

    /// <summary>Null picks the method that the readings suit.</summary>
    public ImuMethod? Method { get; init; }

    public double GravityMps2 { get; init; } = World.GravityMps2;

    /// <summary>The size of the local field. Without it the magnetometer keeps its own scale.</summary>
    public double? FieldUt { get; init; }

    /// <summary>The true motion, for <see cref="ImuMethod.Reference"/>.</summary>
    public ImuTrack? Reference { get; init; }

    /// <summary>
    /// The calibration of the node that the result is for, on which the methods for one triad build. The result must
    /// then suit a node, whose readings are in rad/s, m/s² and µT.
    /// </summary>
    public ImuCalibration? Node { get; init; }

    public ImuResult Calibrate(RawImu raw)
    {
        var handling = new Handling(raw);
        ImuMethod method = Method ?? Suited(handling);
        RequireTriads(raw, method);
        ImuResult result = method switch
        {
            ImuMethod.Bias => new(method, RestingBias.Gyro(handling, Old(Node?.Gyro).Matrix), null, null),
            ImuMethod.Mag => new(method, null, null, MagAlone(raw, handling)),
            _ => WithMag(Inertial(handling, method), raw, handling),
        };
        return Node is null ? result : NodeLimits.Apply(result);
    }

    private static TriadModel Old(TriadCalibration? calibration) =>
        calibration is null ? TriadModel.Identity : TriadModel.Of(calibration);

    private ImuMethod Suited(Handling handling)
    {
        RawImu raw = handling.Raw;
        int directions = raw.Accel is null ? 0 : handling.DistinctUps().Count;
        double stillS = handling.Poses.Sum(pose => pose.DurationS);
        bool liesStill = raw.TimeS.Length > 0 && stillS > 0.5 * (raw.TimeS[^1] - raw.TimeS[0]);
        return Reference is not null ? ImuMethod.Reference
            : directions > 3 ? SixFaces.Suits(handling) ? ImuMethod.Faces : ImuMethod.Free
            : raw.Gyro is not null && directions <= 1 && liesStill ? ImuMethod.Bias
            : raw.Mag is not null ? ImuMethod.Mag
            : raw.Accel is not null ? ImuMethod.Free
            : ImuMethod.Bias;
    }

    private void RequireTriads(RawImu raw, ImuMethod method)
    {
        string? lacking = method switch
        {
            ImuMethod.Free or ImuMethod.Faces when raw.Accel is null => "an accelerometer's readings (ax,ay,az)",
            ImuMethod.Bias or ImuMethod.Reference when raw.Gyro is null => "a gyro's readings (gx,gy,gz)",
            ImuMethod.Mag when raw.Mag is null => "a magnetometer's readings (mx,my,mz)",
            ImuMethod.Reference when Reference?.GyroRadPerS is null => "a reference with the true rate (gx,gy,gz)",
            _ => null,
        };
        if (lacking is not null)
        {
            throw new InputException($"The {method.ToString().ToLowerInvariant()} method needs {lacking}.");
        }
    }

    private ImuResult Inertial(Handling handling, ImuMethod method)
    {
        if (method == ImuMethod.Reference)
        {
            (TriadFit rate, TriadFit? force) = new ReferenceMotion(handling, Reference!).Fit();
            return new(method, rate, force, null);
        }

        bool onFaces = method == ImuMethod.Faces;
        TriadFit accel = onFaces ? SixFaces.Accel(handling, GravityMps2) : FreePositions.Accel(handling, GravityMps2);
        TriadFit? gyro = handling.Raw.Gyro is null || accel.Accepted is not { } model ? null
            : onFaces ? SixFaces.Gyro(handling, model)
            : FreePositions.Gyro(handling, model);
        return new(method, gyro, accel, null);
    }

    private ImuResult WithMag(ImuResult result, RawImu raw, Handling handling)
    {
        if (raw.Mag is null || result.Usable.Count == 0)
        {
            return result;
        }

        // Only the free method sets out to cover the sphere, so the others have not failed if they leave it bare.
        TriadFit mag = FieldFit.Of(raw.Mag, FieldUt);
        bool isBare = mag.Checks.Any(check => check is { Refuses: true, ImprovesWithMore: true });
        return isBare && result.Method != ImuMethod.Free
            ? result with { Notes = ["The field came from too few directions for the magnetometer; use --method mag."] }
            : result with { Mag = FieldAlignment.Align(mag, handling, result.Gyro?.Model, result.Accel?.Model) };
    }

    /// <summary>The other triads help as they are, as far as their units are a node's.</summary>
    private TriadFit MagAlone(RawImu raw, Handling handling)
    {
        static double Size(Vec3[]? readings, double quantile) =>
            (readings ?? []).Select(reading => reading.Length).Quantile(quantile);
        TriadModel? accel = Size(handling.Raw.Accel, 0.5) is > 7 and < 13 ? Old(Node?.Accel) : null;
        TriadModel? gyro = Size(handling.Raw.Gyro, 0.99) < FastestTurnRadPerS ? Old(Node?.Gyro) : null;
        gyro = gyro is not null && handling.GyroBias.IsFinite ? gyro with { Bias = handling.GyroBias } : gyro;
        return FieldAlignment.Align(FieldFit.Of(raw.Mag!, FieldUt), handling, gyro, accel);
    }
}
