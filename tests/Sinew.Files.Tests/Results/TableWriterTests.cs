using System.Globalization;
using Sinew.Files.Disk;
using Sinew.Files.Results;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tests.Results;

public sealed class TableWriterTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Unknown_values_stay_empty_and_the_locale_changes_nothing()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        var table = new ResultTable(
            "angles", 2, [0.1, 0.1 + 0.2, 0.5], [new("knee", [1.234, double.NaN, -0.001])],
            [0, SampleFlags.Gap, SampleFlags.Clipped]);

        TableWriter.Write(_scratch["angles.csv"], table);

        Assert.Equal("t,knee,flags\n0.1,1.23,0\n0.3,,8\n0.5,0.00,1\n", File.ReadAllText(_scratch["angles.csv"]));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        string path = _scratch.Write("angles.csv", "old");

        Assert.Throws<IOException>(() => OutputFile.Replace(path, text =>
        {
            text.Write("half");
            throw new IOException();
        }));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch.Root))));
    }
}
