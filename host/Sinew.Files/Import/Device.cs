using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using static System.FormattableString;

namespace Sinew.Files.Import;

/// <summary>One inertial sensor's channels, from one file or several, and the track that they make.</summary>
/// <param name="Id">The maker's id for it, if the files give one.</param>
internal sealed record Device(string Name, string? Id, Channel[] Channels)
{
    // Within 25°.
    private const double Upright = 0.9;

    public Maker Maker => Channels.Select(channel => channel.Layout.Maker).MaxBy(maker => maker.IsProduct)!;

    public string Path => Channels[0].Layout.Path;

    public ImuTrack ToTrack(ImportOptions options, List<string> notes)
    {
        (Channel? gyro, Channel? mag, Channel? turns) =
            (Best(Quantity.Gyro), Best(Quantity.Mag), Best(Quantity.Quaternion));
        Channel? accel = SpecificForce(), free = Best(Quantity.FreeAccel);
        bool lacksGravity = options.IsGravityRemoved && (accel ?? free) is not null
            && !(accel is not null && Plausibility.SizeAtQuantile(accel.Vectors!, 0.1) > 7);
        if (lacksGravity && turns is null)
        {
            notes.AddRange(gyro is null ? [] : [$"{gyro} were left out: without gravity, they give no orientation."]);
            (accel, gyro) = (accel ?? free, null);
        }
        else if (lacksGravity || (accel is null && free is not null))
        {
            notes.Add($"{accel ?? free} lack gravity, and were left out.");
            accel = null;
        }

        // Without stamps, only a file of as many rows can be lined up with the gyro's.
        if (turns is { Clock.IsFromRows: true } && gyro is not null && turns.Turns!.Length != gyro.Vectors!.Length)
        {
            notes.Add($"{turns} were left out: they have no time, and other rows than the gyro.");
            turns = null;
        }

        Channel[] used = [.. new[] { gyro, accel, turns, mag }.OfType<Channel>()];
        Clock rows = used.FirstOrDefault()?.Clock ?? throw new InputException(free is null
            ? $"{Channels[0]} hold gravity alone; give the folder of the whole export."
            : $"{free} lack gravity; give the folder of the whole export, or use them so with --gravity-removed.");
        if (used.Select(channel => channel.Layout.Path).Distinct().Select(System.IO.Path.GetFileName).ToArray()
            is [var first, _, ..] files)
        {
            notes.Add($"{Name}: {string.Join(", ", files[1..])} merged onto the rows of {first}.");
        }

        var track = new ImuTrack(Name, rows.TimeS)
        {
            GyroRadPerS = gyro?.Vectors,
            AccelMps2 = On(rows, accel, accel?.Vectors, Vec3.Lerp, Vec3.NaN),
            MagUt = On(rows, mag, mag?.Vectors, Vec3.Lerp, Vec3.NaN),
            DeviceOrientation = On(rows, turns, turns?.Turns, Quat.Slerp, Quat.NaN),
            Flags = used[0].Flags,
        };
        Plausibility.Check(track, gyro, lacksGravity ? null : accel, notes);
        return turns is null || ReferenceEquals(Maker, Makers.Own) ? track : Upended(track, turns, notes);
    }

    /// <summary>Devices can be set to other conventions than their usual one, which the accelerometer shows.</summary>
    private static ImuTrack Upended(ImuTrack track, Channel source, List<string> notes)
    {
        if (track is not { AccelMps2: { } accel, DeviceOrientation: { } turns }
            || !(TiltCheck.Uprightness(turns, accel, turn => turn) < Upright)
            || track.TimeS[^1] - track.TimeS[0] < 1)
        {
            return track;
        }

        (string Said, Func<Quat, Quat> Mend)[] conventions =
        [
            ("are for a world whose z points down", turn => SensorFile.DownToUp * turn),
            ("turn the world to the sensor", turn => turn.Inverse),
        ];
        if (conventions.Where(each => TiltCheck.Uprightness(turns, accel, each.Mend) > 0.99).ToArray() is [var only])
        {
            notes.Add($"{source} {only.Said}, as the accelerometer shows, and were converted.");
            return track with { DeviceOrientation = [.. turns.Select(only.Mend)] };
        }

        notes.Add($"{source} disagree with the accelerometer about which way is up; do not rely on them.");
        return track;
    }

    /// <summary>
    /// A channel's values on another clock's rows: interpolated, and absent beyond its ends and in holes.
    /// </summary>
    private static T[]? On<T>(Clock rows, Channel? channel, T[]? values, Func<T, T, double, T> between, T absent)
    {
        if (channel is null || values is null || channel.Clock == rows)
        {
            return values;
        }

        (double[] fromS, double[] toS, double stepS) = (channel.Clock.TimeS, rows.TimeS, channel.Clock.StepS);
        if (fromS.AsSpan().SequenceEqual(toS))
        {
            return values;
        }

        if (fromS[0] > toS[^1] || fromS[^1] < toS[0] || channel.Clock.IsFromRows)
        {
            throw new InputException(channel.Clock.IsFromRows
                ? $"{channel} have no time, and other rows than the device's other files; move this file away."
                : Invariant($"{channel} run from {fromS[0]:F1} to {fromS[^1]:F1} s, and the device's other readings ")
                    + Invariant($"from {toS[0]:F1} to {toS[^1]:F1} s; give each take a folder of its own."));
        }

        var result = new T[toS.Length];
        for (int row = 0, after = 0; row < toS.Length; row++)
        {
            while (after < fromS.Length - 1 && fromS[after] < toS[row])
            {
                after++;
            }

            int before = Math.Max(0, after - 1);
            double spanS = fromS[after] - fromS[before], aheadS = fromS[after] - toS[row];
            result[row] = aheadS <= 0 || after == 0 ? (Math.Abs(aheadS) > stepS ? absent : values[after])
                : spanS > 2 * stepS + 0.1 ? absent
                : between(values[before], values[after], 1 - aheadS / spanS);
        }

        return result;
    }

    /// <summary>Phones and x-io write a quantity twice; the uncalibrated or coarse one is the fallback.</summary>
    private static bool IsFallback(Channel channel) =>
        Patterns.Has(Input.NameOf(channel.Layout.Path), "uncalibrated|high_?g");

    private Channel? Best(Quantity quantity) => Channels.Where(channel => channel.Quantity == quantity)
        .GroupBy(channel => (IsFallback(channel), channel.Group.Quantity)).MinBy(same => same.Key)?.ToArray() switch
    {
        [var first, var second, ..] when quantity is Quantity.Gyro or Quantity.Accel or Quantity.Mag =>
            throw new InputException($"{first.Layout.Path} and {second.Layout.Path} hold the same channel of one "
                + "sensor; give each take a folder of its own."),
        var alike => alike?.MaxBy(channel => channel.Clock.TimeS.Length),
    };

    private Channel? SpecificForce()
    {
        Channel? whole = Best(Quantity.Accel);
        if ((whole is not null && !IsFallback(whole))
            || (Best(Quantity.FreeAccel), Best(Quantity.Gravity)) is not ({ } free, { } gravity))
        {
            return whole;
        }

        if (BareAxes.SignOfGravity(free.Layout) is not { } sign)
        {
            return whole ?? throw new InputException(
                $"{free} have opposite signs on iOS and Android; put the export's Metadata.csv beside the file.");
        }

        Vec3[] gravityMps2 = On(free.Clock, gravity, gravity.Vectors, Vec3.Lerp, Vec3.NaN)!;
        return free with { Vectors = [.. free.Vectors!.Zip(gravityMps2, (own, pull) => (own + pull) * sign)] };
    }
}
