using nietras.SeparatedValues;
using Sinew.Files.Tables;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;

namespace Sinew.Validation.Orientation;

/// <summary>
/// A sensor table whose quaternion columns are an optical reference, with a column <c>score</c> that is 1 on the rows
/// that count. Methods get the track without the reference.
/// </summary>
internal sealed class OrientationTrial
{
    private readonly ImuTrack _track;
    private readonly IReadOnlyList<Quat> _reference;
    private readonly int[] _scoredRows;

    private OrientationTrial(string path, ILookup<string, (string Peer, OrientationError Error)> peers)
    {
        ImuTrack track = SensorTable.Read(path);
        _reference = track.DeviceOrientation ?? throw new InputException($"{path} has no reference: qw,qx,qy,qz.");
        _track = track with { DeviceOrientation = null };
        _scoredRows = [.. NumberTable.Read(path)["score"].Index().Where(row => row.Item == 1).Select(row => row.Index)];
        Peers = peers[Name].ToDictionary();
    }

    public string Name => _track.Name;

    public string DataSet => Name.Split('_')[0];

    /// <summary>What other filters score on this trial, from <c>peers.csv</c>.</summary>
    public IReadOnlyDictionary<string, OrientationError> Peers { get; }

    /// <summary>The folder's trials, by name.</summary>
    public static OrientationTrial[] ReadAll(string folder, string pattern = "*")
    {
        using SepReader rows = Sep.Reader().FromFile(Path.Combine(folder, "peers.csv"));
        var peers = rows
            .Enumerate(row => (
                Trial: row["trial"].ToString(),
                Peer: row["peer"].ToString(),
                Error: new OrientationError(
                    row["total"].Parse<double>(), row["heading"].Parse<double>(), row["inclination"].Parse<double>())))
            .ToLookup(row => row.Trial, row => (row.Peer, row.Error));
        string[] paths = Directory.GetFiles(folder, $"{pattern}.csv.gz");
        return paths.Length > 0
            ? [.. paths.Order(StringComparer.Ordinal).Select(path => new OrientationTrial(path, peers))]
            : throw new InputException($"{folder} holds no trials (.csv.gz).");
    }

    public OrientationError Score(IOrientationMethod method)
    {
        IReadOnlyList<Quat> estimate = method.Estimate(_track).SensorToWorld;
        return OrientationError.Rms(_scoredRows.Select(row => (estimate[row], _reference[row])));
    }
}
