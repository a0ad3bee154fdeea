using System.Globalization;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Sinew.Core.Records;
using Sinew.Files.Kits;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using SQLitePCL;

namespace Sinew.Files.Recordings;

/// <summary>Where a recording stopped, and all that a recorder needs to go on with it.</summary>
/// <param name="IsFinished">False if its recorder died, or is still running.</param>
/// <param name="LooseEnds">Each stream's newest batch, and the gaps that were only not fetched.</param>
internal sealed record RecordingState(
    IReadOnlyList<NodePlacement> Nodes,
    WearerDetails Wearer,
    HostTime Written,
    DateTimeOffset WrittenUtc,
    bool IsFinished,
    IReadOnlyList<StoredStream> Streams,
    IReadOnlyList<StreamFact> LooseEnds);

internal static class RecordingReader
{
    public static RecordingState ReadState(string path) => Reading(path, connection => connection
        .Rows("SELECT epoch, written_us, written_utc, finished FROM recording")
        .Select(row => new RecordingState(
            Nodes(connection),
            Wearer(connection),
            new HostTime(row.GetInt32(0), row.GetInt64(1)),
            UtcIn(row, 2),
            row.GetBoolean(3),
            [.. Streams(connection).OfType<StreamBegan>()
                .Select(began => new StoredStream(began, Spans(connection, began)))],
            [.. NewestBatches(connection).OfType<StreamFact>(),
                .. Gaps(connection).Where(gap => gap.Cause == LossCauses.NotFetched)]))
        .First());

    internal static Trial Read(string path, string name) => Reading(path, connection =>
    {
        (HostTime end, bool isFinished, DateTimeOffset startedUtc) = connection
            .Rows("SELECT epoch, written_us, finished, started_utc FROM recording")
            .Select(row => (TimeIn(row, 0), row.GetBoolean(2), UtcIn(row, 3)))
            .First();
        Lock reading = new();
        IEnumerable<StreamFact?> FactsOf(long nodeId)
        {
            lock (reading)
            {
                return
                [
                    .. Streams(connection, nodeId), .. Batches(connection, nodeId),
                    .. Gaps(connection).Where(gap => gap.NodeId == nodeId),
                ];
            }
        }

        Mark[] marks = [.. Marks(connection), RecordingNotes.EndMark(end)];
        bool hasEpochs = connection.Execute("SELECT 1 FROM streams WHERE epoch != $1", end.Epoch) is not null;
        Trial trial = NodeTrial.From(
            name, Nodes(connection), FactsOf, marks, Wearer(connection), hasEpochs, Strays(connection));
        return RecordingNotes.AddTo(trial with { StartedUtc = startedUtc }, isFinished);
    });

    private static DateTimeOffset UtcIn(SqliteDataReader row, int column) => DateTimeOffset
        .Parse(row.GetString(column), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).ToUniversalTime();

    private static T Reading<T>(string path, Func<SqliteConnection, T> read)
    {
        try
        {
            using SqliteConnection connection = Sql.Open(path, SqliteOpenMode.ReadOnly);

            // One snapshot for all the tables, in case the recorder is still writing.
            connection.Execute("BEGIN");
            RecordingSchema.CheckVersion(connection, path);
            return read(connection);
        }
        catch (Exception failure) when (failure
            is SqliteException or JsonException or FormatException or InvalidOperationException or OverflowException)
        {
            string advice = WasLeftOpen(path) ? $" It was not closed by its recorder. {RecordingNotes.CopyTheLog}" : "";
            throw new InputException(
                $"{path} is damaged, or is no Sinew recording: {failure.Message}{advice}", failure);
        }
    }

    /// <summary>SQLite's header says whether part of the file is in a write-ahead log.</summary>
    private static bool WasLeftOpen(string path)
    {
        const int WriteVersionAt = 18, WriteAheadLog = 2;
        using FileStream file = TextFile.OpenShared(path);
        Span<byte> header = stackalloc byte[WriteVersionAt + 1];
        file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        return header.StartsWith("SQLite"u8) && header[WriteVersionAt] == WriteAheadLog;
    }

    private static NodePlacement[] Nodes(SqliteConnection connection) =>
    [
        .. connection.Rows("SELECT placement FROM nodes ORDER BY rowid").Select(row =>
            (JsonSerializer.Deserialize<NodeEntry>(row.GetString(0), Json.Options) ?? new()).ToPlacement()),
    ];

    /// <summary>The batches of nodes whose own row is lost, which reading node by node would never meet.</summary>
    private static long Strays(SqliteConnection connection) => (long)connection.Execute(
        "SELECT COUNT(*) FROM batches "
        + "WHERE node_id IN (SELECT node_id FROM streams EXCEPT SELECT node_id FROM nodes)")!;

