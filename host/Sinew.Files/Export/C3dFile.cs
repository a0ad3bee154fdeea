using System.Numerics;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using static Sinew.Files.Export.C3dParameters;

namespace Sinew.Files.Export;

/// <summary>What a C3D point is, by the POINT parameters that list such points and give their unit.</summary>
internal sealed record C3dKind(string List, string UnitName, string Unit)
{
    public static C3dKind Position { get; } = new("", "UNITS", "mm");

    public static C3dKind Angle { get; } = new("ANGLES", "ANGLE_UNITS", "deg");

    public static C3dKind Force { get; } = new("FORCES", "FORCE_UNITS", "N");

    public static C3dKind Moment { get; } = new("MOMENTS", "MOMENT_UNITS", "Nmm");

    public static C3dKind Power { get; } = new("POWERS", "POWER_UNITS", "W");
}

/// <param name="Frames">NaN where it is missing.</param>
internal sealed record C3dPoint(string Label, string Description, C3dKind Kind, Vector3[] Frames);

internal sealed record C3dAnalog(string Label, string Unit, Func<int, double> At);

/// <summary>A level force platform of type 2 on the world's axes, with its moments about its middle.</summary>
/// <param name="FirstChannel">Of Fx, Fy, Fz, Mx, My and Mz, counted from 0.</param>
internal sealed record C3dPlatform(int FirstChannel, Vec3 MiddleMm, Vec3 HalfSizeMm);

/// <param name="AtS">From the first frame.</param>
internal sealed record C3dEvent(double AtS, string Context, string Label, string Description = "", int IconId = 0);

/// <summary>A C3D file of 32-bit floats in Intel's byte order.</summary>
internal sealed record C3dFile(EvenGrid Grid, IReadOnlyList<C3dPoint> Points)
{
    private const int FloatScale = -1, MissingResidual = -1, SixComponents = 2;

    public int AnalogsPerFrame { get; init; } = 1;

    public IReadOnlyList<C3dAnalog> Analogs { get; init; } = [];

    public IReadOnlyList<C3dPlatform> Platforms { get; init; } = [];

    public IReadOnlyList<C3dEvent> Events { get; init; } = [];

    public void Write(Stream stream)
    {
        int dataBlock = 2 + Parameters(dataBlock: 0).Blocks;
        using var writer = new BinaryWriter(new BufferedStream(stream, 1 << 16), System.Text.Encoding.ASCII, true);
        WriteHeader(writer, dataBlock);
        writer.Write(Parameters(dataBlock).ToBytes());
        for (int frame = 0; frame < Grid.Count; frame++)
        {
            WriteFrame(writer, frame);
        }

        long dataBytes = (long)Grid.Count * sizeof(float) * (4 * Points.Count + AnalogsPerFrame * Analogs.Count);
        writer.Write(new byte[(BlockBytes - dataBytes % BlockBytes) % BlockBytes]);
    }

    private void WriteHeader(BinaryWriter writer, int dataBlock)
    {
        const int WrittenBytes = 24;
        int[] counts = [Points.Count, Analogs.Count * AnalogsPerFrame, 1, Math.Min(Grid.Count, ushort.MaxValue), 0];
        writer.Write([2, 0x50]);
        Array.ForEach(counts, count => writer.Write((ushort)count));
        writer.Write((float)FloatScale);
        writer.Write((ushort)dataBlock);
        writer.Write((ushort)AnalogsPerFrame);
        writer.Write((float)Grid.RateHz);
        writer.Write(new byte[BlockBytes - WrittenBytes]);
    }

    private void WriteFrame(BinaryWriter writer, int frame)
    {
        foreach (C3dPoint point in Points)
        {
            Vector3 value = point.Frames[frame];
            bool isKnown = float.IsFinite(value.X + value.Y + value.Z);
            writer.Write(isKnown ? value.X : 0);
            writer.Write(isKnown ? value.Y : 0);
            writer.Write(isKnown ? value.Z : 0);
            writer.Write((float)(isKnown ? 0 : MissingResidual));
        }

        for (int sample = frame * AnalogsPerFrame; sample < (frame + 1) * AnalogsPerFrame; sample++)
        {
            foreach (C3dAnalog analog in Analogs)
            {
                writer.Write((float)analog.At(sample));
            }
        }
    }

