namespace Sinew.FirmwareCheck;

/// <summary>The self-test's own lines. An interpreter exits with 0 whatever its program does, so they decide.</summary>
internal sealed record SelfTestOutput(string Text, bool Passed)
{
    /// <summary>Without a verdict, all is kept: the interpreter's lines then say what went wrong.</summary>
    public static SelfTestOutput From(string printed)
    {
        string[] lines = [.. printed.Split('\n').Select(line => line.TrimEnd())];
        int first = Array.IndexOf(lines, "Sinew node self-test");
        int last = Array.FindIndex(lines, line => line.StartsWith("verdict: ", StringComparison.Ordinal));
        return first < 0 || last < first
            ? new SelfTestOutput(printed, Passed: false)
            : new SelfTestOutput(string.Join('\n', lines[first..(last + 1)]), lines[last] == "verdict: PASS");
    }
}
