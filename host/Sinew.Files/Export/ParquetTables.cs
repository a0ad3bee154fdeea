using Parquet;
using Parquet.Schema;
using Sinew.Motion;
using Sinew.Motion.Signals;

namespace Sinew.Files.Export;

/// <summary>
/// Parquet in long form: <c>sensor</c>, <c>t</c>, then the columns of the tables, null where a sensor has none.
/// </summary>
/// <param name="own">The trial's tables before any resampling, for their columns.</param>
internal sealed class ParquetTables(Trial trial, TrialTable[] own, bool isResampled)
{
    // About 22 minutes at 100 Hz, and a megabyte for each column.
    private const int RowsPerGroup = 1 << 17;

    public void Write(Stream stream, TrialTable table) =>
        WriteAsync(stream, [table], [table], table.Flags is not null).GetAwaiter().GetResult();

    public void WriteAll(Stream stream, IEnumerable<TrialTable> tables) =>
        WriteAsync(stream, own, tables, isResampled || own.Any(table => table.Flags is not null))
            .GetAwaiter().GetResult();

    private static ReadOnlyMemory<T> Cells<T>(int first, int count, Func<int, T> at) =>
        Enumerable.Range(first, count).Select(at).ToArray();

    private async Task WriteAsync(Stream stream, TrialTable[] shapes, IEnumerable<TrialTable> tables, bool hasFlags)
    {
        IGrouping<string, TrialColumn>[] columns =
            [.. shapes.SelectMany(each => each.Columns).GroupBy(each => each.Name)];
        DataField sensor = new DataField<string>("sensor"), time = new DataField<double>("t");
        DataField[] readings = [.. columns.Select(column => new DataField<double?>(column.Key))];
        DataField[] flags = hasFlags ? [new DataField<int?>("flags")] : [];
        ParquetWriter writer = await ParquetWriter
            .CreateAsync(new ParquetSchema([sensor, time, .. readings, .. flags]), stream).ConfigureAwait(false);
        await using (writer.ConfigureAwait(false))
        {
            writer.CustomMetadata = Metadata(columns);
            foreach (TrialTable table in tables)
            {
                for (int first = 0; first < table.TimeS.Length; first += RowsPerGroup)
                {
                    int count = Math.Min(RowsPerGroup, table.TimeS.Length - first);
                    using ParquetRowGroupWriter group = writer.CreateRowGroup();
                    await group.WriteAsync(sensor, [.. Enumerable.Repeat(table.Name, count)]).ConfigureAwait(false);
                    await group.WriteAsync(time, Cells(first, count, row => table.TimeS[row])).ConfigureAwait(false);
                    foreach (DataField field in readings)
                    {
                        Func<int, double>? at = Array.Find(table.Columns, column => column.Name == field.Name)?.At;
                        await group.WriteAsync(field, Cells(first, count, row => Known(at?.Invoke(row))))
                            .ConfigureAwait(false);
                    }

                    foreach (DataField field in flags)
                    {
                        SampleFlags[]? doubts = table.Flags;
                        await group.WriteAsync(field, Cells(first, count, row => (int?)doubts?[row]))
                            .ConfigureAwait(false);
                    }
                }
            }
        }
    }

    private static double? Known(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private Dictionary<string, string> Metadata(IGrouping<string, TrialColumn>[] columns)
    {
        Dictionary<string, string> units = new() { ["t"] = "s" };
        foreach (IGrouping<string, TrialColumn> column in columns)
        {
            units[column.Key] = string.Join(" or ", column.Select(each => each.Unit).Distinct());
        }

        return new(TrialSidecars.Of(trial).ToDictionary())
        {
            ["units"] = FolderRecord.ToText(units),
            [FolderRecord.FileName] = FolderRecord.ToText(FolderRecord.Of(trial)),
        };
    }
}
