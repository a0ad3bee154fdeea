using System.Diagnostics;
using Sinew.Cli.Tests.Export;

namespace Sinew.Cli.Tests;

public class ExampleTests
{
    [Fact]
    public void The_library_example_writes_what_the_command_does_even_where_decimals_take_a_comma()
    {
        using var scratch = new ScratchFolder();
        string trial = Walker.FolderOf(scratch, Walker.Named("pelvis thigh_l shank_l foot_l"));
        string program = Path.Combine(AppContext.BaseDirectory, "AnalyzeWalk.dll");
        var start = new ProcessStartInfo("dotnet", [program, trial, scratch["library"]])
        {
            RedirectStandardOutput = true,
            Environment = { ["LC_ALL"] = "sv_SE.UTF-8" },
        };

        using Process example = Process.Start(start)!;
        string printed = example.StandardOutput.ReadToEnd();
        example.WaitForExit();
        Cli.Run("analyze", trial, "--out", scratch["command"]);
        Cli.Run("convert", trial, "--to", "bvh", "--out", scratch["command/walk.bvh"]);

        Assert.Equal(0, example.ExitCode);
        Assert.Matches(@"[1-9]\d* strides", printed);
        Assert.Matches(@"knee_flexion_l peaks at [56]\d[.,]\d degrees", printed);
        Assert.All(["angles.csv", "strides.csv", "walk.bvh"], name =>
            Assert.Equal(File.ReadAllText(scratch[$"command/{name}"]), File.ReadAllText(scratch[$"library/{name}"])));
    }

    [Fact]
    public void The_manual_shows_the_example_as_it_is() => Assert.Contains(
        $"```csharp\n{TextOf("examples/AnalyzeWalk/Program.cs")}```", TextOf("docs/library.md"));

    private static string TextOf(string path) =>
        File.ReadAllText(Path.Combine(Repository.Root, path)).ReplaceLineEndings("\n");
}
