using Sinew.Files.Tables;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Body;

namespace Sinew.Files.Import;

/// <summary>What was read from one file of an input. Files are read side by side, so each has its own notes.</summary>
internal sealed class TrialFile(string path)
{
    private bool _isStray;

    public string Path => path;

    public List<string> Notes { get; } = [];

    public List<Channel> Channels { get; private set; } = [];

    /// <summary>That of an insole, force plates or another motion capture.</summary>
    public (NumberTable Table, Clock Clock)? Other { get; private set; }

    /// <summary>Null if the file has no sensor's columns.</summary>
    public SensorLayout? Layout { get; private set; }

    public InputException? Failure { get; private set; }

    /// <summary>
    /// Folders hold other tables too. Only a maker's, and those named for a segment, have to be readable.
    /// </summary>
    public bool IsNeeded => TableTrial.IsOurs(path)
        || (Layout is not null && !_isStray
            && (Layout.Maker.IsProduct || SegmentNames.In(Input.NameOf(path)) is not null));

    public TrialFile Read(ImportOptions options, bool isAlone)
    {
        try
        {
            if (TableTrial.KindOf(path) is PlateTable.Name or CaptureTables.SegmentsName
                || Segment.FromName(Input.NameOf(path))?.Part == BodyPart.Insole)
            {
                ReadOther(options);
            }
            else if (TableTrial.KindOf(path) != CaptureTables.InertiaName)
            {
                Layout = SensorLayout.Find(path) ?? throw SensorLayout.NotFound(path);
                bool mayBeEmpty = !isAlone && Layout.Maker is { IsProduct: true, HasFilePerChannel: true };
                Channels = SensorFile.Read(Layout, options, mayBeEmpty, Notes);
            }
        }
        catch (InputException failure)
        {
            Failure = failure;
        }

        return this;
    }

    /// <summary>
    /// For a maker's file among other tables, where it is likely to be their source or their export.
    /// </summary>
    public void PassOver() => (_isStray, Channels, Failure) =
        (true, [], new($"{path} is {Layout!.Maker.Name}'s, among other sensors' tables; open it by itself."));

    private void ReadOther(ImportOptions options)
    {
        (TableHeader header, ColumnGroup[] times) = TextFile.Read(path, text =>
            TableHeader.Candidates(TextFile.FirstLines(text)).Select(each => (each, SensorLayout.TimesIn(each)))
                .FirstOrDefault(each => each.Item2.Length > 0 || each.each.Names.Contains("p1")));
        var table = NumberTable.Read(path, header ?? TableHeader.Find(path, "t"), _ => new(), options.DecimalMark);
        Other = (table, Clock.Of(table, Makers.Own, times, needsPace: false, options, Notes));
        Notes.AddRange(table.CutNote is { } cut ? [cut] : []);
    }
}
