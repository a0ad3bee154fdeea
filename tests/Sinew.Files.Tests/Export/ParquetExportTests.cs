using System.Text.Json.Nodes;
using ParquetSharp;
using Sinew.Files.Export;
using Sinew.Motion.Signals;
using static Sinew.Files.Tests.Export.Made;

namespace Sinew.Files.Tests.Export;

/// <summary>Read with Apache Arrow's C++ library, which pandas and R use too.</summary>
public sealed class ParquetExportTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void One_file_holds_all_sensors_in_long_form_with_nulls_and_units()
    {
        ImuTrack compass = Compass("spare", Clock(2, 1595933810.034)) with { Flags = [0, SampleFlags.Clipped] };
        ((Motion.Geometry.Vec3[])compass.MagUt!)[0] = compass.MagUt[0] with { X = double.NaN };

        TableExport.WriteParquet(TrialOf(compass, Turning("thigh_l", [7])), new(_scratch["all.parquet"]));

        using var file = new ParquetFileReader(_scratch["all.parquet"]);
        Assert.Equal(["sensor", "t", "mx", "my", "mz", "qw", "qx", "qy", "qz", "flags"], NamesOf(file));
        Assert.Equal(["spare", "spare", "thigh_l"], Column<string>(file, "sensor"));
        Assert.Equal([.. compass.TimeS, 7], Column<double>(file, "t"));
        Assert.Equal([null, compass.MagUt[1].X, null], Column<double?>(file, "mx"));
        Assert.Equal([null, null, 1], Column<double?>(file, "qw"));
        Assert.Equal([0, 1, null], Column<int?>(file, "flags"));
        Assert.Equal("uT", (string?)JsonNode.Parse(file.FileMetaData.KeyValueMetadata["units"])!["mx"]);
    }

    [Fact]
    public void A_field_that_is_scaled_to_one_is_not_called_microtesla()
    {
        TableExport.WriteParquet(TrialOf(new ImuTrack("a", [0]) { MagUt = [new(0.6, 0, -0.8)] }), new(_scratch["out"]));

        using var file = new ParquetFileReader(_scratch["out/a.parquet"]);
        Assert.Equal("arbitrary", (string?)JsonNode.Parse(file.FileMetaData.KeyValueMetadata["units"])!["mx"]);
    }

    [Fact]
    public void A_folder_has_a_file_for_each_sensor_and_a_long_one_has_row_groups()
    {
        ImuTrack longer = Compass("pelvis", Clock(140_000));

        TableExport.WriteParquet(TrialOf(longer, Turning("thigh_l", Clock(2))), new(_scratch["out"]));

        using var pelvis = new ParquetFileReader(_scratch["out/pelvis.parquet"]);
        using var thigh = new ParquetFileReader(_scratch["out/thigh_l.parquet"]);
        Assert.Equal(2, pelvis.FileMetaData.NumRowGroups);
        Assert.True(longer.MagUt!.Select(field => (double?)field.X).SequenceEqual(Column<double?>(pelvis, "mx")));
        Assert.Equal(["sensor", "t", "qw", "qx", "qy", "qz"], NamesOf(thigh));
    }

    private static string[] NamesOf(ParquetFileReader file) =>
        [.. Enumerable.Range(0, file.FileMetaData.NumColumns).Select(at => file.FileMetaData.Schema.Column(at).Name)];

    private static T[] Column<T>(ParquetFileReader file, string name) =>
    [
        .. Enumerable.Range(0, file.FileMetaData.NumRowGroups).SelectMany(index =>
        {
            using RowGroupReader group = file.RowGroup(index);
            using LogicalColumnReader<T> cells = group.Column(Array.IndexOf(NamesOf(file), name)).LogicalReader<T>();
            return cells.ReadAll((int)group.MetaData.NumRows);
        }),
    ];
}
