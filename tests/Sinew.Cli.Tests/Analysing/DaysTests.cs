using Microsoft.Data.Sqlite;

namespace Sinew.Cli.Tests.Analysing;

public sealed class DaysTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Several_recordings_of_a_wearer_give_a_table_of_days_in_utc()
    {
        string[] inputs = [Dated("a", "2026-03-02T10:00:00Z"), Dated("b", "2026-03-02T22:00:00-05:00")];

        Cli.Run(["analyze", .. inputs, "--out", _scratch["out"]]);

        Assert.Equal(
            ["wearer,date_utc", "P-1,2026-03-02", "P-1,2026-03-03"],
            File.ReadLines(_scratch["out/days.csv"]).Select(line => string.Join(',', line.Split(',')[..2])));
    }

    private string Dated(string name, string started)
    {
        string path = _scratch[$"{name}.sinew"];
        File.Copy(Path.Combine(Repository.Root, "tests/Fixtures/version-1/recording.sinew"), path);
        using var connection = new SqliteConnection($"Data Source={path};Pooling=False");
        connection.Open();
        using var update = new SqliteCommand("UPDATE recording SET started_utc = $1", connection);
        update.Parameters.AddWithValue("$1", started);
        update.ExecuteNonQuery();
        return path;
    }
}
