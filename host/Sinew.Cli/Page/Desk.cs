using Sinew.Cli.Simulating;
using Sinew.Dashboard;
using Sinew.Dashboard.Live;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Receiver;

namespace Sinew.Cli.Page;

/// <summary>What is behind the page for a while: a recording, or the nodes between two.</summary>
internal interface IPost
{
    DeskStatus Status(DeskStatus blank);

    IReadOnlyDictionary<string, float[]> CellForcesN();

    /// <returns>False for an order that is not for now.</returns>
    bool Obey(string action, OrderDetails details);

    void WithNodes(Action<Reception> work);
}

/// <summary>What lasts from one recording to the next, as the page sees it.</summary>
internal sealed class Desk(Kit kit, WearerDetails wearer, string path) : IDesk
{
    private const int LongestId = 100;

    /// <summary>Null while nothing listens to the nodes.</summary>
    public IPost? Post { get; set; }

    public Kit Kit { get; set; } = kit;

    public WearerDetails Wearer { get; set; } = wearer;

    /// <summary>Of the recording under way, or the next.</summary>
    public string Path { get; set; } = path;

    /// <summary>An alarm that was still raised when its recording ended.</summary>
    public string? StandingAlarm { get; set; }

    /// <summary>What went wrong with the last recording.</summary>
    public string? Problem { get; set; }

    /// <summary>Null unless the nodes are simulated.</summary>
    public Rehearsal? Rehearsal { get; set; }

    public RecentFrames Frames { get; } = new();

    public DeskStatus Status()
    {
        var blank = new DeskStatus(
            DeskPhase.Finishing, Path, Level.Ok, "One moment", [], [],
            new(Wearer.Id, Rounded(Wearer.MassKg), Rounded(Wearer.HeightM)),
            Shape())
        {
            Alarms = StandingAlarm is { } causes ? [new(causes, null)] : [],
            Stunts = Rehearsal?.Stunts ?? [],
        };
        return Post?.Status(blank) ?? blank;
    }

    public IReadOnlyDictionary<string, float[]> CellForcesN() =>
        Post?.CellForcesN() ?? new Dictionary<string, float[]>();

    public void Obey(string action, OrderDetails details)
    {
        switch (action, Post)
        {
            case ("wearer", var post):
                Wearer = WearerOf(details);
                post?.Obey(action, details);
                break;
            case ("reset", var post):
                StandingAlarm = null;
                post?.Obey(action, details);
                break;
            case ("blink", { } post):
                post.WithNodes(nodes =>
                    nodes.Nodes.Values.FirstOrDefault(link => link.Placement.IdText == details.Text)?.Identify());
                break;
            case ("stunt", _) when Rehearsal?.Perform(details.Text, details.Node) == true:
                break;
            case (_, var post) when post?.Obey(action, details) != true:
                throw new InputException("That cannot be done now.");
        }
    }

    /// <summary>What a person typed, as one line.</summary>
    public static string? Typed(string? text, int longest) =>
        string.Concat((text ?? "").Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim() switch
        {
            "" => null,
            var line when line.Length > longest => throw new InputException($"That is longer than {longest} letters."),
            var line => line,
        };

    private static double? Rounded(double? value) => value is { } known ? Math.Round(known, 3) : null;

    private WearerDetails WearerOf(OrderDetails details) => details switch
    {
        { MassKg: < WearerDetails.LeastMassKg or > WearerDetails.MostMassKg } => throw new InputException(
            $"The mass is in kilograms, from {WearerDetails.LeastMassKg} to {WearerDetails.MostMassKg}."),
        { HeightM: < WearerDetails.LeastHeightM or > WearerDetails.MostHeightM } => throw new InputException(
            $"The height is in metres, from {WearerDetails.LeastHeightM} to {WearerDetails.MostHeightM}."),
        _ => With(Typed(details.Text, LongestId)) with { MassKg = details.MassKg, HeightM = details.HeightM },
    };

    /// <summary>What a body file said of one person does not hold for the next.</summary>
    private WearerDetails With(string? id) => (Wearer.Id ?? id) == id ? Wearer with { Id = id } : new(id);

    private BodyShape Shape()
    {
        NodePlacement[] worn = [.. Kit.Nodes.Where(node => node.Segment is not null)];
        return BodyShape.Of(
            worn.Select(node => node.Segment!.Value),
            Wearer.HeightM is { } heightM ? new(heightM) : null,
            worn.Where(node => node.Insole is not null).Select(node => (node.Segment!.Value.Side, node.Insole!)));
    }
}
