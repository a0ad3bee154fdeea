using System.Globalization;
using Microsoft.Data.Sqlite;
using Sinew.Files.Disk;
using Sinew.Files.Kits;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;

namespace Sinew.Files.Recordings;

/// <summary>
/// Writes a recording. Whatever <see cref="Append"/> has returned from survives a crash or a power cut.
/// </summary>
internal sealed class RecordingWriter : IDisposable
{
    private readonly string _path;
    private readonly FileStream _lock;
    private bool _hasEarlierGaps;

    private RecordingWriter(string path)
    {
        _path = path;
        _lock = Lock(path);
        try
        {
            Connection = Sql.Open(path, SqliteOpenMode.ReadWrite);
        }
        catch (SqliteException failure)
        {
            _lock.Dispose();
            throw Unwritable(failure);
        }
    }

    /// <summary>How much room the recording's disk has left; null if the system will not say.</summary>
    public long? FreeBytes
    {
        get
        {
            try
            {
                return new DriveInfo(Path.GetDirectoryName(Path.GetFullPath(_path))!).AvailableFreeSpace;
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
            {
                return null;
            }
        }
    }

    internal SqliteConnection Connection { get; }

    // ERROR_SHARING_VIOLATION on Windows. Elsewhere .NET passes on the system's own number for EWOULDBLOCK.
    private static int SharingViolation =>
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Refuses a path at which there is a file already.</summary>
    public static RecordingWriter Create(
        string path, IEnumerable<NodePlacement> nodes, WearerDetails wearer, DateTimeOffset now)
    {
        OutputFile.CreateNew(path).Dispose();
        try
        {
            return Prepared(path, connection => Begin(connection, nodes, wearer, now));
        }
        catch
        {
            // It holds nothing, and would only be in the way of the next try.
            File.Delete(path);
            throw;
        }
    }

    /// <summary>Opens a recording to add to it. Its gaps stay until something arrives in their place.</summary>
    public static RecordingWriter Continue(string path)
    {
        bool hasGaps = false;
        RecordingWriter writer = Prepared(path, connection =>
        {
            RecordingSchema.CheckVersion(connection, path);
            connection.Execute("UPDATE recording SET finished = 0");
            hasGaps = connection.Execute("SELECT 1 FROM gaps LIMIT 1") is not null;
        });
        writer._hasEarlierGaps = hasGaps;
        return writer;
    }

    /// <summary>Details that replace the wearer's with the next commit; null to keep them.</summary>
    public WearerDetails? Wearer { get; set; }

    /// <summary>Stores facts, all or none.</summary>
    /// <param name="now">Once the recording has ended, the moment that it did.</param>
    /// <param name="isLast">Marks the recording as finished.</param>
    /// <exception cref="IOException">The disk is full or has failed. The call can be made again.</exception>
    public void Append(IReadOnlyList<Fact> facts, HostTime now, DateTimeOffset nowUtc, bool isLast = false) =>
        InTransaction(connection =>
        {
            if (_hasEarlierGaps)
            {
                CutFromGaps(facts);
            }

            Insert<StreamBegan>(facts, "streams", began =>
                [began.NodeId, began.BootId, began.FirstWanted, began.NodeClockUs, began.At.Epoch, began.At.Us,
                    began.Description.Bytes]);
            Insert<BatchArrived>(facts, "batches", sent =>
                [sent.NodeId, sent.BootId, sent.Batch.FirstSample, sent.Batch.SampleCount, sent.At?.Epoch, sent.At?.Us,
                    sent.Batch.Bytes]);
            Insert<SamplesLost>(
                facts, "gaps", gap => [gap.NodeId, gap.BootId, gap.FirstSample, gap.SampleCount, gap.Cause]);
            Insert<Mark>(facts, "marks", mark => [mark.At.Epoch, mark.At.Us, mark.NodeId, mark.Text]);
            connection.Execute(
                "UPDATE recording SET epoch = $1, written_us = $2, written_utc = $3, finished = $4",
                now.Epoch, now.Us, Text(nowUtc), isLast);
            if (Wearer is { } wearer)
            {
                connection.Execute(
                    "UPDATE recording SET wearer = $1, mass_kg = $2, height_m = $3", wearer.Id, wearer.MassKg,
                    wearer.HeightM);
            }
        });

    public void Dispose()
    {
        try
        {
            // Folds the log back in, which leaves one file that opens even from a read-only disk.
            Connection.Execute("PRAGMA journal_mode = DELETE");
        }
        catch (SqliteException)
        {
            // A reader has it open, or the disk is full. The log then stays beside it, and nothing is lost.
        }

        Connection.Dispose();
        _lock.Dispose();
    }

    private static void Begin(
        SqliteConnection connection, IEnumerable<NodePlacement> nodes, WearerDetails wearer, DateTimeOffset now)
    {
        connection.Execute($"PRAGMA application_id = {RecordingSchema.ApplicationId}");
        connection.Execute($"PRAGMA user_version = {RecordingSchema.Version}");
        connection.Execute(RecordingSchema.Tables);
        connection.Execute(
            "INSERT INTO recording VALUES ($1, $2, $3, $4, 0, 0, $1, 0)", Text(now), wearer.Id, wearer.MassKg,
            wearer.HeightM);
        connection.ExecuteEach(
            "INSERT INTO nodes VALUES ($1, $2)",
            nodes.Select(object?[] (node) => [node.Id, Json.ToText(NodeEntry.From(node))]));
    }

    private static RecordingWriter Prepared(string path, Action<SqliteConnection> prepare)
    {
        var writer = new RecordingWriter(path);
        try
        {
            writer.InTransaction(prepare);

            // The write-ahead log lets other programs read while this one writes. Nodes let go of what is
            // acknowledged, so each commit must really have reached the disk. On macOS that takes fullfsync.
            writer.Guarded(() => writer.Connection.Execute(
                "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON"));
            return writer;
        }
        catch
        {
            writer.Dispose();
            throw;
        }
    }

    /// <summary>The system lets go of it when its process dies, so a crash leaves nothing to clear away.</summary>
    private static FileStream Lock(string path)
    {
        try
        {
            return new(
                $"{path}-lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException failure) when (failure.HResult == SharingViolation)
        {
            throw new InputException($"{path} is being written by another recorder; stop that one first.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be written: {failure.Message}", failure);
        }
    }

    private static string Text(DateTimeOffset time) => time.UtcDateTime.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>Takes the samples that these facts account for out of the gaps that are stored.</summary>
    private void CutFromGaps(IEnumerable<Fact> facts)
    {
        // A gap keeps its part from $4 on and its part before $3.
        const string Cut = """
            INSERT OR REPLACE INTO gaps
                SELECT node_id, boot_id, $4, first_sample + sample_count - $4, cause FROM gaps
                WHERE node_id = $1 AND boot_id = $2 AND first_sample < $4 AND first_sample + sample_count > $4;
            DELETE FROM gaps WHERE node_id = $1 AND boot_id = $2 AND first_sample >= $3 AND first_sample < $4;
            UPDATE gaps SET sample_count = $3 - first_sample
                WHERE node_id = $1 AND boot_id = $2 AND first_sample < $3 AND first_sample + sample_count > $3;
            """;
        Connection.ExecuteEach(Cut, facts.OfType<BatchArrived>().Select(object?[] (sent) =>
            [sent.NodeId, sent.BootId, sent.Batch.FirstSample, sent.Batch.EndSample]));
        Connection.ExecuteEach(Cut, facts.OfType<SamplesLost>().Select(object?[] (gap) =>
            [gap.NodeId, gap.BootId, gap.FirstSample, gap.FirstSample + gap.SampleCount]));
    }

    private void Insert<T>(IEnumerable<Fact> facts, string table, Func<T, object?[]> row)
    {
        object?[][] rows = [.. facts.OfType<T>().Select(row)];
        if (rows is [var first, ..])
        {
            string places = string.Join(", ", first.Select((_, index) => $"${index + 1}"));
            Connection.ExecuteEach($"INSERT OR IGNORE INTO {table} VALUES ({places})", rows);
        }
    }

    private void InTransaction(Action<SqliteConnection> write) => Guarded(() =>
    {
        using SqliteTransaction transaction = Connection.BeginTransaction();
        write(Connection);
        transaction.Commit();
    });

    private void Guarded(Action write)
    {
        try
        {
            write();
        }
        catch (SqliteException failure)
        {
            throw Unwritable(failure);
        }
    }

    private IOException Unwritable(SqliteException failure) =>
        new($"{_path} cannot be written. {failure.Message}", failure);
}
