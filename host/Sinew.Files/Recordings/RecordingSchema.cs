using Microsoft.Data.Sqlite;
using Sinew.Motion;

namespace Sinew.Files.Recordings;

/// <summary>
/// The tables of a recording. Records are kept as they were sent, so nothing is lost to a conclusion.
/// </summary>
internal static class RecordingSchema
{
    public const int Version = 1;

    /// <summary>"SNEW", which tells a recording from any other SQLite file.</summary>
    public const int ApplicationId = 0x534E4557;

    public const string Tables = """
        CREATE TABLE recording (
            started_utc TEXT NOT NULL, wearer TEXT, mass_kg REAL, height_m REAL,
            epoch INTEGER NOT NULL, written_us INTEGER NOT NULL, written_utc TEXT NOT NULL, finished INTEGER NOT NULL);
        CREATE TABLE nodes (node_id INTEGER NOT NULL UNIQUE, placement TEXT NOT NULL);
        CREATE TABLE streams (
            node_id INTEGER NOT NULL, boot_id INTEGER NOT NULL, first_wanted INTEGER NOT NULL,
            node_clock_us INTEGER NOT NULL, epoch INTEGER NOT NULL, arrived_us INTEGER NOT NULL,
            description BLOB NOT NULL, UNIQUE (node_id, boot_id));
        CREATE TABLE batches (
            node_id INTEGER NOT NULL, boot_id INTEGER NOT NULL, first_sample INTEGER NOT NULL,
            sample_count INTEGER NOT NULL, epoch INTEGER, arrived_us INTEGER, record BLOB NOT NULL,
            PRIMARY KEY (node_id, boot_id, first_sample)) WITHOUT ROWID;
        CREATE TABLE gaps (
            node_id INTEGER NOT NULL, boot_id INTEGER NOT NULL, first_sample INTEGER NOT NULL,
            sample_count INTEGER NOT NULL, cause TEXT NOT NULL,
            PRIMARY KEY (node_id, boot_id, first_sample)) WITHOUT ROWID;
        CREATE TABLE marks (epoch INTEGER NOT NULL, at_us INTEGER NOT NULL, node_id INTEGER, text TEXT NOT NULL);
        """;

    public static void CheckVersion(SqliteConnection connection, string path)
    {
        if (connection.Execute("PRAGMA application_id") is not (long)ApplicationId)
        {
            throw new InputException($"{path} is no Sinew recording.");
        }

        if (connection.Execute("PRAGMA user_version") is long version and > Version)
        {
            throw new InputException(
                $"{path} has recording format {version}, and this Sinew reads up to {Version}; install a newer Sinew.");
        }
    }
}
