using Microsoft.Data.Sqlite;
using Sinew.Cli;
using Sinew.Files.Kits;
using Sinew.Files.Recordings;
using Sinew.Motion.Body;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;

namespace Sinew.Benchmarks;

/// <summary>
/// Simulated walks to analyse, by their paths. They take longer to make than to analyse, so they are kept.
/// </summary>
internal static class LongWalks
{
    public static string Folder { get; } = Path.Combine("artifacts", "benchmarks");

    /// <summary>Seven IMU nodes and two insoles, through the firmware and the receiver.</summary>
    public static string WithInsoles(int seconds) => Kept($"9-nodes-{seconds}-s.sinew", draft =>
    {
        Kit kit = Kit.Of(Kit.Sets["lower-body"]);
        var bench = new VirtualBench(kit.Nodes, Scene.Of(Scenarios.Create("walk", new Wearer(72, 1.75))), new(1));
        using RecordingWriter writer = RecordingWriter.Create(draft, kit.Nodes, new WearerDetails(), default);
        bench.Store = (facts, now) => writer.Append(facts, now, default);
        bench.Finish(seconds);
    });

    /// <summary>The IMU nodes alone.</summary>
    public static string Of(int seconds) => Edited(WithInsoles(seconds), $"7-nodes-{seconds}-s.sinew", """
        DELETE FROM nodes WHERE placement LIKE '%insole%';
        DELETE FROM streams WHERE node_id NOT IN (SELECT node_id FROM nodes);
        DELETE FROM batches WHERE node_id NOT IN (SELECT node_id FROM nodes);
        """);

    /// <summary>As if the nodes restarted after each time.</summary>
    public static string TenTimes(string walk) => Edited(walk, $"10-times-{Path.GetFileName(walk)}", """
        CREATE TEMP TABLE laps AS SELECT value AS lap, value * (SELECT written_us + 1000000 FROM recording) AS us
            FROM json_each('[1,2,3,4,5,6,7,8,9]');
        INSERT INTO streams
            SELECT node_id, boot_id + lap, first_wanted, node_clock_us, epoch, arrived_us + us, description
            FROM laps CROSS JOIN streams;
        INSERT INTO batches SELECT node_id, boot_id + lap, first_sample, sample_count, epoch, arrived_us + us, record
            FROM laps CROSS JOIN batches;
        UPDATE recording SET written_us = written_us + (SELECT MAX(us) FROM laps);
        """);

    public static string AsTables(string walk) => Kept($"{Path.GetFileNameWithoutExtension(walk)}-as-csv", draft =>
    {
        var terminal = new Terminal(TextWriter.Null, Console.Error, IsInteractive: false);
        SinewCommand.Run(["convert", walk, "--to", "csv", "--out", draft], terminal, CancellationToken.None);
    });

    private static string Edited(string walk, string name, string sql) => Kept(name, draft =>
    {
        File.Copy(walk, draft);
        using SqliteConnection recording = Sql.Open(draft, SqliteOpenMode.ReadWrite);
        using SqliteCommand edit = recording.CreateCommand();
        edit.CommandText = $"PRAGMA journal_mode = OFF; {sql}";
        edit.ExecuteNonQuery();
    });

    private static string Kept(string name, Action<string> make)
    {
        string path = Path.Combine(Folder, name), draft = Path.Combine(Folder, $"draft-{Environment.ProcessId}");
        if (!Path.Exists(path))
        {
            Console.Error.WriteLine($"Making {path}.");
            Directory.CreateDirectory(Folder);
            make(draft);
            Directory.Move(draft, path);
        }

        return path;
    }
}
