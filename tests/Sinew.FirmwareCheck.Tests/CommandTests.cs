namespace Sinew.FirmwareCheck.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", 0)]
    [InlineData("Keep.Object = n;", 1)]
    public void The_exit_code_is_the_verdict(string statements, int exitCode) =>
        Assert.Equal(exitCode, Program.Main([new Example { Node = statements }.Build(_folder)]));

    [Fact]
    public void A_missing_or_foreign_file_is_bad_input()
    {
        new Example().Build(_folder);

        Assert.Equal(2, Program.Main([_folder["absent.dll"]]));
        Assert.Equal(2, Program.Main([_folder.Write("text.dll", "not an assembly")]));
    }

    [Fact]
    public void Updating_a_page_changes_only_its_figures()
    {
        const string Before = "# Budget\n<!-- figures -->\n```text\n", After = "\n```\nMore.\n```text\nother\n```\n";
        string page = _folder.Write("page.md", Before + "stale" + After);

        Program.Main([new Example().Build(_folder), "--update", page]);

        string updated = File.ReadAllText(page);
        Assert.StartsWith(Before + "IMU node, 300 samples in 3 s", updated);
        Assert.EndsWith(After, updated);
        Assert.DoesNotContain("stale", updated);
    }

    [Fact]
    public void A_page_with_no_place_for_figures_is_refused() =>
        Assert.Equal(2, Program.Main([new Example().Build(_folder), "--update", _folder.Write("page.md", "# Budget")]));
}
