namespace Sinew.FirmwareCheck;

/// <summary>One reason why the firmware fails the check.</summary>
internal sealed record Finding(string Where, string Problem)
{
    public override string ToString() => $"{Where}: {Problem}";
}
