using System.Globalization;
using Microsoft.Data.Sqlite;
using Sinew.Core.Wire;
using Sinew.Files.Kits;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;

namespace Sinew.Files.Recordings;

/// <summary>Writes a new recording. Whatever <see cref="Append"/> has returned from survives a crash.</summary>
public sealed class RecordingWriter : IDisposable
{
    private readonly string _path;
    private readonly SqliteConnection _connection;

    /// <summary>Refuses a path at which there is a file already.</summary>
    public RecordingWriter(string path, IEnumerable<NodePlacement> nodes, WearerDetails wearer, DateTimeOffset started)
    {
        OutputFile.CreateNew(path).Dispose();
        _path = path;
        _connection = RecordingSchema.Open(path, SqliteOpenMode.ReadWrite);
        InTransaction(() =>
        {
            _connection.Execute($"PRAGMA application_id = {RecordingSchema.ApplicationId}");
            _connection.Execute($"PRAGMA user_version = {RecordingSchema.Version}");
            _connection.Execute(RecordingSchema.Tables);
            _connection.Execute(
                "INSERT INTO recording VALUES ($1, $2, $3, $4)",
                started.UtcDateTime.ToString("O", CultureInfo.InvariantCulture), wearer.Id, wearer.MassKg,
                wearer.HeightM);
            foreach (NodePlacement node in nodes)
            {
                _connection.Execute("INSERT INTO nodes VALUES ($1, $2)", node.Id, Json.ToText(NodeEntry.From(node)));
            }
        });

        // The write-ahead log lets other programs read while this one writes.
        _connection.Execute("PRAGMA journal_mode = WAL");
    }

    /// <summary>Stores packets in one transaction. One that is stored already is passed over.</summary>
    public void Append(IEnumerable<ArrivedPacket> packets) => InTransaction(() =>
    {
        using SqliteCommand batches =
            _connection.Command("INSERT OR IGNORE INTO batches VALUES ($1, $2, $5, $3, $4)", 0, 0, 0, 0, 0);
        using SqliteCommand descriptions =
            _connection.Command("INSERT OR IGNORE INTO descriptions VALUES ($1, $2, $3, $4)", 0, 0, 0, 0, 0);
        foreach (ArrivedPacket arrived in packets)
        {
            Packet packet = arrived.Packet;
            SqliteCommand insert = packet is Batch ? batches : descriptions;
            insert.Parameters[0].Value = packet.NodeId;
            insert.Parameters[1].Value = packet.BootId;
            insert.Parameters[2].Value = arrived.ArrivedUs;
            insert.Parameters[3].Value = packet.Bytes;
            insert.Parameters[4].Value = (packet as Batch)?.FirstSample ?? 0;
            insert.ExecuteNonQuery();
        }
    });

    public void Dispose()
    {
        try
        {
            // Folds the log back in, which leaves one file that opens even from a read-only disk.
            _connection.Execute("PRAGMA journal_mode = DELETE");
        }
        catch (SqliteException)
        {
            // A reader has it open, or the disk is full. The log then stays beside it, and nothing is lost.
        }

        _connection.Dispose();
    }

    private void InTransaction(Action write)
    {
        try
        {
            using SqliteTransaction transaction = _connection.BeginTransaction();
            write();
            transaction.Commit();
        }
        catch (SqliteException failure)
        {
            throw new IOException(
                $"{_path} cannot be written ({failure.Message}) What it held before is safe.", failure);
        }
    }
}