    private static WearerDetails Wearer(SqliteConnection connection) => connection
        .Rows("SELECT wearer, mass_kg, height_m FROM recording")
        .Select(row => new WearerDetails(row[0] as string, row[1] as double?, row[2] as double?))
        .First();

    private static IEnumerable<StreamBegan?> Streams(SqliteConnection connection, long? nodeId = null) => connection
        .Rows(
            "SELECT node_id, boot_id, description, first_wanted, node_clock_us, epoch, arrived_us "
            + "FROM streams WHERE $1 IS NULL OR node_id = $1 ORDER BY rowid",
            nodeId)
        .Select(row => RecordIn(row, 2) is NodeDescription description
            ? new StreamBegan(
                row.GetInt64(0), BootId(row), description, row.GetInt32(3), row.GetInt64(4), TimeIn(row, 5))
            : null);

    private static IEnumerable<BatchArrived?> Batches(SqliteConnection connection, long nodeId) => connection
        .Rows("SELECT node_id, boot_id, record, epoch, arrived_us FROM batches WHERE node_id = $1", nodeId)
        .Select(BatchIn);

    // SQLite takes the other columns from the row that has the maximum.
    private static IEnumerable<Fact?> NewestBatches(SqliteConnection connection) => connection
        .Rows("SELECT node_id, boot_id, record, epoch, arrived_us, MAX(first_sample) FROM batches GROUP BY 1, 2")
        .Select(BatchIn);

    // There are a million an hour, and the data reader's own getters take several calls into SQLite for each value.
    private static BatchArrived? BatchIn(SqliteDataReader row)
    {
        sqlite3_stmt cells = row.Handle!;
        byte[] bytes = raw.sqlite3_column_blob(cells, 2).ToArray();
        HostTime? arrived = raw.sqlite3_column_type(cells, 3) == raw.SQLITE_NULL
            ? null
            : new(raw.sqlite3_column_int(cells, 3), raw.sqlite3_column_int64(cells, 4));
        return NodeRecord.Read(bytes, 0, bytes.Length) is Batch batch
            ? new(raw.sqlite3_column_int64(cells, 0), (uint)raw.sqlite3_column_int64(cells, 1), batch, arrived)
            : null;
    }

    private static IEnumerable<SamplesLost> Gaps(SqliteConnection connection) => connection
        .Rows("SELECT node_id, boot_id, first_sample, sample_count, cause FROM gaps")
        .Select(
            row => new SamplesLost(row.GetInt64(0), BootId(row), row.GetInt32(2), row.GetInt32(3), row.GetString(4)));

    private static IEnumerable<Mark> Marks(SqliteConnection connection) => connection
        .Rows("SELECT epoch, at_us, text, node_id FROM marks")
        .Select(row => new Mark(TimeIn(row, 0), row.GetString(2), row[3] as long?));

    /// <summary>
    /// Neighbouring batches are joined, so that hours of them take no memory. What was not fetched is open, and so is a
    /// sensor's fault after the last batch: its length may be the host's estimate, which the node can still better.
    /// </summary>
    private static List<(int FirstSample, int SampleCount, bool IsLost)> Spans(
        SqliteConnection connection, StreamBegan began)
    {
        const string Query = """
            SELECT first_sample, sample_count, 0 FROM batches WHERE node_id = $1 AND boot_id = $2
            UNION ALL SELECT first_sample, sample_count, 1 FROM gaps WHERE node_id = $1 AND boot_id = $2 AND cause != $3
                AND (cause IN ($4, $5)
                    OR first_sample < (SELECT MAX(first_sample) FROM batches WHERE node_id = $1 AND boot_id = $2))
            """;
        List<(int FirstSample, int SampleCount, bool IsLost)> spans = [];
        foreach (SqliteDataReader row in connection.Rows(
            Query, began.NodeId, began.BootId, LossCauses.NotFetched, LossCauses.Overwritten, LossCauses.NodeRestarted))
        {
            (int first, int count, bool isLost) = (row.GetInt32(0), row.GetInt32(1), row.GetBoolean(2));
            if (spans is [.., var last] && last.IsLost == isLost && last.FirstSample + last.SampleCount == first)
            {
                spans[^1] = last with { SampleCount = last.SampleCount + count };
            }
            else
            {
                spans.Add((first, count, isLost));
            }
        }

        return spans;
    }

    private static uint BootId(SqliteDataReader row) => (uint)row.GetInt64(1);

    private static HostTime TimeIn(SqliteDataReader row, int column) =>
        new(row.GetInt32(column), row.GetInt64(column + 1));

    private static NodeRecord? RecordIn(SqliteDataReader row, int column) =>
        row[column] is byte[] bytes ? NodeRecord.Read(bytes, 0, bytes.Length) : null;
}
