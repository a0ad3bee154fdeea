using Sinew.Files.Disk;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;

namespace Sinew.Files.Export;

/// <summary>Writes a trial's readings as CSV or Parquet.</summary>
public static class TableExport
{
    private const string CsvEnding = ".csv", ParquetEnding = ".parquet";

    /// <summary>A trial folder; or, to a path that ends in <c>.csv</c>, a lone sensor's table.</summary>
    public static Exported WriteCsv(Trial trial, ExportTarget target)
    {
        TrialTable[] own = TablesOf(trial);
        IEnumerable<FolderFile> tables = TrialTables.Of(trial, target.ResampleHz)
            .Select(table => new FolderFile(table.Name + CsvEnding, stream => WriteCsv(stream, table, target)));
        if (!NamesFile(target, CsvEnding))
        {
            IEnumerable<FolderFile> sidecars =
                TrialSidecars.Of(trial).Select(file => FolderFile.OfText(file.Name, file.Text));
            return ExportFolder.Write(target, FolderRecord.Of(trial), tables.Concat(sidecars), NotesOn(trial, own));
        }

        if (own.Length > 1 || trial.Imus.Count == 0)
        {
            throw new InputException(
                $"One CSV file holds one inertial sensor, and this input has {Listed(own)}; give --out a folder.");
        }

        using DraftFiles drafts = target.NewDrafts();
        drafts.Write(target.Path, tables.Single().Write);
        bool losesMore = TrialSidecars.Of(trial).Any() || trial.Marks.Count > 0;
        return Exported.Commit(
            drafts, losesMore ? ["A lone table holds neither marks nor the wearer; a folder does."] : []);
    }

    /// <summary>A file for each table; or, to a path that ends in <c>.parquet</c>, all of them in one.</summary>
    public static Exported WriteParquet(Trial trial, ExportTarget target)
    {
        TrialTable[] own = TablesOf(trial);
        var parquet = new ParquetTables(trial, own, isResampled: target.ResampleHz is not null);
        IEnumerable<TrialTable> tables = TrialTables.Of(trial, target.ResampleHz);
        if (!NamesFile(target, ParquetEnding))
        {
            IEnumerable<FolderFile> files = tables
                .Select(table => new FolderFile(table.Name + ParquetEnding, stream => parquet.Write(stream, table)));
            return ExportFolder.Write(target, FolderRecord.Of(trial), files, NotesOn(trial, own));
        }

        using DraftFiles drafts = target.NewDrafts();
        drafts.Write(target.Path, stream => parquet.WriteAll(stream, tables));
        return Exported.Commit(drafts, NotesOn(trial, own));
    }

    private static string Listed(TrialTable[] tables) => string.Join(", ", tables.Select(table => table.Name));

    private static bool NamesFile(ExportTarget target, string ending) =>
        target.Path.EndsWith(ending, StringComparison.OrdinalIgnoreCase) && !Directory.Exists(target.Path);

    private static TrialTable[] TablesOf(Trial trial)
    {
        TrialChecks.RequireRows(trial);
        return TrialTables.Of(trial).ToArray() is [_, ..] tables
            ? tables
            : throw new InputException(string.Join(" ", [$"{trial.Name} has no readings to write.", .. trial.Notes]));
    }

    private static void WriteCsv(Stream stream, TrialTable table, ExportTarget target)
    {
        using var rows = new TextRows(stream, ',');
        string names = string.Join(',', table.Columns.Select(column => column.Name));
        rows.Lines(table.Flags is null ? $"t,{names}" : $"t,{names},flags");
        for (int row = 0; row < table.TimeS.Length; row++)
        {
            // A grid's instants are sums, whose last digits are noise.
            rows.Exact(target.ResampleHz is null ? table.TimeS[row] : Math.Round(table.TimeS[row], 9));
            foreach (TrialColumn column in table.Columns)
            {
                rows.Exact(column.At(row));
            }

            if (table.Flags is { } flags)
            {
                rows.Exact((int)flags[row]);
            }

            rows.EndRow();
        }
    }

    private static IEnumerable<string> NotesOn(Trial trial, TrialTable[] tables) =>
    [
        .. from pair in trial.Imus.Zip(tables)
           where pair.Second.Name != (pair.First.Segment?.Name ?? pair.First.Name)
           select $"The sensor \"{pair.First.Name}\" is written as {pair.Second.Name}.",
        .. from sensor in trial.Sensors
           where Segment.FromName(sensor.Name) is { Part: BodyPart.Insole } || trial.IsFromNodes
           where !tables.Any(table => table.Name == sensor.Name) && !trial.Imus.Any(imu => imu.Name == sensor.Name)
           select $"Left out {sensor.Name}: an insole needs its side and its layout.",
        .. from insole in TrialTables.WithCells(trial)
           where insole.Readings!.WasRecalibrated
           select $"The calibration of {TrialTables.NameOf(insole)} changed on the way; its layout has the last one.",
    ];
}
