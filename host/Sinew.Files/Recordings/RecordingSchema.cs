using Microsoft.Data.Sqlite;

namespace Sinew.Files.Recordings;

/// <summary>
/// The tables of a recording. Packets are kept as they were sent, so nothing is lost to a conclusion.
/// </summary>
internal static class RecordingSchema
{
    public const int Version = 1;

    /// <summary>"SNEW", which tells a recording from any other SQLite file.</summary>
    public const int ApplicationId = 0x534E4557;

    public const string Tables = """
        CREATE TABLE recording (started_utc TEXT NOT NULL, wearer TEXT, mass_kg REAL, height_m REAL);
        CREATE TABLE nodes (node_id INTEGER NOT NULL UNIQUE, placement TEXT NOT NULL);
        CREATE TABLE descriptions (
            node_id INTEGER NOT NULL, boot_id INTEGER NOT NULL, arrived_us INTEGER NOT NULL, packet BLOB NOT NULL,
            PRIMARY KEY (node_id, boot_id)) WITHOUT ROWID;
        CREATE TABLE batches (
            node_id INTEGER NOT NULL, boot_id INTEGER NOT NULL, first_sample INTEGER NOT NULL,
            arrived_us INTEGER NOT NULL, packet BLOB NOT NULL,
            PRIMARY KEY (node_id, boot_id, first_sample)) WITHOUT ROWID;
        """;

    // Without pooling, disposing a connection really closes the file.
    public static SqliteConnection Open(string path, SqliteOpenMode mode)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = mode,
            Pooling = false,
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }

    /// <summary>A command whose parameters are named $1, $2 and so on.</summary>
    public static SqliteCommand Command(
        this SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        for (int index = 0; index < values.Length; index++)
        {
            command.Parameters.AddWithValue($"${index + 1}", values[index] ?? DBNull.Value);
        }

        return command;
    }

    /// <summary>Runs a command, and gives the first value that it returns, if any.</summary>
    public static object? Execute(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        using SqliteCommand command = connection.Command(sql, values);
        return command.ExecuteScalar();
    }
}