    private C3dParameters Parameters(int dataBlock)
    {
        var all = new C3dParameters();
        DescribePoints(all.Group("POINT").Word("DATA_START", dataBlock));
        all.Group("ANALOG").Word("USED", Analogs.Count).Real("RATE", Grid.RateHz * AnalogsPerFrame)
            .Texts("LABELS", Analogs.Select(analog => analog.Label)).Texts("DESCRIPTIONS", Analogs.Select(_ => ""))
            .Texts("UNITS", Analogs.Select(analog => analog.Unit)).Real("GEN_SCALE", 1)
            .Reals("SCALE", [Analogs.Count], Analogs.Select(_ => 1.0))
            .Words("OFFSET", [Analogs.Count], Analogs.Select(_ => 0));
        DescribePlatforms(all.Group("FORCE_PLATFORM"));
        all.Group("TRIAL").Words("ACTUAL_START_FIELD", [2], [1, 0])
            .Words("ACTUAL_END_FIELD", [2], [Grid.Count, Grid.Count >> 16]).Real("CAMERA_RATE", Grid.RateHz);
        if (Events.Count > 0)
        {
            DescribeEvents(all);
        }

        // As text, since a float cannot hold a clock that counts from 1970.
        return all.Group("SINEW").Text("START_S", FormattableString.Invariant($"{Grid.StartS:0.######}"))
            .Group("MANUFACTURER").Text("SOFTWARE", "Sinew");
    }

    private void DescribePoints(C3dParameters group)
    {
        // Readers disagree on whether a word has a sign, but all take a float here.
        _ = Grid.Count <= short.MaxValue ? group.Word("FRAMES", Grid.Count) : group.Real("FRAMES", Grid.Count);
        group.Real("LONG_FRAMES", Grid.Count).Word("USED", Points.Count).Real("SCALE", FloatScale)
            .Real("RATE", Grid.RateHz).Text("X_SCREEN", "+X").Text("Y_SCREEN", "+Z")
            .Texts("LABELS", Points.Select(point => point.Label))
            .Texts("DESCRIPTIONS", Points.Select(point => point.Description))
            .Text(C3dKind.Position.UnitName, C3dKind.Position.Unit);
        foreach (IGrouping<C3dKind, C3dPoint> kind in Points.GroupBy(point => point.Kind)
            .Where(kind => kind.Key != C3dKind.Position))
        {
            group.Texts(kind.Key.List, kind.Select(point => point.Label)).Text(kind.Key.UnitName, kind.Key.Unit);
        }
    }

    private void DescribePlatforms(C3dParameters group)
    {
        // The corners' order is what sets a platform's axes.
        Vec3[] quadrants = [new(1, 1, 0), new(-1, 1, 0), new(-1, -1, 0), new(1, -1, 0)];
        int count = Platforms.Count;
        group.Word("USED", count).Words("TYPE", [count], Platforms.Select(_ => SixComponents))
            .Words("ZERO", [2], [0, 0]).Reals("ORIGIN", [3, count], new double[3 * count])
            .Words("CHANNEL", [6, count], Platforms.SelectMany(each => Enumerable.Range(each.FirstChannel + 1, 6)))
            .Reals("CORNERS", [3, 4, count], Platforms
                .SelectMany(_ => quadrants, (each, quadrant) => each.MiddleMm + each.HalfSizeMm.Scaled(quadrant))
                .SelectMany(corner => new[] { corner.X, corner.Y, corner.Z }));
    }

    private void DescribeEvents(C3dParameters all)
    {
        string[] contexts = [.. Events.Select(each => each.Context).Distinct()];
        all.Group("EVENT_CONTEXT").Word("USED", contexts.Length).Texts("LABELS", contexts);
        all.Group("EVENT").Word("USED", Events.Count).Texts("CONTEXTS", Events.Select(each => each.Context))
            .Texts("LABELS", Events.Select(each => each.Label)).Texts("SUBJECTS", Events.Select(_ => ""))
            .Texts("DESCRIPTIONS", Events.Select(each => each.Description))
            .Reals("TIMES", [2, Events.Count], Events.SelectMany(each => new[] { (int)(each.AtS / 60), each.AtS % 60 }))
            .Words("ICON_IDS", [Events.Count], Events.Select(each => each.IconId))
            .Words("GENERIC_FLAGS", [Events.Count], Events.Select(_ => 0));
    }
}
