using System.Text.Json;
using Microsoft.Data.Sqlite;
using Sinew.Core.Wire;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;

namespace Sinew.Files.Recordings;

internal static class RecordingReader
{
    public static Trial Read(string path, string name)
    {
        try
        {
            using SqliteConnection connection = RecordingSchema.Open(path, SqliteOpenMode.ReadOnly);

            // One snapshot for all the tables, in case the recorder is still writing.
            connection.Execute("BEGIN");
            CheckVersion(connection, path);
            return NodeTrial.From(name, ReadNodes(connection), ReadPackets(connection), ReadWearer(connection));
        }
        catch (Exception failure)
            when (failure is SqliteException or JsonException or FormatException or InvalidOperationException)
        {
            throw new InputException($"{path} is damaged, or is no Sinew recording: {failure.Message}", failure);
        }
    }

    private static void CheckVersion(SqliteConnection connection, string path)
    {
        if (connection.Execute("PRAGMA application_id") is not (long)RecordingSchema.ApplicationId)
        {
            throw new InputException($"{path} is no Sinew recording.");
        }

        if (connection.Execute("PRAGMA user_version") is long version and > RecordingSchema.Version)
        {
            throw new InputException(
                $"{path} has recording format {version}, and this Sinew reads up to {RecordingSchema.Version}; "
                + "install a newer Sinew.");
        }
    }

    private static NodePlacement[] ReadNodes(SqliteConnection connection) =>
    [
        .. Rows(connection, "SELECT placement FROM nodes ORDER BY rowid").Select(row =>
            (JsonSerializer.Deserialize<NodeEntry>(row.GetString(0), Json.Options) ?? new()).ToPlacement()),
    ];

    private static WearerDetails ReadWearer(SqliteConnection connection) =>
        Rows(connection, "SELECT wearer, mass_kg, height_m FROM recording")
            .Select(row => new WearerDetails(row[0] as string, row[1] as double?, row[2] as double?))
            .First();

    private static IEnumerable<ArrivedPacket?> ReadPackets(SqliteConnection connection) =>
        from row in Rows(
            connection, "SELECT packet, arrived_us FROM descriptions UNION ALL SELECT packet, arrived_us FROM batches")
        let packet = Packet.Parse(row[0] as byte[] ?? [], out _)
        select packet is null ? null : new ArrivedPacket(packet, row.GetInt64(1));

    private static IEnumerable<SqliteDataReader> Rows(SqliteConnection connection, string sql)
    {
        using SqliteCommand command = connection.Command(sql);
        using SqliteDataReader rows = command.ExecuteReader();
        while (rows.Read())
        {
            yield return rows;
        }
    }
}
