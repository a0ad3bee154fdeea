namespace Sinew.Cli.Tests.Surface;

/// <summary>
/// The lists in this folder, whose lines are <c>where: name name ...</c>. Nothing ever leaves one. Before a release,
/// a run with <c>SINEW_PROMISE=1</c> adds the names that are new.
/// </summary>
internal static class Promised
{
    private const int NamesPerLine = 4;

    public static void AssertKept(string list, IEnumerable<(string Where, string Name)> present)
    {
        string path = Path.Combine(Repository.Root, "tests/Sinew.Cli.Tests/Surface", list);
        (string Where, string Name)[] now = [.. present];
        if (Environment.GetEnvironmentVariable("SINEW_PROMISE") == "1")
        {
            File.AppendAllLines(path, [
                .. from added in now.Except(Read(path)).GroupBy(each => each.Where, each => each.Name)
                   orderby added.Key
                   from names in added.Chunk(NamesPerLine)
                   select $"{added.Key}: {string.Join(' ', names)}",
            ]);
        }

        Assert.NotEmpty(Read(path));
        Assert.Empty(Read(path).Except(now).Select(gone => $"{gone.Where} has lost {gone.Name}"));
    }

    private static IEnumerable<(string Where, string Name)> Read(string path) =>
        from line in File.ReadAllLines(path)
        let parts = line.Split(": ")
        from name in parts[1].Split(' ')
        select (parts[0], name);
}
