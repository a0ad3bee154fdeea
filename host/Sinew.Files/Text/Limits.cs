namespace Sinew.Files.Text;

/// <summary>Bounds on what is read, well above what people bring. docs/formats/import.md states them.</summary>
internal static class Limits
{
    public const int TitleLines = 100;
    public const int LineCharacters = 1_000_000;
    public const int Columns = 4096;
    public const int Rows = 200_000_000;
    public const int FilesInZip = 10_000;
    public const int SpanDays = 60;
    public const double LatestS = 1e11;
    public const double SlowestHz = 0.1, FastestHz = 100_000;

    public const long UnpackedBytes = 16L << 30;

    /// <summary>Tables pack to a third or a tenth. What unpacks far more is refused long before its end.</summary>
    public const int UnpackingRatio = 250;
    public const long BytesAtAnyRatio = 32 << 20;
}
