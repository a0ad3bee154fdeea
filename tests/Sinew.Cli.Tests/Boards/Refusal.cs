namespace Sinew.Cli.Tests.Boards;

internal static class Refusal
{
    /// <summary>Waits for a command to fail, with a last line that holds all of these words.</summary>
    public static void Check(Cli run, int exitCode, params string[] words)
    {
        using (run)
        {
            Assert.True(run.ExitCode == exitCode, $"{run.ExitCode}: {run.Messages}");
            string line = run.Messages.TrimEnd().Split('\n')[^1];
            Assert.StartsWith("sinew: ", line);
            Assert.All(words, word => Assert.Contains(word, line));
        }
    }
}
