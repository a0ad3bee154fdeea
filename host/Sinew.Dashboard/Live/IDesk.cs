namespace Sinew.Dashboard.Live;

/// <summary>What the live page watches and controls. It is called from any thread.</summary>
internal interface IDesk
{
    DeskStatus Status();

    /// <summary>The last few seconds.</summary>
    RecentFrames Frames { get; }

    /// <summary>By insole, each cell's newest force; a silent insole is absent.</summary>
    IReadOnlyDictionary<string, float[]> CellForcesN();

    /// <summary>Throws <see cref="Motion.InputException"/> with the reason if it cannot be done.</summary>
    void Obey(string action, OrderDetails details);
}

internal sealed record OrderDetails(
    string? Text = null, string? Node = null, double? MassKg = null, double? HeightM = null);
