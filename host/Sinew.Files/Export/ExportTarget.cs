using Sinew.Files.Disk;

namespace Sinew.Files.Export;

/// <summary>Where an export goes, and at what rate.</summary>
public sealed record ExportTarget(string Path)
{
    /// <summary>Null keeps the rows as they are, or in a format that needs an even grid, the input's rate.</summary>
    public double? ResampleHz { get; init; }

    /// <summary>The files and folders that the export is made from, which it must not overwrite.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>Removes what was written so far, at once and on the thread that cancels.</summary>
    public CancellationToken Cancellation { get; init; }

    internal DraftFiles NewDrafts() => new(Inputs, Cancellation);

    /// <summary>A second file's path: <c>walk_grf.mot</c> beside <c>walk.mot</c>.</summary>
    internal string Beside(string suffix) =>
        System.IO.Path.ChangeExtension(Path, null) + suffix + System.IO.Path.GetExtension(Path);
}

/// <summary>What an export wrote, and what its reader should know.</summary>
public sealed record Exported
{
    internal Exported(IReadOnlyList<string> paths, IReadOnlyList<string> notes) => (Paths, Notes) = (paths, notes);

    public IReadOnlyList<string> Paths { get; internal init; }

    public IReadOnlyList<string> Notes { get; internal init; }

    /// <summary>The notes are gathered first, since working them out may still write or fail.</summary>
    internal static Exported Commit(DraftFiles drafts, IEnumerable<string> notes)
    {
        string[] said = [.. notes];
        return new(drafts.Commit(), said);
    }
}
